//! The code points that PDF, Word and East Asian keyboards give in place of the plain ones.

use unicode_normalization::UnicodeNormalization;

/// The character that `c` is a typographic variant of: `𝑎` and `ａ` are `a`.
#[inline]
pub fn plain(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        // Mathematical alphanumerics, and the small and the full-width forms.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | '\u{fe50}'..='\u{fe6b}' | '\u{ff01}'..='\u{ff5e}' => {
            [c].into_iter().nfkc().next().unwrap_or(c)
        }
        '\u{f020}'..='\u{f0ff}' => symbol_font(c as u8).unwrap_or(c),
        _ => c,
    }
}

/// Word keeps a character of the Symbol font at U+F000 plus its code in that font.
fn symbol_font(code: u8) -> Option<char> {
    const CAPITALS: &str = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
    const SMALL: &str = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ";
    match code {
        b'A'..=b'Z' => CAPITALS.chars().nth(usize::from(code - b'A')),
        b'a'..=b'z' => SMALL.chars().nth(usize::from(code - b'a')),
        b' ' | b'!' | b'#' | b'%' | b'&' | b'('..=b'?' | b'[' | b']' | b'_' | b'{'..=b'~' => {
            Some(code.into())
        }
        0xae => Some('→'),
        0xb0 => Some('°'),
        0xb4 => Some('×'),
        0xb7 => Some('•'),
        0xbc => Some('…'),
        0xc6 => Some('∅'),
        0xc7 => Some('∩'),
        0xc8 => Some('∪'),
        0xce => Some('∈'),
        0xd7 => Some('⋅'),
        0xd8 => Some('¬'),
        0xd9 => Some('∧'),
        0xda => Some('∨'),
        0xe5 => Some('∑'),
        _ => None,
    }
}

/// The operator or constant that `c` is another code point for.
pub fn look_alike(c: char) -> Option<char> {
    Some(match c {
        '∘' | '◦' | '∙' | '‧' | '⸱' | '⚬' | '⦁' | '･' | '\u{387}' => '·',
        '⁎' | '✱' | '✳' | '✻' | '⚹' | '★' | '٭' | '\u{20f0}' => '*',
        '∨' | '⋁' | '⋃' | '⨃' | '⊎' => '∪',
        '│' | '❘' | '⏐' | '￨' | 'ǀ' | '¦' => '|',
        '➕' | '﬩' => '+',
        '❨' | '⟮' => '(',
        '❩' | '⟯' => ')',
        'ˆ' => '^',
        'Ɛ' | 'ℇ' => 'ε',
        '⌀' | '⦰' | 'ɸ' => '∅',
        '∑' | '⅀' | 'Ʃ' => 'Σ',
        _ => return None,
    })
}

/// Soft hyphens, zero-width spaces and joiners, marks of direction, and variation selectors.
pub fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
    )
}

/// Blanks, line ends, and the invisible characters that come along with pasted text.
#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || (!c.is_ascii() && (is_invisible(c) || c == '\u{f020}'))
}
