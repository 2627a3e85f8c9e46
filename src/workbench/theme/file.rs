//! Theme files: a palette of named colours and a style for each role, laid over the theme they inherit.
//!
//! Colour names are looked up last, so a theme that changes only the palette recolours the inherited roles.

use std::collections::HashMap;
use std::fs;

use ratatui::style::{Color, Modifier, Style};

use super::colour;
use super::role::Role;
use crate::text::{Directories, Field, FileError, TomlFile, file_name, read_text, unknown_name};

/// What every theme inherits in the end.
pub const BASE: &str = include_str!("../../../themes/base.toml");

pub const EMBEDDED: [(&str, &str); 6] = [
    ("default", include_str!("../../../themes/default.toml")),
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

const MAX_BYTES: usize = 1 << 20;

type Palette<'a> = HashMap<&'a str, Color>;

/// The style of each role, in the colours as written.
pub fn styles(name: &str, directories: Option<&Directories>) -> Result<Vec<Style>, FileError> {
    let files = inheritance_chain(name, directories)?;
    // The base comes first, so that each theme overrides its parent.
    let section = |key| {
        files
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
            let Some(role) = Role::KEYS.iter().position(|&key| key == field.key) else {
                return Err(field.unknown("role", Role::KEYS));
            };
            styles[role] = style(field, &palette)?;
        }
    }
    Ok(styles)
}

pub fn names(directories: Option<&Directories>) -> Vec<String> {
    let mut names: Vec<String> = EMBEDDED.iter().map(|(name, _)| name.to_string()).collect();
    if let Some(directories) = directories
        && let Ok(entries) = fs::read_dir(directories.themes())
    {
        for entry in entries.flatten() {
            if let Some(file) = entry.file_name().to_str()
                && let Some(name) = file.strip_suffix(".toml")
                && !name.starts_with('.')
                && embedded(name).is_none()
            {
                names.push(name.to_owned());
            }
        }
    }
    names[EMBEDDED.len()..].sort();
    names
}

fn embedded(name: &str) -> Option<&'static str> {
    let &(_, text) = EMBEDDED.iter().find(|(known, _)| *known == name)?;
    Some(text)
}

/// The theme's file, then its parent's, and so on to the embedded base.
fn inheritance_chain(
    name: &str,
    directories: Option<&Directories>,
) -> Result<Vec<TomlFile>, FileError> {
    let mut files: Vec<TomlFile> = Vec::new();
    let mut seen: Vec<String> = Vec::new();
    let mut name = name.to_owned();
    loop {
        // The user's file is read only once, so a user's `dark` may inherit the embedded `dark`.
        let is_repeated = seen.contains(&name);
        let own = directories
            .map(|directories| directories.themes().join(format!("{name}.toml")))
            .filter(|path| !is_repeated && path.exists());
        let file = if let Some(path) = &own {
            TomlFile::parse(&file_name(path), &read_text(path, MAX_BYTES)?)?
        } else if let Some(text) = embedded(&name) {
            TomlFile::parse(&name, text)?
        } else {
            let cause = if is_repeated {
                format!("the theme `{name}` inherits from itself")
            } else {
                unknown_name("theme", &name, &names(directories))
            };
            return Err(
                match files.last().and_then(|child| child.root().get("inherits")) {
                    Some(field) => field.error(cause),
                    None => FileError::new(format!("{name}.toml"), cause),
                },
            );
        };
        let root = file.root();
        root.allow_only(&["format", "inherits", "palette", "roles"])?;
        let parent = root.get("inherits").map(|field| field.text()).transpose()?;
        let parent = parent.map(str::to_owned);
        files.push(file);
        let Some(parent) = parent else {
            files.push(TomlFile::parse("base", BASE)?);
            return Ok(files);
        };
        seen.push(name);
        name = parent;
    }
}

fn palette_colour(field: Field) -> Result<Color, FileError> {
    if let Ok(index) = field.count() {
        return Ok(Color::Indexed(index));
    }
    field.text().ok().and_then(colour::parse).ok_or_else(|| {
        field.expected("a colour: \"#rrggbb\", a number up to 255, or a name like \"red\"")
    })
}

/// Reads a style such as `bold paper on blue`.
fn style(field: Field, palette: &Palette) -> Result<Style, FileError> {
    let mut style = Style::new();
    let mut words = field.text()?.split_whitespace();
    while let Some(word) = words.next() {
        if let Some(&(_, modifier)) = MODIFIERS.iter().find(|(name, _)| *name == word) {
            style = style.add_modifier(modifier);
        } else if word == "on" {
            let Some(background) = words.next() else {
                return Err(field.error("a colour must follow `on`"));
            };
            style = style.bg(colour_named(background, field, palette)?);
        } else {
            let colour = colour_named(word, field, palette)?;
            if style.fg.is_some() {
                return Err(field.error(format!("two colours; write `on {word}` for a background")));
            }
            style = style.fg(colour);
        }
    }
    Ok(style)
}

fn colour_named(word: &str, field: Field, palette: &Palette) -> Result<Color, FileError> {
    if let Some(colour) = palette.get(word).copied().or(colour::parse(word)) {
        return Ok(colour);
    }
    let mut known: Vec<&str> = palette.keys().copied().collect();
    known.sort_unstable();
    known.extend(MODIFIERS.map(|(name, _)| name));
    known.extend(colour::NAMED.map(|(name, _)| name));
    Err(field.error(unknown_name("colour or attribute", word, &known)))
}
