//! A list to choose from, narrowed by typing.

use std::rc::Rc;

use ratatui::layout::{Position, Rect};

use super::{Answer, Deed, Dialog, draw_field, place_field};
use crate::text::{Charset, width};
use crate::workbench::canvas::{Canvas, Line, scrolled_to};
use crate::workbench::editor::Editor;
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::theme::Role;

type Action<W> = Rc<dyn Fn(&mut W)>;
type TextAction<W> = Box<dyn FnOnce(&mut W, &str)>;

pub struct Choice<W> {
    label: String,
    detail: String,
    /// Further words that find it.
    aliases: String,
    choose: Action<W>,
    preview: Option<Action<W>>,
}

pub struct Picker<W> {
    title: String,
    choices: Vec<Choice<W>>,
    cancel: Option<Deed<W>>,
    /// What to say of a text that matches nothing, and what Enter does with it.
    unmatched: (&'static str, Option<TextAction<W>>),
    filter: Editor,
    /// The choices that match, the best first; and the one among them that is current.
    matches: Vec<usize>,
    current: usize,
    top: usize,
}

impl<W> Choice<W> {
    pub fn new(
        label: impl ToString,
        detail: impl ToString,
        choose: impl Fn(&mut W) + 'static,
    ) -> Choice<W> {
        Choice {
            label: label.to_string(),
            detail: detail.to_string(),
            aliases: String::new(),
            choose: Rc::new(choose),
            preview: None,
        }
    }

    /// `preview` runs whenever the choice becomes the current one.
    pub fn previewed(self, preview: impl Fn(&mut W) + 'static) -> Choice<W> {
        Choice {
            preview: Some(Rc::new(preview)),
            ..self
        }
    }

    pub fn also(self, aliases: &str) -> Choice<W> {
        Choice {
            aliases: aliases.into(),
            ..self
        }
    }

    /// Lower is better; `None` if a word of the filter is missing.
    fn rank(&self, filter: &str) -> Option<u8> {
        let (label, rest) = (
            self.label.to_lowercase(),
            format!("{} {}", self.aliases, self.detail).to_lowercase(),
        );
        let is_exact = label == filter || label.rsplit(' ').next() == Some(filter);
        let in_label = filter.split_whitespace().all(|word| label.contains(word));
        let anywhere = filter
            .split_whitespace()
            .all(|word| label.contains(word) || rest.contains(word));
        [
            self.aliases == filter,
            is_exact,
            label.starts_with(filter),
            in_label,
            anywhere,
        ]
        .iter()
        .position(|&holds| holds)
        .map(|rank| rank as u8)
    }
}

impl<W: 'static> Picker<W> {
    pub fn new(title: impl ToString, choices: Vec<Choice<W>>) -> Picker<W> {
        let (matches, filter) = (
            (0..choices.len()).collect(),
            Editor::one_line("", Charset::Unicode),
        );
        Picker {
            title: title.to_string(),
            choices,
            cancel: None,
            unmatched: ("nothing matches", None),
            filter,
            matches,
            current: 0,
            top: 0,
        }
    }

    pub fn starting_at(self, current: usize) -> Picker<W> {
        Picker {
            current: current.min(self.choices.len().saturating_sub(1)),
            ..self
        }
    }

    /// `cancel` takes back what the previews did.
    pub fn or_else(self, cancel: impl FnOnce(&mut W) + 'static) -> Picker<W> {
        Picker {
            cancel: Some(Box::new(cancel)),
            ..self
        }
    }

    pub fn or_typed(
        self,
        remark: &'static str,
        take: impl FnOnce(&mut W, &str) + 'static,
    ) -> Picker<W> {
        Picker {
            unmatched: (remark, Some(Box::new(take))),
            ..self
        }
    }

    fn narrow(&mut self) {
        let filter = self.filter.text().trim().to_lowercase();
        let ranks = self
            .choices
            .iter()
            .enumerate()
            .filter_map(|(index, choice)| Some((choice.rank(&filter)?, index)));
        let mut ranks = Vec::from_iter(ranks);
        ranks.sort_unstable_by_key(|&(rank, index)| {
            (if filter.is_empty() { 0 } else { rank }, index)
        });
        (self.matches, self.current) = (ranks.into_iter().map(|(_, index)| index).collect(), 0);
    }

