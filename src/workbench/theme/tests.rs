use std::collections::HashSet;
use std::fs;

use ratatui::style::{Color, Modifier};

use super::colour::rgb;
use super::*;
use crate::text::TomlFile;

const DEPTHS: [Depth; 4] = [
    Depth::Colourless,
    Depth::Sixteen,
    Depth::Indexed,
    Depth::Rgb,
];

fn linear(colour: [u8; 3]) -> [f64; 3] {
    let channels = colour.map(|channel| f64::from(channel) / 255.0);
    channels.map(|c| {
        if c <= 0.04045 {
            c / 12.92
        } else {
            ((c + 0.055) / 1.055).powf(2.4)
        }
    })
}

/// The contrast ratio of WCAG 2.
fn contrast(a: [u8; 3], b: [u8; 3]) -> f64 {
    let light = |[red, green, blue]: [f64; 3]| 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    let ratio = light(linear(a)) / light(linear(b));
    ratio.max(1.0 / ratio)
}

fn own_theme(files: &[(&str, &str)]) -> Result<Theme, FileError> {
    let home = tempfile::tempdir().unwrap();
    let directories = Directories::under(home.path());
    fs::create_dir_all(directories.themes()).unwrap();
    for (name, text) in files {
        fs::write(directories.themes().join(format!("{name}.toml")), text).unwrap();
    }
    let names = Theme::names(Some(&directories));
    assert_eq!(names.iter().filter(|name| *name == files[0].0).count(), 1);
    Theme::load(files[0].0, Some(&directories), Depth::Rgb)
}

#[test]
fn the_base_names_every_role_and_every_file_is_embedded() {
    let base = TomlFile::parse("base", file::BASE).unwrap();
    let roles = base.root().require("roles").unwrap();
    assert_eq!(Role::KEYS.iter().find(|key| roles.get(key).is_none()), None);
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/themes")).unwrap();
    assert_eq!(files.count(), file::EMBEDDED.len() + 1);
}

/// The roles in which sentences are written. The others are for marks, keys and single words.
const PROSE: [&str; 8] = [
    "text", "muted", "title", "heading", "popup", "note", "error", "warning",
];

#[test]
fn prose_is_never_dimmed() {
    for name in Theme::names(None) {
        for depth in DEPTHS {
            let theme = Theme::load(&name, None, depth).unwrap();
            for (key, style) in Role::KEYS.iter().zip(&theme.styles) {
                let is_dim = style.add_modifier.contains(Modifier::DIM);
                assert!(!(PROSE.contains(key) && is_dim), "{name} {depth:?} {key}");
            }
        }
    }
}

#[test]
fn every_role_is_legible_on_light_and_dark_terminals() {
    let least = [
        ("default", 3.0),
        ("monochrome", 7.0),
        ("dark", 4.5),
        ("light", 4.5),
        ("colour-blind-safe", 4.5),
        ("high-contrast", 7.0),
    ];
    let mut faint = Vec::new();
    for ((name, least), depth) in least
        .into_iter()
        .flat_map(|row| [(row, Depth::Indexed), (row, Depth::Rgb)])
    {
        let theme = Theme::load(name, None, depth).unwrap();
        for (ink, paper) in [([0; 3], [255; 3]), ([220; 3], [0; 3]), ([220; 3], [30; 3])] {
            for (key, style) in Role::KEYS.iter().zip(&theme.styles) {
                for ground in [Role::Text, Role::Popup] {
                    let style = theme.style(ground).patch(*style);
                    let seen = contrast(
                        style.fg.and_then(rgb).unwrap_or(ink),
                        style.bg.and_then(rgb).unwrap_or(paper),
                    );
                    let wanted = match *key {
                        "border" => 2.0,
                        _ if PROSE.contains(key) => f64::max(least, 4.5),
                        _ => least,
                    };
                    if seen < wanted {
                        faint.push(format!("{name} {depth:?} {key}: {seen:.2}"));
                    }
                }
            }
        }
    }
    assert_eq!(faint, [""; 0]);
}

