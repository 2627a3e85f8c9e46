//! What a piece of the screen is for. A new role is a line here and a line in `themes/base.toml`.

macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident = $key:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role {
            $($(#[$doc])* $role,)*
        }

        impl Role {
            /// The keys in a theme file, in the order of the roles.
            pub(super) const KEYS: &[&str] = &[$($key,)*];
        }
    };
}

roles! {
    /// Plain text, and the background of the whole screen.
    Text = "text",
    Muted = "muted",
    /// The last good result, while the expression has an error.
    Stale = "stale",
    Border = "border",
    BorderFocused = "border-focused",
    Title = "title",
    TitleFocused = "title-focused",
    Heading = "heading",
    Accent = "accent",
    /// A key in a hint.
    Key = "key",
    /// The selected row or state.
    Selected = "selected",
    /// Highlighted because of the cursor, or of the selection in another pane.
    Linked = "linked",
    /// The active states of the trace.
    Active = "active",
    /// The arcs just taken.
    Taken = "taken",
    /// The accepting path.
    Path = "path",
    Accepted = "accepted",
    Rejected = "rejected",
    Error = "error",
    /// The place of an error in the text.
    ErrorSpan = "error-span",
    Warning = "warning",
    /// The smallest of the sizes compared.
    Smallest = "smallest",
    Letter = "letter",
    Operator = "operator",
    /// ε and ∅.
    Constant = "constant",
    Parenthesis = "parenthesis",
    MatchingParenthesis = "matching-parenthesis",
    /// A position's subscript.
    Index = "index",
    State = "state",
    FinalState = "final-state",
    Arc = "arc",
    ArcLabel = "arc-label",
    /// A follow link in the syntax tree.
    FollowLink = "follow-link",
    /// A state beside a node of the syntax tree.
    Tag = "tag",
    Bar = "bar",
    Recomputed = "recomputed",
    Note = "note",
    /// A cursor that is not the terminal's own, as in a replay.
    Cursor = "cursor",
    TextSelection = "text-selection",
    /// Plain text, and the background, of a pop-up.
    Popup = "popup",
}

impl Role {
    /// This role for a result that is current, and otherwise `Stale`.
    pub fn if_current(self, is_current: bool) -> Role {
        if is_current { self } else { Role::Stale }
    }

    pub fn state(is_final: bool) -> Role {
        if is_final {
            Role::FinalState
        } else {
            Role::State
        }
    }

    pub fn border(is_focused: bool) -> Role {
        if is_focused {
            Role::BorderFocused
        } else {
            Role::Border
        }
    }
}
