//! Text that is valid and probably not meant, and what a warning says of it.

use crate::expr::mistake::Remedy;
use crate::text::{Charset, Diagnostic, Span, clip};

#[derive(Clone, Debug)]
pub struct Doubt {
    pub suspicion: Suspicion,
    pub span: Span,
    pub remedy: Remedy,
}

/// What the writer may have meant. A text gets one warning for each suspicion that it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suspicion {
    Union,
    Product,
    Intersection,
    Complement,
    Difference,
    EmptyWord,
    EmptySet,
    Alphabet,
    Exponent,
    Ellipsis,
    Heading,
    Label,
    Relation,
    Punctuation,
    Comment,
    Numbering,
    LatexSpace,
    LatexFormula,
    LatexSet,
    LatexCommand,
    EscapedOperator,
    Ligature,
    Accent,
    Garbled,
    List,
    OutsideAlphabet,
}

impl Suspicion {
    fn advice(self) -> &'static str {
        match self {
            Suspicion::Union => "write `+` for union",
            Suspicion::Product => "write `·` for product",
            Suspicion::Intersection => "write `∩` for intersection",
            Suspicion::Complement => "write `¬` for complement",
            Suspicion::Difference => "write `∖` for difference, a sum for a range",
            Suspicion::EmptyWord => "write ε for the empty word",
            Suspicion::EmptySet => "write ∅ for the empty set",
            Suspicion::Alphabet => "write `Σ` for any letter",
            Suspicion::Exponent => "write a number or `*` as the exponent",
            Suspicion::Ellipsis => "write every term out",
            Suspicion::Heading => "remove it, or use the name on a later line",
            Suspicion::Label => "remove it if it is a label",
            Suspicion::Relation => "write one expression alone",
            Suspicion::Punctuation => "write the expression without it",
            Suspicion::Comment => "remove comments",
            Suspicion::Numbering => "remove it if it numbers the exercise",
            Suspicion::LatexSpace => "remove it if it is LaTeX's spacing",
            Suspicion::LatexFormula => "remove it if it marks a formula",
            Suspicion::LatexSet => "write a set with bare braces, as `{a,b}`",
            Suspicion::LatexCommand => "remove this LaTeX command, which has no meaning",
            Suspicion::EscapedOperator => r"write the operator without `\`",
            Suspicion::Ligature => "write the letters of this ligature apart",
            Suspicion::Accent => "write an accented letter as one character, `¬` for a bar",
            Suspicion::Garbled => "write it anew if pasting garbled it",
            Suspicion::List => "write `+` between the words of a list, or `·` for a product",
            Suspicion::OutsideAlphabet => "add it with `--alphabet`, or write another letter",
        }
    }
}

impl Doubt {
    /// The warning, given the text of the span.
    pub fn warning(&self, written: &str) -> Diagnostic {
        let advice = self.suspicion.advice();
        let quoted = clip(written, 24, Charset::Unicode);
        let length = written.trim_start_matches('\\').chars().count();
        let message = match self.suspicion {
            Suspicion::List => format!("this line is joined to the one before: {advice}"),
            Suspicion::OutsideAlphabet => format!("`{quoted}` is not in the alphabet: {advice}"),
            Suspicion::Numbering => format!("`{quoted}` is part of the expression: {advice}"),
            _ if length > 1 => format!("`{quoted}` is read as letters: {advice}"),
            _ if can_be_escaped(written) => {
                format!(r"`{quoted}` is a letter here: {advice}, or `\{quoted}` for the letter")
            }
            _ => format!("`{quoted}` is a letter here: {advice}, or name it with `--alphabet`"),
        };
        Diagnostic {
            cure: self.remedy.at(self.span),
            ..Diagnostic::new(self.span, message)
        }
    }
}

/// Whether a backslash makes it a letter beyond doubt. `\,` and `\;` are LaTeX's.
fn can_be_escaped(written: &str) -> bool {
    written == "U"
        || !written.starts_with(|c: char| c.is_ascii_alphanumeric() || r"\,;".contains(c))
}
