//! A prompt for a few named whole numbers, as in `size 100, seed 1`.

use super::prompt::Prompt;
use crate::text::{Diagnostic, Span, grouped, offset_in, unknown_name};

#[derive(Clone, Copy)]
pub struct Number {
    pub name: &'static str,
    pub usual: u32,
    pub least: u32,
    pub most: u32,
}

impl<W: 'static> Prompt<W> {
    /// A number that is left out has its usual value.
    pub fn numbers<const N: usize>(
        title: &str,
        hint: &str,
        wanted: [Number; N],
        submit: impl FnOnce(&mut W, [u32; N]) + 'static,
    ) -> Prompt<W> {
        let text = wanted
            .map(|number| format!("{} {}", number.name, number.usual))
            .join(", ");
        let submit = move |workbench: &mut W, text: String| {
            if let Ok(values) = read(&text, wanted) {
                submit(workbench, values);
            }
        };
        Prompt::new(title, hint, &text, submit).checked(move |text| read(text, wanted).map(drop))
    }
}

/// A value without a name is for the number after the one last given.
fn read<const N: usize>(text: &str, wanted: [Number; N]) -> Result<[u32; N], Diagnostic> {
    let mut values = wanted.map(|number| number.usual);
    let mut next = 0;
    for word in text.split([' ', ',', '=']).filter(|word| !word.is_empty()) {
        let start = offset_in(text, word);
        let error =
            |message| Diagnostic::new(Span::of_bytes(text, start..start + word.len()), message);
        if word.starts_with(char::is_alphabetic) {
            let names = wanted.map(|number| number.name);
            next = names
                .iter()
                .position(|name| *name == word)
                .ok_or_else(|| error(unknown_name("name", word, &names)))?;
            continue;
        }
        let Some(number) = wanted.get(next) else {
            return Err(error(
                "one number too many; write 1000 without a comma".into(),
            ));
        };
        // A leading zero is most likely the rest of a number with a comma, as in `1,000`.
        let has_leading_zero = word != "0" && word.starts_with('0');
        match word.parse() {
            Ok(value) if (number.least..=number.most).contains(&value) && !has_leading_zero => {
                values[next] = value;
            }
            _ => {
                let Number { name, least, .. } = number;
                let most = grouped(number.most.into());
                return Err(error(format!(
                    "`{name}` is a whole number from {least} to {most}, without commas"
                )));
            }
        }
        next += 1;
    }
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WANTED: [Number; 2] = [
        Number {
            name: "size",
            usual: 30,
            least: 1,
            most: 5000,
        },
        Number {
            name: "seed",
            usual: 1,
            least: 0,
            most: 99,
        },
    ];

    #[test]
    fn numbers_go_by_name_or_by_place() {
        for (text, values) in [
            ("", [30, 1]),
            ("7", [7, 1]),
            ("7 0", [7, 0]),
            ("seed=5, size 9", [9, 5]),
        ] {
            assert_eq!(read(text, WANTED), Ok(values));
        }
        for (text, start, cause) in [
            ("sise 3", 0, "`size`"),
            ("size 0", 5, "from 1 to 5,000"),
            ("1 2 3", 4, "too many"),
            ("1,000", 2, "commas"),
        ] {
            let error = read(text, WANTED).unwrap_err();
            assert!(
                error.span.start == start && error.message.contains(cause),
                "{text}: {error}"
            );
        }
    }
}
