//! The errors that one token, or two next to each other, can show.

use crate::expr::mistake::Remedy::{Prefix, Regex, Unknown, Write};
use crate::expr::mistake::{Mistake, mistake};
use crate::text::{Diagnostic, Span};

pub fn closes_nothing(at: usize) -> Diagnostic {
    STRAY_PARENTHESIS.at(Span::new(at, at + 1))
}

// Written for the regex syntax.

pub const CLASS: &Mistake = &mistake(
    r"classes in brackets belong to the regex syntax; here, use parentheses to group, or `\[` for the letter",
    Regex,
);
pub const COUNT: &Mistake = &mistake(
    r"counts in braces belong to the regex syntax; here, write `^2` to repeat, `(0+1)` for a set, or `\{` for the letter",
    Regex,
);
pub const ANCHOR: &Mistake = &mistake(
    r"`^` has nothing to repeat: anchors belong to the regex syntax, and `\^` is the letter",
    Regex,
);
pub const REGEX_ESCAPE: &Mistake = &mistake(
    "this escape belongs to the regex syntax; here, write the letters as a sum such as `(0+1+2)`",
    Regex,
);
pub const BAR_AND_PLUS: &Mistake = &mistake(
    "this mixes `|` and `+`: write one of them for union, or switch to the regex syntax, where `+` is one or more",
    Regex,
);
pub const LONE_PLUS: &Mistake = &mistake(
    "`+` is union here: add an operand. One or more is `^+`, or the regex syntax",
    Regex,
);
pub const LONE_FULL_STOP: &Mistake = &mistake(
    r"`.` is product here and needs an operand on each side; for any letter use the regex syntax, or `\.` for a dot",
    Regex,
);

// Other tools' spellings.

pub const DOLLAR: &Mistake = &mistake(
    r"`$` has no meaning here: write ε for the empty word, or `\$` for the letter",
    Write("ε"),
);
pub const BANG: &Mistake = &mistake(
    r"`!` has no meaning here: write ε for the empty word, or `\!` for the letter",
    Write("ε"),
);
pub const MEMBERSHIP: &Mistake = &mistake(
    "this is the sign for membership: write ε for the empty word",
    Write("ε"),
);
pub const SPACED_U: &Mistake = &mistake(
    r"a `U` between blanks looks like union: write `+` for union, or `\U` for the letter",
    Write("+"),
);
pub const AT_EPS: &Mistake = &mistake(
    r"write `@epsilon` for the empty word, or `\@` for the letter",
    Unknown,
);
pub const AT_EMPTY: &Mistake = &mistake(
    r"write `@empty_set` for the empty set, or `\@` for the letter",
    Unknown,
);
pub const SHORT_EPSILON: &Mistake =
    &mistake(r"write `\epsilon` or `\e` for the empty word", Write("ε"));
pub const SHORT_EMPTYSET: &Mistake =
    &mistake(r"write `\emptyset` or `\z` for the empty set", Write("∅"));
pub const MISSPELT_EPSILON: &Mistake = &mistake(SHORT_EPSILON.message, Unknown);
pub const MISSPELT_EMPTYSET: &Mistake = &mistake(SHORT_EMPTYSET.message, Unknown);
pub const DOTS: &Mistake = &mistake("dots stand for nothing here: write every term out", Unknown);
pub const UNKNOWN_NAME: &Mistake = &mistake(
    r"unknown name: write `\e` for ε, `\z` for ∅, `\cup`, `\cdot`, or the letters without `\`",
    Unknown,
);

// Unfinished tokens.

pub const NO_ALPHABET: &Mistake = &mistake(
    r"`Σ` needs an alphabet: set one with `--alphabet`, or write `\Σ` for the letter",
    Unknown,
);
pub const LONE_BACKSLASH: &Mistake =
    &mistake(r"nothing follows `\`: write `\\` for the letter", Unknown);
pub const BAD_CODE: &Mistake = &mistake(r"write a character's code as in `\u{e4}`", Unknown);
pub const STRAY_INDEX: &Mistake = &mistake(
    r"an index belongs after a letter, as in `a_1`; `\_` is the letter",
    Prefix("\\"),
);
pub const NO_INDEX: &Mistake = &mistake(
    r"the index is missing: write digits as in `a_1` or `a_{12}`, or `\_` for the letter",
    Prefix("\\"),
);
pub const LONG_INDEX: &Mistake = &mistake("an index has at most 19 digits", Unknown);
pub const BAD_EXPONENT: &Mistake = &mistake(
    r"after `^` write `*`, `+`, `R`, `c` or a number, as in `a^3` or `a^{12}`; `\^` is the letter",
    Unknown,
);

pub const BARE_OVERLINE: &Mistake = &mistake(
    r"put what is complemented in braces, as in `\overline{ab}`",
    Unknown,
);

// Missing operands.

pub const EMPTY_TEXT: &Mistake = &mistake(
    "the expression is empty: write ε for the empty word",
    Unknown,
);
pub const NOTHING_AFTER: &Mistake = &mistake(
    "an operand is missing after this; write ε for the empty word",
    Unknown,
);
pub const NOTHING_BEFORE: &Mistake = &mistake(
    "an operand is missing before this; write ε for the empty word",
    Prefix("ε"),
);
pub const NOTHING_TO_REPEAT: &Mistake = &mistake(
    r"nothing to repeat: put an operand before it, or `\` to make it a letter",
    Unknown,
);

// Brackets.

pub const OPEN_PARENTHESIS: &Mistake = &mistake("this parenthesis is not closed: add `)`", Unknown);
pub const OPEN_BRACE: &Mistake = &mistake("this brace is not closed: add `}`", Unknown);
const STRAY_PARENTHESIS: &Mistake = &mistake(
    r"this parenthesis closes nothing: remove it, or write `\)` for the letter",
    Write(""),
);
pub const STRAY_BRACE: &Mistake = &mistake(
    r"this brace closes no `{`: write `)` to close a parenthesis, or `\}` for the letter",
    Unknown,
);
pub const PARENTHESIS_FOR_BRACE: &Mistake = &mistake(
    "a brace is still open here: close it with `}` first",
    Write("}"),
);
pub const EMPTY_BRACES: &Mistake = &mistake(
    "`{}` after an operand may be ∅ or nothing: write ∅, or remove it",
    Unknown,
);
pub const DEEP_BRACES: &Mistake = &mistake(
    "within braces, brackets are nested deeper than the limit of 1,000",
    Unknown,
);
