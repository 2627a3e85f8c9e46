//! Every way of writing each symbol.

use super::mistakes;
use crate::expr::Binary;
use crate::expr::token::{Operand, Postfix, TokenKind, Union};
use crate::expr::unicode::{is_blank, look_alike, plain};
use crate::text::Charset;

const EPSILON: TokenKind = TokenKind::Operand(Operand::Epsilon);
const EMPTY: TokenKind = TokenKind::Operand(Operand::Empty);
const ALPHABET: TokenKind = TokenKind::Operand(Operand::Alphabet);
const CUP: TokenKind = TokenKind::Union(Union::Cup);
const BAR: TokenKind = TokenKind::Union(Union::Bar);
const PRODUCT: TokenKind = TokenKind::Product {
    is_full_stop: false,
};
const INTERSECTION: TokenKind = TokenKind::Binary(Binary::Intersection);
const DIFFERENCE: TokenKind = TokenKind::Binary(Binary::Difference);
const SHUFFLE: TokenKind = TokenKind::Binary(Binary::Shuffle);
const UNKNOWN: TokenKind = TokenKind::Mistake(mistakes::UNKNOWN_NAME);

/// The signs of the extended operators. Each is a letter in a word, or if the alphabet names it.
pub const EXTENDED_SIGNS: [char; 9] = ['∩', '⋂', '∖', '⧵', '⧢', '¬', '￢', 'ᴿ', 'ᶜ'];

/// What a character means on its own, unless it is a letter.
pub fn token_kind(c: char) -> Option<TokenKind> {
    Some(match c {
        '+' => TokenKind::Union(Union::Plus),
        '|' | '∣' => BAR,
        '∪' => CUP,
        '∩' | '⋂' => INTERSECTION,
        '∖' | '⧵' => DIFFERENCE,
        '⧢' => SHUFFLE,
        '¬' | '￢' => TokenKind::Not,
        '.' => TokenKind::Product { is_full_stop: true },
        '·' | '⋅' | '•' => PRODUCT,
        '(' | '{' => TokenKind::Open,
        ')' | '}' => TokenKind::Close,
        'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => EPSILON,
        '∅' | 'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => EMPTY,
        'Σ' => ALPHABET,
        '[' | ']' => TokenKind::Mistake(mistakes::CLASS),
        '$' => TokenKind::Mistake(mistakes::DOLLAR),
        '!' => TokenKind::Mistake(mistakes::BANG),
        '∈' | '∊' => TokenKind::Mistake(mistakes::MEMBERSHIP),
        '^' => TokenKind::Mistake(mistakes::ANCHOR),
        c if starts_index(c) => TokenKind::Mistake(mistakes::STRAY_INDEX),
        c if postfix(c).is_some() || superscript_digit(c).is_some() => TokenKind::StrayPostfix,
        _ => return None,
    })
}

pub fn postfix(c: char) -> Option<Postfix> {
    match c {
        '*' | '∗' | '⋆' => Some(Postfix::Star),
        '?' => Some(Postfix::Optional),
        '⁺' => Some(Postfix::OneOrMore),
        'ᴿ' => Some(Postfix::Reversal),
        'ᶜ' => Some(Postfix::Complement),
        _ => None,
    }
}

/// What may follow `^`, beside `*`, `+`, `R`, `c`, `C` and a number.
pub const EXPONENTS: &[(&str, Postfix)] = &[
    ("reverse", Postfix::Reversal),
    ("rev", Postfix::Reversal),
    ("r", Postfix::Reversal),
    ("∁", Postfix::Complement),
    (r"\complement", Postfix::Complement),
];

pub fn starts_index(c: char) -> bool {
    c == '_' || Charset::subscript_digit(c).is_some()
}

pub fn superscript_digit(c: char) -> Option<char> {
    let value = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹']
        .iter()
        .position(|&digit| digit == c)?;
    char::from_digit(value as u32, 10)
}

/// What a LaTeX command does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Token(TokenKind),
    Star,
    /// Its argument in braces is a group.
    Font,
    /// Its argument in braces is complemented.
    Overline,
    /// Sets the size of the bracket after it.
    Size,
    OpenSet,
    CloseSet,
    /// Spacing or style.
    Ignored,
}

