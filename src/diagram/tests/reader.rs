//! Rebuilds an automaton from the characters of its picture, by the rules that the manual gives.
//!
//! It shares no code with the drawing, and is strict: a character that means nothing, a loose end,
//! a cycle in a wire, or a way with no caption or with two is an error.

use std::collections::{BTreeMap, BTreeSet};

use unicode_width::UnicodeWidthChar;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Reading {
    /// By name: whether initial, and whether final.
    pub states: BTreeMap<String, (bool, bool)>,
    /// Source, label and target.
    pub arcs: BTreeSet<(String, String, String)>,
}

type At = (i32, i32);

const LEFT: At = (-1, 0);
const RIGHT: At = (1, 0);
const UP: At = (0, -1);
const DOWN: At = (0, 1);
const WAYS: [At; 4] = [LEFT, RIGHT, UP, DOWN];
/// Stands in the right half of a wide character.
const WIDE: char = '\0';

#[derive(Clone, Copy, PartialEq)]
enum Thing {
    Nothing,
    Wall(usize),
    /// Where a line leaves a state, and which way.
    Exit(usize, At),
    /// An arrowhead on a state, and which way it points.
    Head(usize, At),
    Line,
    Pointer(At),
    Caption(usize),
}

struct Page {
    is_ascii: bool,
    chars: Vec<Vec<char>>,
    things: Vec<Vec<Thing>>,
    is_read: Vec<Vec<bool>>,
    /// Name, whether initial, and whether final.
    states: Vec<(String, bool, bool)>,
    /// Text, first and last cell.
    captions: Vec<(String, At, At)>,
    exits: Vec<(usize, At, At)>,
}

pub fn read(picture: &str, is_ascii: bool) -> Result<Reading, String> {
    let cells = |c: char| [c, WIDE].into_iter().take(c.width().unwrap_or(0));
    let chars: Vec<Vec<char>> = picture
        .lines()
        .map(|line| line.chars().flat_map(cells).collect())
        .collect();
    let mut page = Page {
        is_ascii,
        things: chars
            .iter()
            .map(|row| vec![Thing::Nothing; row.len()])
            .collect(),
        is_read: chars.iter().map(|row| vec![false; row.len()]).collect(),
        chars,
        states: Vec::new(),
        captions: Vec::new(),
        exits: Vec::new(),
    };
    let marked: Vec<At> = (page.chars.iter().zip(0..))
        .flat_map(|(row, y)| {
            row.iter()
                .zip(0..)
                .filter(|(c, _)| **c != ' ')
                .map(move |(_, x)| (x, y))
        })
        .collect();
    for &at in marked.iter() {
        page.recognize(at)?;
    }
    let mut reading = Reading::default();
    for (from, exit, way) in page.exits.clone() {
        for (caption, to) in page.follow(exit, way)? {
            let (from, to) = (&page.states[from].0, &page.states[to].0);
            for label in labels(&page.captions[caption].0) {
                if !reading.arcs.insert((from.clone(), label, to.clone())) {
                    return Err(format!("an arc from {from} to {to} is drawn twice"));
                }
            }
        }
    }
    let is_stray = |&&at: &&At| {
        matches!(
            page.thing(at),
            Thing::Line | Thing::Pointer(_) | Thing::Head(..) | Thing::Caption(_)
        ) && !page.is_read[at.1 as usize][at.0 as usize]
    };
    if let Some(at) = marked.iter().find(is_stray) {
        return Err(format!("nothing leads to {at:?}"));
    }
    for (name, is_initial, is_final) in page.states {
        if reading
            .states
            .insert(name.clone(), (is_initial, is_final))
            .is_some()
        {
            return Err(format!("{name} is drawn twice"));
        }
    }
    Ok(reading)
}

impl Page {
    fn recognize(&mut self, at: At) -> Result<(), String> {
        if !matches!(self.thing(at), Thing::Nothing) || self.state(at) {
            return Ok(());
        }
        let end = self
            .caption_end(at)
            .ok_or_else(|| format!("the caption at {at:?} does not end"))?;
        if end.0 < at.0 || (self.is_ascii && end == at && self.char(at) == 'v') {
            let pointers = if self.is_ascii {
                ['<', '>', '^', 'v']
            } else {
                ['◂', '▸', '▴', '▾']
            };
            let pointer = pointers.iter().position(|&c| c == self.char(at));
            self.set(
                at,
                pointer.map_or(Thing::Line, |way| Thing::Pointer(WAYS[way])),
            );
            return Ok(());
        }
        for x in at.0..=end.0 {
            self.set((x, at.1), Thing::Caption(self.captions.len()));
        }
        self.captions.push((self.text(at, end.0), at, end));
        Ok(())
    }

