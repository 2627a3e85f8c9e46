//! Theme files: a palette of named colours and a style for each role, laid over the theme they inherit.
//!
//! Colour names are looked up last, so a theme that changes only the palette recolours the inherited roles.

use std::collections::HashMap;
use std::fs;

use ratatui::style::{Color, Modifier, Style};

use super::{Role, colour};
use crate::text::{Directories, Field, FileError, TomlFile, file_name, read_text, unknown_name};

/// The theme that every other inherits in the end.
pub const BASE: &str = "default";

pub const EMBEDDED: [(&str, &str); 6] = [
    (BASE, include_str!("../../../themes/default.toml")),
    ("dark", include_str!("../../../themes/dark.toml")),
    ("light", include_str!("../../../themes/light.toml")),
    (
        "high-contrast",
        include_str!("../../../themes/high-contrast.toml"),
    ),
    (
        "colour-blind-safe",
        include_str!("../../../themes/colour-blind-safe.toml"),
    ),
    (
        "monochrome",
        include_str!("../../../themes/monochrome.toml"),
    ),
];

const MODIFIERS: [(&str, Modifier); 6] = [
    ("plain", Modifier::empty()),
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

const MOST_BYTES: usize = 1 << 20;

type Palette<'a> = HashMap<&'a str, Color>;

/// The style of each role, in the colours as written.
pub fn styles(name: &str, directories: Option<&Directories>) -> Result<Vec<Style>, FileError> {
    let lineage = lineage(name, directories)?;
    let section = |key| {
        lineage
            .iter()
            .rev()
            .filter_map(move |file| file.root().get(key))
    };
    let mut palette = Palette::new();
    for table in section("palette") {
        for field in table.fields()? {
            palette.insert(field.key, palette_colour(field)?);
        }
    }
    let mut styles = vec![Style::new(); Role::KEYS.len()];
    for table in section("roles") {
        for field in table.fields()? {
            let role = Role::KEYS.iter().position(|&key| key == field.key);
            styles[role.ok_or_else(|| field.unknown("role", Role::KEYS))?] =
                style(field, &palette)?;
        }
    }
    Ok(styles)
}

pub fn names(directories: Option<&Directories>) -> Vec<String> {
    let mut names: Vec<String> = EMBEDDED.iter().map(|(name, _)| name.to_string()).collect();
    let entries = directories
        .and_then(|directories| fs::read_dir(directories.themes()).ok())
        .into_iter()
        .flatten();
    let stem = |entry: fs::DirEntry| {
        Some(
            entry
                .file_name()
                .to_str()?
                .strip_suffix(".toml")?
                .to_owned(),
        )
    };
    let is_new = |name: &String| !names.contains(name) && !name.starts_with('.');
    let mut own: Vec<String> = entries.flatten().filter_map(stem).filter(is_new).collect();
    own.sort();
    names.extend(own);
    names
}

/// The theme's file, then its parent's, and so on to the embedded base.
fn lineage(name: &str, directories: Option<&Directories>) -> Result<Vec<TomlFile>, FileError> {
    let mut files: Vec<TomlFile> = Vec::new();
    let mut seen: Vec<String> = Vec::new();
    let mut name = name.to_owned();
    loop {
        // A user's `dark` may inherit the embedded `dark`.
        let own = directories.filter(|_| !seen.contains(&name));
        let own = own
            .map(|directories| directories.themes().join(format!("{name}.toml")))
            .filter(|path| path.exists());
        let file = match (
            &own,
            EMBEDDED.iter().find(|(embedded, _)| *embedded == name),
        ) {
            (Some(path), _) => TomlFile::parse(&file_name(path), &read_text(path, MOST_BYTES)?)?,
            (None, Some((name, text))) => TomlFile::parse(name, text)?,
            (None, None) => {
                return Err(missing(
                    &name,
                    seen.contains(&name),
                    files.last(),
                    directories,
                ));
            }
        };
        file.root()
            .allow_only(&["format", "inherits", "palette", "roles"])?;
        let parent = file
            .root()
            .get("inherits")
            .map_or(Ok(BASE), Field::text)?
            .to_owned();
        files.push(file);
        if own.is_none() && name == BASE {
            return Ok(files);
        }
        seen.push(std::mem::replace(&mut name, parent));
    }
}

fn missing(
    name: &str,
    circular: bool,
    heir: Option<&TomlFile>,
    directories: Option<&Directories>,
) -> FileError {
    let cause = match circular {
        true => format!("the theme `{name}` inherits from itself"),
        false => unknown_name("theme", name, &names(directories)),
    };
    match heir.and_then(|file| file.root().get("inherits")) {
        Some(field) => field.error(cause),
        None => FileError::new(format!("{name}.toml"), cause),
    }
}

fn palette_colour(field: Field) -> Result<Color, FileError> {
    let colour = field
        .count()
        .ok()
        .map(Color::Indexed)
        .or_else(|| colour::parse(field.text().ok()?));
    colour.ok_or_else(|| {
        field.expected("a colour: \"#rrggbb\", a number up to 255, or a name like \"red\"")
    })
}

/// Reads a style such as `bold paper on blue`.
fn style(field: Field, palette: &Palette) -> Result<Style, FileError> {
    let colour_named = |word: &str| {
        palette
            .get(word)
            .copied()
            .or_else(|| colour::parse(word))
            .ok_or_else(|| {
                let mut known: Vec<&str> = palette.keys().copied().collect();
                known.sort_unstable();
                known.extend(
                    MODIFIERS
                        .map(|(name, _)| name)
                        .into_iter()
                        .chain(colour::NAMED.map(|(name, _)| name)),
                );
                field.error(unknown_name("colour or attribute", word, &known))
            })
    };
    let mut style = Style::new();
    let mut words = field.text()?.split_whitespace();
    while let Some(word) = words.next() {
        style = match MODIFIERS.iter().find(|(name, _)| *name == word) {
            Some(&(_, modifier)) => style.add_modifier(modifier),
            None if word == "on" => style.bg(colour_named(
                words
                    .next()
                    .ok_or_else(|| field.error("a colour must follow `on`"))?,
            )?),
            None => match (style.fg, colour_named(word)?) {
                (None, colour) => style.fg(colour),
                _ => {
                    return Err(
                        field.error(format!("two colours; write `on {word}` for a background"))
                    );
                }
            },
        };
    }
    Ok(style)
}