#[test]
fn highlights_differ_in_every_theme_at_every_depth() {
    for name in Theme::names(None) {
        for depth in DEPTHS {
            let theme = Theme::load(&name, None, depth).unwrap();
            let roles = [
                Role::Text,
                Role::Selected,
                Role::Active,
                Role::Linked,
                Role::ErrorSpan,
            ];
            let styles = roles.map(|role| theme.style(Role::Text).patch(theme.style(role)));
            assert_eq!(HashSet::from(styles).len(), roles.len(), "{name} {depth:?}");
            if matches!(depth, Depth::Colourless | Depth::Sixteen) {
                assert_eq!(
                    HashSet::from(styles.map(|style| style.add_modifier)).len(),
                    roles.len()
                );
            }
            let colours = theme.styles.iter().flat_map(|style| [style.fg, style.bg]);
            for colour in colours.flatten() {
                let shown = match colour {
                    Color::Reset => true,
                    Color::Indexed(..16) => depth != Depth::Colourless,
                    Color::Indexed(_) => matches!(depth, Depth::Indexed | Depth::Rgb),
                    _ => depth == Depth::Rgb,
                };
                assert!(shown, "{name} {depth:?} {colour:?}");
            }
        }
    }
}

#[test]
fn verdicts_differ_without_telling_red_from_green() {
    let theme = Theme::load("colour-blind-safe", None, Depth::Rgb).unwrap();
    let blue_over_yellow = |role| {
        let [red, green, blue] = linear(theme.style(role).fg.and_then(rgb).unwrap());
        blue - (red + green) / 2.0
    };
    for (good, bad) in [(Role::Accepted, Role::Rejected), (Role::Path, Role::Taken)] {
        assert!(blue_over_yellow(good) > 0.3 && blue_over_yellow(bad) < -0.3);
    }
}

#[test]
fn the_environment_decides_the_depth() {
    let depth = |term: &str, colorterm: &str, no_color: &str| {
        Depth::of_variables(|name| match name {
            "TERM" => term.into(),
            "COLORTERM" => colorterm.into(),
            "NO_COLOR" => no_color.into(),
            _ => String::new(),
        })
    };
    assert_eq!(depth("xterm-256color", "truecolor", "1"), Depth::Colourless);
    assert_eq!(depth("xterm-256color", "truecolor", ""), Depth::Rgb);
    assert_eq!(depth("tmux-256color", "", ""), Depth::Indexed);
    assert_eq!(depth("vte-256color", "", ""), Depth::Indexed);
    assert_eq!(depth("vte", "", ""), Depth::Sixteen);
    assert_eq!(depth("vt220", "", ""), Depth::Colourless);
    assert_eq!(depth("linux", "", ""), Depth::Sixteen);
}

#[test]
fn format_1_stays_readable() {
    let text = include_str!("../../../tests/fixtures/themes/format-1.toml");
    let theme = own_theme(&[("mine", text)]).unwrap();
    let selected = Style::new().fg(Color::Indexed(0)).bg(Color::Indexed(180));
    assert_eq!(
        theme.style(Role::Selected),
        selected.add_modifier(Modifier::BOLD | Modifier::ITALIC)
    );
    assert_eq!(
        theme.style(Role::Operator).fg,
        Some(Color::Rgb(0x10, 0x20, 0x30))
    );
    let dark = Theme::load("dark", None, Depth::Rgb).unwrap();
    assert_eq!(theme.style(Role::Text), dark.style(Role::Text));
}

#[test]
fn a_user_may_adjust_an_embedded_theme_under_its_name() {
    let theme = own_theme(&[("light", "inherits = 'light'\nroles.bar = 'red'")]).unwrap();
    assert_eq!(theme.style(Role::Bar).fg, Some(Color::Indexed(1)));
    let light = Theme::load("light", None, Depth::Rgb).unwrap();
    assert_eq!(theme.style(Role::Text), light.style(Role::Text));
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (text, line, cause) in [
        ("[roles]\nselectd = 'bold'", 2, "did you mean `selected`?"),
        ("[roles]\n\nkey = 'bold azur'", 3, "did you mean `azure`?"),
        ("[roles]\nkey = 'red blue'", 2, "write `on blue`"),
        ("[palette]\nink = '#12345'", 2, "must be a colour"),
        ("\ninherits = 'drak'", 2, "did you mean `dark`?"),
        ("inherits = 'other'", 1, "inherits from itself"),
        ("format = 2\nshiny = true", 1, "newer"),
    ] {
        let error = own_theme(&[("mine", text), ("other", "inherits = 'mine'")]).unwrap_err();
        assert!(
            error.line == Some(line) && error.cause.contains(cause),
            "{error}"
        );
    }
}
