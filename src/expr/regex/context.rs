//! The lexer's state between two tokens: all that a token knows of the text before it.

use super::flags::Flags;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    pub flags: Flags,
    /// The open groups in which the flags have changed. Groups outside all of these are not
    /// counted, so that typing a parenthesis there leaves the state as it is.
    scopes: Vec<FlagScope>,
    /// Classes are read as flat from the first one that cannot be read as nested.
    pub has_flat_classes: bool,
    /// Whether something other than flags has come.
    pub has_begun: bool,
    pub follows_greek: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct FlagScope {
    /// What holds again after its `)`.
    outside: Flags,
    /// How many groups are open within it.
    groups: u32,
}

/// Each chunk of a document keeps a copy of the scopes.
const MOST_SCOPES: usize = 1000;

impl Context {
    /// For a pattern whose classes are all flat.
    pub fn flat() -> Context {
        Context {
            has_flat_classes: true,
            ..Context::default()
        }
    }

    /// Opens a group with these flags in it.
    pub fn open(&mut self, flags: Flags) -> Result<(), &'static str> {
        if flags != self.flags {
            return self.start_scope(flags);
        }
        if let Some(scope) = self.scopes.last_mut() {
            scope.groups = scope.groups.saturating_add(1);
        }
        Ok(())
    }

    pub fn close(&mut self) {
        if let Some(scope) = self.scopes.pop_if(|scope| scope.groups == 0) {
            self.flags = scope.outside;
        } else if let Some(scope) = self.scopes.last_mut() {
            scope.groups -= 1;
        }
    }

    /// Sets the flags for the rest of the innermost group.
    pub fn set(&mut self, flags: Flags) -> Result<(), &'static str> {
        match self.scopes.last_mut() {
            Some(scope) if scope.groups == 0 => {
                self.flags = flags;
                return Ok(());
            }
            // The innermost group becomes a scope of its own.
            Some(scope) => scope.groups -= 1,
            None => {}
        }
        self.start_scope(flags)
    }

    fn start_scope(&mut self, flags: Flags) -> Result<(), &'static str> {
        if self.scopes.len() == MOST_SCOPES {
            return Err("groups that change flags are nested deeper than the limit of 1,000");
        }
        self.scopes.push(FlagScope {
            outside: self.flags,
            groups: 0,
        });
        self.flags = flags;
        Ok(())
    }
}