    fn deed(&self, part: impl Fn(&Choice<W>) -> Option<Action<W>>) -> Option<Deed<W>> {
        let action = part(&self.choices[*self.matches.get(self.current)?])?;
        Some(Box::new(move |workbench| action(workbench)))
    }
}

impl<W: 'static> Dialog<W> for Picker<W> {
    fn size(&self) -> (usize, usize) {
        let widest = self
            .choices
            .iter()
            .map(|choice| width(&choice.label) + width(&choice.detail) + 6)
            .max();
        (
            widest
                .unwrap_or(0)
                .max(width(&self.title) + 16)
                .clamp(44, 100),
            self.matches.len().clamp(1, 24) + 1,
        )
    }

    fn place(&mut self, inside: Rect, charset: Charset) {
        place_field(&mut self.filter, inside, charset);
        let rows = usize::from(inside.height).saturating_sub(1);
        self.top =
            scrolled_to(self.top, self.current, rows).min(self.matches.len().saturating_sub(rows));
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.title(&self.title, Line::default());
        canvas.footer("↑↓ Enter", "choose");
        canvas.write(
            3,
            0,
            &Line::of(
                if self.filter.text().is_empty() {
                    " type to narrow"
                } else {
                    ""
                },
                Role::Muted,
            ),
        );
        draw_field(canvas, &self.filter, None);
        let rows = canvas.height().saturating_sub(1);

        for (y, (at, &index)) in (1..=rows).zip(self.matches.iter().enumerate().skip(self.top)) {
            let Choice { label, detail, .. } = &self.choices[index];
            let light = (at == self.current).then_some(Role::Selected);
            let label = Line::of(if light.is_some() { "▸ " } else { "  " }, Role::Accent)
                .and(label, Role::Text);
            let detail = Line::of(format!("  {detail} "), Role::Muted);
            let line = label
                .padded(
                    canvas.width().saturating_sub(detail.width(canvas.charset)),
                    canvas.charset,
                )
                .then(detail);
            canvas.write(0, y, &line.lit(light));
        }
        if self.matches.is_empty() {
            canvas.write(2, 1, &Line::of(self.unmatched.0, Role::Muted));
        }
        canvas.scroll_bar(self.top, rows, self.matches.len());
    }

    fn key(&mut self, key: Key) -> Answer<W> {
        let (last, before) = (
            self.matches.len().saturating_sub(1),
            self.matches.get(self.current).copied(),
        );
        match key.code {
            KeyCode::Esc => return Answer::Close(self.cancel.take()),
            KeyCode::Enter if !self.matches.is_empty() => {
                return Answer::Close(self.deed(|choice| Some(choice.choose.clone())));
            }
            KeyCode::Enter if let Some(take) = self.unmatched.1.take() => {
                let text = self.filter.text().to_owned();
                return Answer::Close(Some(Box::new(move |workbench| take(workbench, &text))));
            }
            KeyCode::Up => self.current = self.current.checked_sub(1).unwrap_or(last),
            KeyCode::Down | KeyCode::Tab => {
                self.current = if self.current < last {
                    self.current + 1
                } else {
                    0
                }
            }
            KeyCode::PageUp => self.current = self.current.saturating_sub(10),
            KeyCode::PageDown => self.current = (self.current + 10).min(last),
            _ if self.filter.key(key).is_some() => self.narrow(),
            _ => {}
        }
        Answer::Stay(
            self.deed(|choice| choice.preview.clone())
                .filter(|_| self.matches.get(self.current).copied() != before),
        )
    }

    fn paste(&mut self, text: &str) {
        self.filter.paste(text);
        self.narrow();
    }

    fn click(&mut self, at: Position) -> Answer<W> {
        match usize::from(at.y)
            .checked_sub(1)
            .map(|row| row + self.top)
            .filter(|&row| row < self.matches.len())
        {
            Some(row) => {
                self.current = row;
                self.key(Key::plain(KeyCode::Enter))
            }
            None => Answer::Stay(None),
        }
    }
}