    /// Takes in the box whose top left corner is at the place, if there is one.
    fn state(&mut self, (left, top): At) -> bool {
        let (corners, above, below, [west, east], is_final) =
            match (self.is_ascii, self.char((left, top))) {
                (false, '┌') => (['┐', '└', '┘'], "─┴▼", "─┬▲", ["│┤", "│├"], false),
                (false, '╔') => (['╗', '╚', '╝'], "═╧▼", "═╤▲", ["║╢", "║╟"], true),
                (true, '+') => (['+'; 3], "-+v", "-+^", ["|+"; 2], false),
                (true, '#') => (['#'; 3], "=+v", "=+^", ["#+"; 2], true),
                _ => return false,
            };
        let (middle, bottom) = (top + 1, top + 2);
        let is_border = |x: &i32| {
            above.contains(self.char((*x, top))) && below.contains(self.char((*x, bottom)))
        };
        let closes = |&x: &i32| {
            [(x, top), (left, bottom), (x, bottom)].map(|at| self.char(at)) == corners
                && west.contains(self.char((left, middle)))
                && east.contains(self.char((x, middle)))
                && [left + 1, x - 1]
                    .iter()
                    .all(|&x| self.char((x, middle)) == ' ')
        };
        let Some(right) = (left + 1..)
            .take_while(is_border)
            .map(|x| x + 1)
            .find(closes)
        else {
            return false;
        };
        let state = self.states.len();
        for y in top..=bottom {
            for x in left..=right {
                self.set((x, y), Thing::Wall(state));
            }
        }
        let rim =
            (left + 1..right).flat_map(|x| [((x, top), UP, above), ((x, bottom), DOWN, below)]);
        for (at, out, kinds) in
            rim.chain([((left, middle), LEFT, west), ((right, middle), RIGHT, east)])
        {
            match kinds.chars().position(|kind| kind == self.char(at)) {
                Some(1) => {
                    self.set(at, Thing::Exit(state, out));
                    self.exits.push((state, at, out));
                }
                Some(2) => self.set(at, Thing::Head(state, back(out))),
                _ => {}
            }
        }
        for (x, heads, way) in [(left - 1, "▶>", RIGHT), (right + 1, "◀<", LEFT)] {
            if heads.contains(self.char((x, middle))) {
                self.set((x, middle), Thing::Head(state, way));
            }
        }
        let mark = self.text((left - 3, middle), left - 1);
        let is_initial = mark == " ─▶" || mark == " ->";
        if is_initial {
            for x in left - 2..left {
                self.set((x, middle), Thing::Wall(state));
            }
        }
        self.states.push((
            self.text((left + 1, middle), right - 1).trim().into(),
            is_initial,
            is_final,
        ));
        true
    }

    fn caption_end(&self, (mut x, y): At) -> Option<At> {
        let char = |x| self.char((x, y));
        let next = |from: i32, wanted| {
            (from..self.chars[y as usize].len() as i32).find(|&x| char(x) == wanted)
        };
        if char(x) == '"' {
            loop {
                x = next(x + 1, '"')? + 1;
                if char(x) != '"' {
                    return Some((x - 1, y));
                }
            }
        }
        let is_text = |x| char(x) != ' ' && !self.is_drawn(char(x));
        if !is_text(x) {
            return Some((x - 1, y));
        }
        while is_text(x) || (char(x) == '-' && is_text(x + 1)) {
            x = if char(x) == '[' { next(x, ']')? } else { x } + 1;
        }
        Some((x - 1, y))
    }

    /// The caption and the state of every arrowhead that a line leads to.
    fn follow(&mut self, exit: At, way: At) -> Result<Vec<(usize, usize)>, String> {
        let mut found = Vec::new();
        let mut seen = BTreeSet::new();
        let mut pending = vec![(exit, way, Vec::new())];
        while let Some((from, way, mut captions)) = pending.pop() {
            let mut at = step(from, way);
            let loose = || Err(format!("the line at {from:?} ends in nothing"));
            match self.thing(at) {
                Thing::Exit(_, out) if out == back(way) => continue,
                Thing::Head(state, points) if points == way => match captions[..] {
                    [Some(caption)] => found.push((caption, state)),
                    _ => {
                        return Err(format!(
                            "not one caption, or against a pointer, from {exit:?} to {at:?}"
                        ));
                    }
                },
                Thing::Caption(caption) => {
                    let (_, first, last) = self.captions[caption];
                    for x in first.0..=last.0 {
                        self.is_read[at.1 as usize][x as usize] = true;
                    }
                    let beside = [step(first, LEFT), step(last, RIGHT)].map(|at| self.char(at));
                    if way.0 == 0 && beside != [' '; 2] {
                        return Err(format!("the caption at {first:?} is on two lines"));
                    }
                    at = [(LEFT, first), (RIGHT, last)]
                        .iter()
                        .find(|end| end.0 == way)
                        .map_or(at, |end| end.1);
                    captions.push(Some(caption));
                    pending.push((at, way, captions));
                }
                Thing::Pointer(points) if points == way || points == back(way) => {
                    // No way to an arrowhead may run against a pointer.
                    captions.extend((points != way).then_some(None));
                    pending.push((at, way, captions));
                }
                Thing::Line if way.0 != 0 && self.is_crossing(at) => {
                    pending.push((at, way, captions))
                }
                Thing::Line => {
                    let arms = self.arms(at);
                    if !arms.contains(&back(way)) || !(2..=3).contains(&arms.len()) {
                        return loose();
                    }
                    if arms.len() == 3 && !seen.insert(at) {
                        return Err(format!("a cycle through {at:?}"));
                    }
                    pending.extend(
                        arms.iter()
                            .filter(|&&arm| arm != back(way))
                            .map(|&arm| (at, arm, captions.clone())),
                    );
                }
                _ => return loose(),
            }
            self.is_read[at.1 as usize][at.0 as usize] = true;
        }
        Ok(found)
    }

