//! Colours as written, and as near to that as a terminal can show.

use ratatui::style::{Color, Modifier, Style};

/// How many colours the terminal shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Only bold, underline and the like.
    Colourless,
    Sixteen,
    Indexed,
    Rgb,
}

/// The terminal's own colours. `Indexed` below 16 means these, whatever the user has made of them.
pub const NAMED: [(&str, Color); 17] = [
    ("default", Color::Reset),
    ("black", Color::Indexed(0)),
    ("red", Color::Indexed(1)),
    ("green", Color::Indexed(2)),
    ("yellow", Color::Indexed(3)),
    ("blue", Color::Indexed(4)),
    ("magenta", Color::Indexed(5)),
    ("cyan", Color::Indexed(6)),
    ("white", Color::Indexed(7)),
    ("bright-black", Color::Indexed(8)),
    ("bright-red", Color::Indexed(9)),
    ("bright-green", Color::Indexed(10)),
    ("bright-yellow", Color::Indexed(11)),
    ("bright-blue", Color::Indexed(12)),
    ("bright-magenta", Color::Indexed(13)),
    ("bright-cyan", Color::Indexed(14)),
    ("bright-white", Color::Indexed(15)),
];

impl Depth {
    pub fn from_environment() -> Depth {
        Depth::of_variables(|name| {
            std::env::var_os(name)
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        })
    }

    /// A variable that is not set reads as empty.
    pub(super) fn of_variables(variable: impl Fn(&str) -> String) -> Depth {
        const HAVE_256: [&str; 7] = [
            "256",
            "direct",
            "kitty",
            "alacritty",
            "foot",
            "ghostty",
            "wezterm",
        ];
        let term = variable("TERM");
        // DEC's terminals, such as vt100, but not GNOME's vte.
        let is_dec = term
            .strip_prefix("vt")
            .is_some_and(|model| model.starts_with(|c: char| c.is_ascii_digit()));
        if !variable("NO_COLOR").is_empty() || is_dec || term.ends_with("-mono") {
            Depth::Colourless
        } else if matches!(variable("COLORTERM").as_str(), "truecolor" | "24bit") {
            Depth::Rgb
        } else if HAVE_256.iter().any(|name| term.contains(name)) || cfg!(windows) {
            Depth::Indexed
        } else {
            Depth::Sixteen
        }
    }

    /// The nearest to `wanted` at this depth, given the same role's style without colour.
    pub(super) fn fit(self, wanted: Style, colourless: Style) -> Style {
        let colours = || [wanted.bg, wanted.fg].into_iter().flatten();
        match self {
            Depth::Rgb => wanted,
            Depth::Indexed => Style {
                fg: wanted.fg.map(indexed),
                bg: wanted.bg.map(indexed),
                ..wanted
            },
            Depth::Colourless => colourless,
            Depth::Sixteen if colours().all(|colour| rgb(colour).is_none()) => wanted,
            // The user defines these 16, so their contrast is unknown. Keep the terminal's background and
            // the colourless attributes, and only tint the text.
            Depth::Sixteen => {
                let reversed = colourless.add_modifier.contains(Modifier::REVERSED);
                let tint = if reversed {
                    colours().next()
                } else {
                    wanted.fg
                };
                Style {
                    fg: tint.map(hue),
                    ..colourless
                }
            }
        }
    }
}

/// Reads `#rrggbb`, an index, or the name of one of the terminal's own colours.
pub fn parse(word: &str) -> Option<Color> {
    if let Some(hex) = word.strip_prefix('#') {
        if hex.len() != 6 || !hex.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return None;
        }
        return u32::from_str_radix(hex, 16).ok().map(Color::from_u32);
    }
    match NAMED.iter().find(|(name, _)| *name == word) {
        Some(&(_, colour)) => Some(colour),
        None => word.parse().ok().map(Color::Indexed),
    }
}

/// `None` for the colours that the user's terminal defines.
pub fn rgb(colour: Color) -> Option<[u8; 3]> {
    const CUBE: [u8; 6] = [0, 95, 135, 175, 215, 255];
    match colour {
        Color::Rgb(red, green, blue) => Some([red, green, blue]),
        Color::Indexed(grey @ 232..) => Some([8 + 10 * (grey - 232); 3]),
        Color::Indexed(index @ 16..) => {
            Some([36, 6, 1].map(|step| CUBE[usize::from((index - 16) / step % 6)]))
        }
        _ => None,
    }
}

/// The nearest of the 240 colours that look the same on every terminal.
fn indexed(colour: Color) -> Color {
    let Some(wanted) = rgb(colour) else {
        return colour;
    };
    // Squared distance, with the channels weighted by how well the eye sees them.
    let distance = |candidate: &Color| {
        let candidate = rgb(*candidate).unwrap_or_default();
        let squared =
            |channel: usize| u32::from(candidate[channel].abs_diff(wanted[channel])).pow(2);
        3 * squared(0) + 4 * squared(1) + 2 * squared(2)
    };
    (16..=255)
        .map(Color::Indexed)
        .min_by_key(distance)
        .unwrap_or(colour)
}

/// The terminal's colour of the same hue, or its plain text colour for a grey.
fn hue(colour: Color) -> Color {
    const LEAST_CHROMA: u8 = 56;
    let Some([red, green, blue]) = rgb(colour) else {
        return colour;
    };
    let low = red.min(green).min(blue);
    let high = red.max(green).max(blue);
    if high - low < LEAST_CHROMA {
        return Color::Reset;
    }
    // The bits of an ANSI colour are its channels. Orange counts as yellow, and sky blue as cyan.
    let lit = |channel: u8| u8::from(channel - low > (high - low) / 5 * 2);
    Color::Indexed(lit(red) | lit(green) << 1 | lit(blue) << 2)
}
