//! JSON on one line, and safe for a terminal.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::{CharEscape, Formatter};

use super::Charset;

/// Writes `value` and a line end.
pub fn write_json(mut out: impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut out,
        TerminalSafe,
    ))?;
    writeln!(out)
}

/// A list whose items are made while it is written, so that it is never held whole.
pub struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// Writes whatever a terminal does not show as `\u…`. By default, C1 controls would stay raw.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let mut written = 0;
        for (at, hidden) in
            text.match_indices(|c: char| !c.is_ascii_graphic() && !Charset::Unicode.shows(c))
        {
            out.write_all(&text.as_bytes()[written..at])?;
            for unit in hidden.encode_utf16() {
                write!(out, "\\u{unit:04x}")?;
            }
            written = at + hidden.len();
        }
        out.write_all(&text.as_bytes()[written..])
    }

    fn write_char_escape<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        escape: CharEscape,
    ) -> io::Result<()> {
        let control = match escape {
            CharEscape::Quote => return out.write_all(b"\\\""),
            CharEscape::ReverseSolidus => return out.write_all(b"\\\\"),
            CharEscape::Solidus => return out.write_all(b"/"),
            CharEscape::Backspace => 0x08,
            CharEscape::FormFeed => 0x0c,
            CharEscape::LineFeed => b'\n',
            CharEscape::CarriageReturn => b'\r',
            CharEscape::Tab => b'\t',
            CharEscape::AsciiControl(byte) => byte,
        };
        write!(out, "\\u{control:04x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hidden_characters_are_escaped_and_read_back() {
        let text = "a\"\\/é\n\u{9b}\u{301}\u{e0001} 😀";
        let mut json = Vec::new();
        write_json(&mut json, &text).unwrap();
        let expected = r#""a\"\\/é\u000a\u009b\u0301\udb40\udc01 😀""#;
        assert_eq!(str::from_utf8(&json).unwrap().trim_end(), expected);
        assert_eq!(serde_json::from_slice::<String>(&json).unwrap(), text);
    }
}
