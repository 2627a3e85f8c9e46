//! The characters that the user's locale promises.

use super::Charset;

impl Charset {
    /// ASCII if the locale is not a UTF-8 one. No locale at all, as over many SSH links, means Unicode.
    pub fn from_locale() -> Charset {
        of_variables(|name| Some(std::env::var_os(name)?.to_string_lossy().into_owned()))
    }
}

fn of_variables(variable: impl Fn(&str) -> Option<String>) -> Charset {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .filter_map(variable)
        .find(|set| !set.is_empty());
    match locale {
        Some(locale) if !locale.to_lowercase().replace('-', "").contains("utf8") => Charset::Ascii,
        _ => Charset::Unicode,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn charset(set: &[(&str, &str)]) -> Charset {
        of_variables(|name| {
            set.iter()
                .find(|pair| pair.0 == name)
                .map(|pair| pair.1.to_owned())
        })
    }

    #[test]
    fn the_first_variable_that_is_set_decides() {
        assert_eq!(charset(&[]), Charset::Unicode);
        assert_eq!(
            charset(&[("LC_ALL", ""), ("LANG", "de_DE.utf8@euro")]),
            Charset::Unicode
        );
        assert_eq!(
            charset(&[("LC_ALL", "C"), ("LANG", "en_US.UTF-8")]),
            Charset::Ascii
        );
        assert_eq!(
            charset(&[("LC_CTYPE", "UTF-8"), ("LANG", "C")]),
            Charset::Unicode
        );
        assert_eq!(charset(&[("LANG", "de_DE.ISO-8859-1")]), Charset::Ascii);
    }
}
