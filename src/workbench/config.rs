//! The config file: theme, syntax, ASCII, mouse and keys. The command line overrides it.

use toml_edit::DocumentMut;

use super::keys::Key;
use super::theme::Theme;
use crate::expr::Syntax;
use crate::text::{
    Directories, FORMAT, Field, FileError, TomlFile, file_name, read_text, set_keeping_comments,
    unknown_name, write_atomically,
};

/// What the user has set. `None` leaves the choice to the workbench.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Config {
    pub theme: Option<String>,
    pub syntax: Option<Syntax>,
    pub ascii: Option<bool>,
    pub mouse: Option<bool>,
    /// The keys that replace a command's own. An empty list unbinds it.
    pub keys: Vec<(String, Vec<Key>)>,
}

const MAX_BYTES: usize = 1 << 20;

impl Config {
    /// Reads the user's file, if there is one. `commands` are the names that `[keys]` may use.
    pub fn load(directories: &Directories, commands: &[&str]) -> Result<Config, FileError> {
        let Some(file) = open(directories)? else {
            return Ok(Config::default());
        };
        let root = file.root();
        root.allow_only(&["format", "theme", "syntax", "ascii", "mouse", "keys"])?;
        let mut config = Config::default();
        if let Some(field) = root.get("theme") {
            config.theme = Some(theme_name(field, directories)?);
        }
        config.syntax = root.get("syntax").map(Field::parsed).transpose()?;
        config.ascii = root.get("ascii").map(Field::flag).transpose()?;
        config.mouse = root.get("mouse").map(Field::flag).transpose()?;
        if let Some(table) = root.get("keys") {
            config.keys = bindings(table, commands)?;
        }
        Ok(config)
    }

    /// Writes the choice of a theme to the user's file, and leaves the rest of it as it is.
    pub fn remember_theme(directories: &Directories, name: &str) -> Result<(), FileError> {
        let mut document =
            open(directories)?.map_or_else(DocumentMut::new, TomlFile::into_editable);
        document.entry("format").or_insert(toml_edit::value(FORMAT));
        set_keeping_comments(&mut document, "theme", name);
        Directories::make_room_for(&directories.config_file())?;
        write_atomically(&directories.config_file(), &document.to_string())
    }
}

fn open(directories: &Directories) -> Result<Option<TomlFile>, FileError> {
    let path = directories.config_file();
    if !path.exists() {
        return Ok(None);
    }
    let text = read_text(&path, MAX_BYTES)?;
    TomlFile::parse(&file_name(&path), &text).map(Some)
}

fn theme_name(field: Field, directories: &Directories) -> Result<String, FileError> {
    let name = field.text()?.to_owned();
    let known = Theme::names(Some(directories));
    if known.contains(&name) {
        Ok(name)
    } else {
        Err(field.error(unknown_name("theme", &name, &known)))
    }
}

fn bindings(table: Field, commands: &[&str]) -> Result<Vec<(String, Vec<Key>)>, FileError> {
    let mut bindings = Vec::new();
    for field in table.fields()? {
        if !commands.contains(&field.key) {
            return Err(field.unknown("command", commands));
        }
        let keys: Result<_, _> = field.items().into_iter().map(Field::parsed).collect();
        bindings.push((field.key.to_owned(), keys?));
    }
    Ok(bindings)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    const FORMAT_1: &str = include_str!("../../tests/fixtures/config/format-1.toml");
    const COMMANDS: [&str; 3] = ["save", "quit", "help"];

    fn home_with(config: &str) -> (tempfile::TempDir, Directories) {
        let home = tempfile::tempdir().unwrap();
        let directories = Directories::under(home.path());
        Directories::make_room_for(&directories.config_file()).unwrap();
        fs::write(directories.config_file(), config).unwrap();
        (home, directories)
    }

    #[test]
    fn format_1_stays_readable() {
        let config = Config::load(&home_with(FORMAT_1).1, &COMMANDS).unwrap();
        assert_eq!(
            (config.theme.as_deref(), config.syntax),
            (Some("light"), Some(Syntax::Regex))
        );
        assert_eq!((config.ascii, config.mouse), (Some(true), Some(false)));
        let quit = vec![Key::ctrl('q'), "Alt+X".parse().unwrap()];
        assert_eq!(config.keys[1], ("quit".into(), quit));
        assert_eq!((config.keys[0].1.len(), config.keys[2].1.len()), (1, 0));
    }

    #[test]
    fn choosing_a_theme_changes_nothing_else() {
        let (_home, directories) = home_with(FORMAT_1);
        Config::remember_theme(&directories, "dark").unwrap();
        assert_eq!(
            fs::read_to_string(directories.config_file()).unwrap(),
            FORMAT_1.replace("light", "dark")
        );
        fs::remove_dir_all(directories.config_file().parent().unwrap()).unwrap();
        assert_eq!(Config::load(&directories, &[]), Ok(Config::default()));
        Config::remember_theme(&directories, "dark").unwrap();
        assert_eq!(
            Config::load(&directories, &[]).unwrap().theme.as_deref(),
            Some("dark")
        );
    }

    #[test]
    fn mistakes_are_named_with_their_line() {
        for (text, line, cause) in [
            ("format = 1\nmuose = true", 2, "did you mean `mouse`?"),
            ("theme = 'ligth'", 1, "did you mean `light`?"),
            ("syntax = 'regexp'", 1, "regex"),
            ("ascii = 'yes'", 1, "must be true or false"),
            ("[keys]\nsafe = 'F2'", 2, "did you mean `save`?"),
            (
                "[keys]\nsave = [\n'F2',\n'Ctrl+Entr']",
                4,
                "did you mean `Enter`?",
            ),
            ("\n\ntheme = dark", 3, "not valid TOML"),
        ] {
            let error = Config::load(&home_with(text).1, &COMMANDS).unwrap_err();
            assert!(error.file.ends_with("config.toml"));
            assert!(
                error.line == Some(line) && error.cause.contains(cause),
                "{error}"
            );
        }
    }
}
