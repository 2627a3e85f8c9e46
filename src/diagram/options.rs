//! What a caller may ask of a picture.

use crate::text::Charset;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DrawOptions {
    pub charset: Charset,
    pub fold: Fold,
    /// How many more columns a picture can have if it cannot be folded to fit.
    pub spare_columns: usize,
    /// Whether arcs between different states get lines of their own, unless they are very many.
    pub is_apart: bool,
}

/// Whether a wide picture is broken into bands, and to how many columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fold {
    #[default]
    Never,
    /// For a pane, which can scroll: only if the picture then fits, and is hardly more tangled.
    IfClear(usize),
    /// As near to this as can be.
    Always(usize),
}

impl From<Charset> for DrawOptions {
    fn from(charset: Charset) -> DrawOptions {
        DrawOptions {
            charset,
            ..DrawOptions::default()
        }
    }
}

impl Fold {
    pub fn width(self) -> usize {
        match self {
            Fold::Never => usize::MAX,
            Fold::IfClear(width) | Fold::Always(width) => width,
        }
    }

    pub fn narrower(self, by: usize) -> Fold {
        match self {
            Fold::Never => Fold::Never,
            Fold::IfClear(width) => Fold::IfClear(width.saturating_sub(by)),
            Fold::Always(width) => Fold::Always(width.saturating_sub(by)),
        }
    }
}
