//! The characters that lines, borders and arrowheads are drawn with.

use crate::text::Charset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Up,
    Down,
}

impl Side {
    pub const ALL: [Side; 4] = [Side::Left, Side::Right, Side::Up, Side::Down];

    pub fn opposite(self) -> Side {
        Side::ALL[self as usize ^ 1]
    }

    /// 0 for left and right, 1 for up and down.
    pub fn axis(self) -> usize {
        self as usize >> 1
    }

    /// Which end of its axis: 0 for left and up, 1 for right and down.
    pub fn end(self) -> usize {
        self as usize & 1
    }

    pub fn is_vertical(self) -> bool {
        self.axis() == 1
    }

    /// The neighbour of a cell, in a grid stored in rows of `width`.
    pub fn step(self, cell: usize, width: usize) -> usize {
        match self {
            Side::Left => cell - 1,
            Side::Right => cell + 1,
            Side::Up => cell - width,
            Side::Down => cell + width,
        }
    }
}

/// The sides by which lines leave a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Arms(u8);

impl Arms {
    pub const NONE: Arms = Arms(0);
    pub const HORIZONTAL: Arms = Arms(0b0011);
    pub const VERTICAL: Arms = Arms(0b1100);
    /// A crossing: junctions have three arms, never four.
    pub const ALL: Arms = Arms(0b1111);

    pub fn has(self, side: Side) -> bool {
        self.0 >> side as u8 & 1 == 1
    }

    pub fn add(&mut self, side: Side) {
        self.0 |= 1 << side as u8;
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_straight(self) -> bool {
        matches!(self, Arms::HORIZONTAL | Arms::VERTICAL)
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn sides(self) -> impl Iterator<Item = Side> {
        Side::ALL.into_iter().filter(move |&side| self.has(side))
    }
}

/// At a crossing the vertical line passes over the horizontal one.
pub fn line(arms: Arms, charset: Charset) -> char {
    const UNICODE: [char; 16] = [
        ' ', '─', '─', '─', '│', '╯', '╰', '┴', '│', '╮', '╭', '┬', '│', '┤', '├', '│',
    ];
    const ASCII: &[u8; 16] = b" ---|''+|..+|++|";
    charset.pick(UNICODE[arms.0 as usize], ASCII[arms.0 as usize].into())
}

/// A line of which the arms in `lit` are heavy. At a crossing the lit line passes over the other.
pub fn heavy_line(arms: Arms, lit: Arms, charset: Charset) -> char {
    let (arms, lit) = match (arms, lit) {
        (Arms::ALL, Arms::HORIZONTAL) => (lit, lit),
        (Arms::ALL, _) => (Arms::VERTICAL, Arms::VERTICAL),
        other => other,
    };
    if charset == Charset::Ascii {
        return if arms == Arms::HORIZONTAL { '=' } else { '*' };
    }
    let light_arm = arms.sides().find(|&side| !lit.has(side));
    // By the arm that stays light: left, right, up, down, or none.
    let choices = match line(arms, charset) {
        '┴' => ['┺', '┹', '┷', '┻', '┻'],
        '┬' => ['┲', '┱', '┳', '┯', '┳'],
        '┤' => ['┨', '┫', '┪', '┩', '┫'],
        '├' => ['┣', '┠', '┢', '┡', '┣'],
        '╯' => ['┛'; 5],
        '╰' => ['┗'; 5],
        '╮' => ['┓'; 5],
        '╭' => ['┏'; 5],
        '│' => ['┃'; 5],
        _ => ['━'; 5],
    };
    choices[light_arm.map_or(4, |side| side as usize)]
}

/// The characters of a state's box.
pub struct BoxGlyphs {
    /// Top left, top right, bottom left, bottom right.
    pub corners: [char; 4],
    pub horizontal: char,
    pub vertical: char,
    /// Where a line leaves, by `Side`.
    pub exits: [char; 4],
}

pub fn frame(is_final: bool, charset: Charset) -> BoxGlyphs {
    let (corners, horizontal, vertical, exits) = match (charset, is_final) {
        (Charset::Unicode, false) => (['┌', '┐', '└', '┘'], '─', '│', ['┤', '├', '┴', '┬']),
        (Charset::Unicode, true) => (['╔', '╗', '╚', '╝'], '═', '║', ['╢', '╟', '╧', '╤']),
        (Charset::Ascii, false) => (['+'; 4], '-', '|', ['+'; 4]),
        (Charset::Ascii, true) => (['#'; 4], '=', '#', ['+'; 4]),
    };
    BoxGlyphs {
        corners,
        horizontal,
        vertical,
        exits,
    }
}

/// Double and ASCII borders have no heavy form, so the marks beside the name must do.
pub fn heavy_border(glyph: char, charset: Charset) -> char {
    if charset == Charset::Ascii {
        return glyph;
    }
    let mut pairs = "┌┐└┘─│┤├┴┬".chars().zip("┏┓┗┛━┃┨┠┷┯".chars());
    match pairs.find(|&(light, _)| light == glyph) {
        Some((_, heavy)) => heavy,
        None => glyph,
    }
}

pub fn arrowhead(towards: Side, charset: Charset) -> char {
    charset.pick(['◀', '▶', '▲', '▼'], ['<', '>', '^', 'v'])[towards as usize]
}

pub fn pointer(towards: Side, charset: Charset) -> char {
    charset.pick(
        ['◂', '▸', '▴', '▾'][towards as usize],
        arrowhead(towards, charset),
    )
}

/// Whether a reader could take `c` for part of a line, a border or an arrowhead.
pub fn looks_drawn(c: char, charset: Charset) -> bool {
    match charset {
        Charset::Unicode => matches!(
            c,
            '\u{2500}'..='\u{25ff}' | '-' | '|' | '–' | '—' | '―' | '−'
        ),
        Charset::Ascii => "-|+.'<>^=#".contains(c),
    }
}