    fn is_crossing(&self, at: At) -> bool {
        matches!(
            [-1, 0, 1].map(|dx| self.char((at.0 + dx, at.1))),
            ['─', '│', '─'] | ['-', '|', '-']
        )
    }

    fn arms(&self, at: At) -> Vec<At> {
        let beside = || {
            [LEFT, RIGHT]
                .into_iter()
                .filter(|&way| self.char(step(at, way)) != ' ')
        };
        match self.char(at) {
            '─' | '-' => vec![LEFT, RIGHT],
            '│' | '|' => vec![UP, DOWN],
            '╭' => vec![RIGHT, DOWN],
            '╮' => vec![LEFT, DOWN],
            '╰' => vec![RIGHT, UP],
            '╯' => vec![LEFT, UP],
            c @ ('├' | '┤' | '┬' | '┴') => WAYS
                .into_iter()
                .zip("├┤┬┴".chars())
                .filter(|(_, without)| *without != c)
                .map(|arm| arm.0)
                .collect(),
            '.' => beside().chain([DOWN]).collect(),
            '\'' => beside().chain([UP]).collect(),
            '+' => {
                let answers = |way: At| match self.thing(step(at, way)) {
                    Thing::Line => {
                        (if way == UP { "|+." } else { "|+'" }).contains(self.char(step(at, way)))
                    }
                    Thing::Nothing | Thing::Wall(_) => false,
                    _ => true,
                };
                beside()
                    .chain([UP, DOWN].into_iter().filter(|&way| answers(way)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn is_drawn(&self, c: char) -> bool {
        if self.is_ascii {
            matches!(
                c,
                '-' | '|' | '+' | '.' | '\'' | '<' | '>' | '^' | '=' | '#'
            )
        } else {
            matches!(c, '─'..='◿')
        }
    }

    fn text(&self, (left, y): At, right: i32) -> String {
        (left..=right)
            .map(|x| self.char((x, y)))
            .filter(|&c| c != WIDE)
            .collect()
    }

    fn char(&self, at: At) -> char {
        cell(&self.chars, at, ' ')
    }

    fn thing(&self, at: At) -> Thing {
        cell(&self.things, at, Thing::Nothing)
    }

    fn set(&mut self, (x, y): At, thing: Thing) {
        self.things[y as usize][x as usize] = thing;
    }
}

/// The labels that a caption lists, with its ranges written out.
fn labels(caption: &str) -> Vec<String> {
    let quoted = caption
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let text = quoted.map_or(caption.into(), |inside| inside.replace("\"\"", "\""));
    let mut items = vec![String::new()];
    let (mut depth, mut chars) = (0, text.chars());
    while let Some(c) = chars.next() {
        let last = items.len() - 1;
        match c {
            ',' if depth == 0 => items.push(String::new()),
            '\\' => items[last].extend([c].into_iter().chain(chars.next())),
            _ => {
                depth += i32::from(c == '[') - i32::from(c == ']' && depth > 0);
                items[last].push(c);
            }
        }
    }
    items
        .into_iter()
        .flat_map(|item| range(&item).unwrap_or(vec![item]))
        .collect()
}

fn range(item: &str) -> Option<Vec<String>> {
    if let [first, b'-', last] = *item.as_bytes() {
        return Some((first..=last).map(|c| char::from(c).into()).collect());
    }
    let (first, last) = item.split_once('-')?;
    if let (Some((base, first)), Some((_, last))) = (first.split_once('_'), last.split_once('_')) {
        return Some(
            (first.parse::<u64>().ok()?..=last.parse().ok()?)
                .map(|n| format!("{base}_{n}"))
                .collect(),
        );
    }
    let recode = |text: &str, from: &str, to: &str| -> Option<String> {
        text.chars()
            .map(|c| to.chars().nth(from.chars().position(|digit| digit == c)?))
            .collect()
    };
    let (plain, lowered) = ("0123456789", "₀₁₂₃₄₅₆₇₈₉");
    let base = first.trim_end_matches(|c| lowered.contains(c));
    let index = |end: &str| {
        recode(end.strip_prefix(base)?, lowered, plain)?
            .parse::<u64>()
            .ok()
    };
    (index(first)?..=index(last)?)
        .map(|n| Some(format!("{base}{}", recode(&n.to_string(), plain, lowered)?)))
        .collect()
}

fn cell<T: Copy>(rows: &[Vec<T>], (x, y): At, outside: T) -> T {
    let (x, y) = (x as usize, y as usize);
    if y < rows.len() && x < rows[y].len() {
        rows[y][x]
    } else {
        outside
    }
}

fn step(at: At, way: At) -> At {
    (at.0 + way.0, at.1 + way.1)
}

fn back(way: At) -> At {
    (-way.0, -way.1)
}