/// The command that this whole word names after a backslash.
pub fn command(word: &str, is_in_braces: bool) -> Option<Command> {
    Some(match word {
        "vee" | "lor" | "bigcup" => Command::Token(CUP),
        "wedge" | "land" | "bigcap" => Command::Token(INTERSECTION),
        "backslash" | "smallsetminus" => Command::Token(DIFFERENCE),
        "neg" | "lnot" => Command::Token(TokenKind::Not),
        "overline" | "bar" => Command::Overline,
        "vert" | "textbar" => Command::Token(BAR),
        "circ" | "bullet" | "centerdot" | "cdotp" => Command::Token(PRODUCT),
        "upepsilon" | "upvarepsilon" | "textepsilon" | "uplambda" => Command::Token(EPSILON),
        "phi" | "varphi" | "Phi" | "O" => Command::Token(EMPTY),
        "sum" | "varSigma" => Command::Token(ALPHABET),
        "eps" => Command::Token(TokenKind::Mistake(mistakes::SHORT_EPSILON)),
        "empty" => Command::Token(TokenKind::Mistake(mistakes::SHORT_EMPTYSET)),
        "dots" | "ldots" | "cdots" | "dotsb" | "dotsc" => {
            Command::Token(TokenKind::Mistake(mistakes::DOTS))
        }
        "ast" | "star" | "textasteriskcentered" => Command::Star,
        "mathtt" | "mathrm" | "mathit" | "mathbf" | "mathsf" | "mathnormal" | "boldsymbol"
        | "bm" => Command::Font,
        "text" | "texttt" | "textrm" | "textit" | "textbf" | "textsf" | "textnormal" | "mbox" => {
            Command::Font
        }
        "operatorname" | "ensuremath" | "emph" => Command::Font,
        "left" | "big" | "bigl" | "Big" | "Bigl" | "bigg" | "biggl" | "Bigg" | "Biggl" => {
            Command::Size
        }
        "right" | "bigr" | "Bigr" | "biggr" | "Biggr" | "middle" | "bigm" => Command::Size,
        "lbrace" => Command::OpenSet,
        "quad" | "qquad" | "displaystyle" | "textstyle" | "bf" | "it" | "sf" => Command::Ignored,
        // Elsewhere these start with the letters `\r` and `\t`.
        "rbrace" if is_in_braces => Command::CloseSet,
        "rm" | "tt" if is_in_braces => Command::Ignored,
        _ => return None,
    })
}

/// The plain text for a LaTeX command that expressions know: a sign, or nothing for a font or a size.
pub fn latex_sign(word: &str) -> Option<&'static str> {
    let named = NAMES
        .iter()
        .find(|(name, _)| name.strip_prefix('\\') == Some(word));
    match command(word, true).or(named.map(|&(_, kind)| Command::Token(kind)))? {
        Command::Token(EPSILON) => Some("ε"),
        Command::Token(EMPTY) => Some("∅"),
        Command::Token(ALPHABET) => Some("Σ"),
        Command::Token(BAR) => Some("|"),
        Command::Token(CUP) => Some("∪"),
        Command::Star => Some("*"),
        Command::Font | Command::Size | Command::Ignored => Some(""),
        _ => None,
    }
}

/// Names that letters may follow at once, each before any that is a prefix of it.
pub const NAMES: &[(&str, TokenKind)] = &[
    (r"\cup", CUP),
    (r"\cap", INTERSECTION),
    (r"\setminus", DIFFERENCE),
    (r"\shuffle", SHUFFLE),
    (r"\mid", BAR),
    (r"\cdots", TokenKind::Mistake(mistakes::DOTS)),
    (r"\cdot", PRODUCT),
    (r"\epsilon", EPSILON),
    (r"\varepsilon", EPSILON),
    (r"\lambda", EPSILON),
    (r"\Lambda", EPSILON),
    (r"\emptyset", EMPTY),
    (r"\varnothing", EMPTY),
    (r"\Sigma", ALPHABET),
    ("@epsilon", EPSILON),
    ("@empty_set", EMPTY),
    // Misspelt names, which would otherwise be read as a short name and some letters.
    ("@eps", TokenKind::Mistake(mistakes::AT_EPS)),
    ("@empty", TokenKind::Mistake(mistakes::AT_EMPTY)),
    (r"\eps", TokenKind::Mistake(mistakes::MISSPELT_EPSILON)),
    (r"\emp", TokenKind::Mistake(mistakes::MISSPELT_EMPTYSET)),
    (r"\eta", UNKNOWN),
    (r"\ell", UNKNOWN),
    (r"\zeta", UNKNOWN),
    (r"\text", UNKNOWN),
    (r"\times", UNKNOWN),
    (r"\right", UNKNOWN),
    (r"\e", EPSILON),
    (r"\z", EMPTY),
];

/// Whether the letter `c` needs a backslash.
pub fn is_reserved(c: char) -> bool {
    matches!(c, '\\' | '@')
        || token_kind(c).is_some()
        || is_blank(c)
        || plain(c) != c
        || look_alike(c).is_some()
}

/// Whether two printed symbols need a blank between them to be read as two.
pub fn would_run_together(left: &str, right: &str) -> bool {
    let ends_in_index = left.len() > 1 && left.ends_with(|c: char| c.is_ascii_digit());
    let ends_in_name = left.starts_with('\\') && left.ends_with(|c: char| c.is_ascii_alphabetic());
    (ends_in_index && right.starts_with(|c: char| c.is_ascii_digit()))
        || (ends_in_name && right.starts_with(|c: char| c.is_ascii_alphabetic()))
}

/// Whether a text has `Σ` in one of its spellings, be it only in a comment.
pub fn mentions_alphabet(text: &str) -> bool {
    const LONGEST_COMMAND: usize = 16;
    let is_command = |rest: &str| {
        let mut starts = (1..=LONGEST_COMMAND).filter_map(|length| rest.get(..length));
        starts.any(|word| latex_sign(word) == Some("Σ"))
    };
    text.chars()
        .map(plain)
        .any(|c| look_alike(c).unwrap_or(c) == 'Σ')
        || text.split('\\').skip(1).any(is_command)
}
