//! Anchors and word boundaries: assertions about the one letter on either side of a place.

use std::fmt;
use std::sync::LazyLock;

use super::{Label, Letter, parse_class};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Anchor {
    kind: AnchorKind,
    /// In a derivative, the letter that was read last. An anchor that stands at the very start
    /// of what is left takes this for the letter before it.
    previous: Neighbour,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnchorKind {
    Start,
    End,
    /// With `crlf`, a line ends in `\r`, `\n` or both.
    LineStart {
        crlf: bool,
    },
    LineEnd {
        crlf: bool,
    },
    Word {
        boundary: Boundary,
        ascii: bool,
    },
}

/// A condition on whether `\w` matches the letters on either side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Boundary {
    Either,
    Neither,
    Start,
    End,
    StartHalf,
    EndHalf,
}

/// As much of the letter beside a place as any anchor asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbour {
    /// The word starts or ends here.
    None,
    Other,
    AsciiWord,
    OtherWord,
    LineFeed,
    CarriageReturn,
}

impl Anchor {
    pub fn new(kind: AnchorKind) -> Anchor {
        Anchor {
            kind,
            previous: Neighbour::None,
        }
    }

    pub fn is_word_boundary(self) -> bool {
        matches!(self.kind, AnchorKind::Word { .. })
    }

    /// Of the word, or of a line.
    pub fn is_start(self) -> bool {
        matches!(self.kind, AnchorKind::Start | AnchorKind::LineStart { .. })
    }

    /// Whether it is `$` or `\z`, and not the end of a line.
    pub fn is_end(self) -> bool {
        self.kind == AnchorKind::End
    }

    /// Whether the letter before it can make a difference.
    pub fn looks_back(self) -> bool {
        !matches!(
            self.kind,
            AnchorKind::End | AnchorKind::LineEnd { crlf: false }
        )
    }

    /// Whether it holds at the start of what is left of a word, which goes on with `next`.
    pub fn holds_before(self, next: Neighbour) -> bool {
        self.kind.holds(self.previous, next)
    }

    pub fn holds_between(self, previous: Neighbour, next: Neighbour) -> bool {
        self.kind.holds(previous, next)
    }

    /// The anchor once `letter` has been read, or `None` if it can never hold again. Letters that
    /// it cannot tell apart give equal anchors.
    pub fn after(self, letter: Neighbour) -> Option<Anchor> {
        let kind = self.kind;
        if kind == AnchorKind::Start {
            return None;
        }
        let verdicts = |previous| Neighbour::ALL.map(|next| kind.holds(previous, next));
        let mut candidates = Neighbour::ALL.into_iter();
        let previous = candidates.find(|&other| verdicts(other) == verdicts(letter))?;
        Some(Anchor { kind, previous })
    }

    /// The letters that it tells from the rest.
    pub fn labels(self) -> Vec<Label> {
        static WORD: LazyLock<Option<Label>> = LazyLock::new(|| parse_class(r"[\w]"));
        static ASCII_WORD: LazyLock<Option<Label>> = LazyLock::new(|| parse_class("[0-9A-Z_a-z]"));
        match self.kind {
            AnchorKind::Start | AnchorKind::End => Vec::new(),
            AnchorKind::LineStart { crlf: true } | AnchorKind::LineEnd { crlf: true } => {
                vec!['\n'.into(), '\r'.into()]
            }
            AnchorKind::LineStart { .. } | AnchorKind::LineEnd { .. } => vec!['\n'.into()],
            AnchorKind::Word { ascii: true, .. } => Vec::from_iter(ASCII_WORD.clone()),
            AnchorKind::Word { .. } => Vec::from_iter(WORD.clone()),
        }
    }
}

impl AnchorKind {
    fn holds(self, previous: Neighbour, next: Neighbour) -> bool {
        let is_edge = |side, crlf| match side {
            Neighbour::None | Neighbour::LineFeed => true,
            Neighbour::CarriageReturn => crlf,
            _ => false,
        };
        let splits_crlf = previous == Neighbour::CarriageReturn && next == Neighbour::LineFeed;
        match self {
            AnchorKind::Start => previous == Neighbour::None,
            AnchorKind::End => next == Neighbour::None,
            AnchorKind::LineStart { crlf } => is_edge(previous, crlf) && !(crlf && splits_crlf),
            AnchorKind::LineEnd { crlf } => is_edge(next, crlf) && !(crlf && splits_crlf),
            AnchorKind::Word { boundary, ascii } => {
                boundary.holds(previous.is_word(ascii), next.is_word(ascii))
            }
        }
    }
}

impl Boundary {
    fn holds(self, word_before: bool, word_after: bool) -> bool {
        match self {
            Boundary::Either => word_before != word_after,
            Boundary::Neither => word_before == word_after,
            Boundary::Start => !word_before && word_after,
            Boundary::End => word_before && !word_after,
            Boundary::StartHalf => !word_before,
            Boundary::EndHalf => !word_after,
        }
    }

    fn spelling(self) -> &'static str {
        match self {
            Boundary::Either => r"\b",
            Boundary::Neither => r"\B",
            Boundary::Start => r"\b{start}",
            Boundary::End => r"\b{end}",
            Boundary::StartHalf => r"\b{start-half}",
            Boundary::EndHalf => r"\b{end-half}",
        }
    }
}

impl Neighbour {
    const ALL: [Neighbour; 6] = [
        Neighbour::None,
        Neighbour::Other,
        Neighbour::AsciiWord,
        Neighbour::OtherWord,
        Neighbour::LineFeed,
        Neighbour::CarriageReturn,
    ];

    pub fn of(letter: Letter) -> Neighbour {
        match letter.as_char() {
            Some('\n') => Neighbour::LineFeed,
            Some('\r') => Neighbour::CarriageReturn,
            Some(c) if c.is_ascii_alphanumeric() || c == '_' => Neighbour::AsciiWord,
            Some(c) if regex_syntax::is_word_character(c) => Neighbour::OtherWord,
            _ => Neighbour::Other,
        }
    }

    fn is_word(self, ascii: bool) -> bool {
        self == Neighbour::AsciiWord || (self == Neighbour::OtherWord && !ascii)
    }
}

/// In the `regex` syntax. What a derivative remembers is added in braces, as in `\b{after \w}`.
impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.kind {
            AnchorKind::Start => f.write_str("^")?,
            AnchorKind::End => f.write_str("$")?,
            AnchorKind::LineStart { crlf: false } => f.write_str("(?m:^)")?,
            AnchorKind::LineStart { crlf: true } => f.write_str("(?mR:^)")?,
            AnchorKind::LineEnd { crlf: false } => f.write_str("(?m:$)")?,
            AnchorKind::LineEnd { crlf: true } => f.write_str("(?mR:$)")?,
            AnchorKind::Word {
                boundary,
                ascii: false,
            } => f.write_str(boundary.spelling())?,
            AnchorKind::Word {
                boundary,
                ascii: true,
            } => write!(f, "(?-u:{})", boundary.spelling())?,
        }
        f.write_str(match self.previous {
            Neighbour::None => "",
            Neighbour::Other => "{after .}",
            Neighbour::AsciiWord | Neighbour::OtherWord => r"{after \w}",
            Neighbour::LineFeed => r"{after \n}",
            Neighbour::CarriageReturn => r"{after \r}",
        })
    }
}
