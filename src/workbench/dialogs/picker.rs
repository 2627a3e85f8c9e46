//! A list to choose from, narrowed by typing.

use std::cmp::Reverse;
use std::rc::Rc;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::{HighlightSpacing, List, ListState, StatefulWidget};

use super::dialog::{Callback, Dialog, Response};
use super::field::{draw_field, place_field};
use crate::text::{Charset, width};
use crate::workbench::canvas::{Canvas, Line, scrolled_to};
use crate::workbench::editor::Editor;
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::theme::Role;

type SharedCallback<W> = Rc<dyn Fn(&mut W)>;
type TextCallback<W> = Box<dyn FnOnce(&mut W, &str, Key)>;

pub struct Choice<W> {
    label: String,
    detail: String,
    /// Further words that find it. Typed alone, the first finds it before any other choice.
    aliases: String,
    choose: SharedCallback<W>,
    preview: Option<SharedCallback<W>>,
}

pub struct Picker<W> {
    title: String,
    choices: Vec<Choice<W>>,
    cancel: Option<Callback<W>>,
    /// What is shown when nothing matches, and what Enter or Tab then does with the text.
    no_match_hint: &'static str,
    take_typed: Option<TextCallback<W>>,
    filter: Editor,
    /// Indices of the choices that match, the best first.
    matches: Vec<usize>,
    /// The selected match and the first visible one, as indices into `matches`.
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

    pub fn with_aliases(self, aliases: &str) -> Choice<W> {
        Choice {
            aliases: aliases.into(),
            ..self
        }
    }

    /// All that finds it. Without the last blank, nucleo misses a substring at the end of a non-ASCII text.
    fn words(&self) -> String {
        format!("{} {} {} ", self.label, self.aliases, self.detail).to_lowercase()
    }

    /// The choice's row in a list of this width.
    fn line(&self, cells: usize, charset: Charset) -> Line {
        let detail = Line::of(format!("  {} ", self.detail), Role::Muted);
        let room = cells.saturating_sub(detail.width(charset));
        Line::of(&self.label, Role::Text)
            .padded(room, charset)
            .then(detail)
    }
}

impl<W: 'static> Picker<W> {
    pub fn new(title: impl ToString, choices: Vec<Choice<W>>) -> Picker<W> {
        Picker {
            title: title.to_string(),
            matches: (0..choices.len()).collect(),
            choices,
            cancel: None,
            no_match_hint: "nothing matches",
            take_typed: None,
            filter: Editor::one_line("", Charset::Unicode),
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
    pub fn on_cancel(self, cancel: impl FnOnce(&mut W) + 'static) -> Picker<W> {
        Picker {
            cancel: Some(Box::new(cancel)),
            ..self
        }
    }

    /// Lets Enter or Tab pass a text that matches nothing to `take`.
    pub fn or_typed(
        self,
        hint: &'static str,
        take: impl FnOnce(&mut W, &str, Key) + 'static,
    ) -> Picker<W> {
        Picker {
            no_match_hint: hint,
            take_typed: Some(Box::new(take)),
            ..self
        }
    }

    /// Finds the choices that contain every word of the filter. If there are none, a word of the
    /// filter may leave out letters of a word, but not its first.
    fn narrow(&mut self) {
        self.current = 0;
        self.matches = self.ranked();
        // That would take the name of a file that is not listed for some other choice.
        if self.matches.is_empty() && self.take_typed.is_none() {
            let filter = self.filter.text().to_string().to_lowercase();
            let is_match = |&index: &usize| {
                let words = self.choices[index].words();
                let has = |short| words.split(' ').any(|word| abbreviates(short, word));
                filter.split_whitespace().all(has)
            };
            self.matches = (0..self.choices.len()).filter(is_match).collect();
        }
    }

    /// A choice that is named exactly comes first, and the rest go by nucleo's score.
    fn ranked(&self) -> Vec<usize> {
        let filter = self.filter.text().to_string().trim().to_lowercase();
        if filter.is_empty() {
            return (0..self.choices.len()).collect();
        }
        let kind = AtomKind::Substring;
        let pattern = Pattern::new(&filter, CaseMatching::Ignore, Normalization::Smart, kind);
        let mut config = Config::DEFAULT;
        config.prefer_prefix = true;
        let mut matcher = Matcher::new(config);
        let mut characters = Vec::new();
        let mut ranked = Vec::new();
        for (index, choice) in self.choices.iter().enumerate() {
            let label = choice.label.to_lowercase();
            let words = choice.words();
            let words = Utf32Str::new(&words, &mut characters);
            if let Some(score) = pattern.score(words, &mut matcher) {
                let is_alias = choice.aliases.split(' ').next() == Some(&filter);
                let is_label = label == filter || label.rsplit(' ').next() == Some(&filter);
                ranked.push((Reverse((is_alias, is_label, score)), index));
            }
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    /// The index of the selected choice.
    fn selected(&self) -> Option<usize> {
        self.matches.get(self.current).copied()
    }

    fn submit(&mut self, key: Key) -> Response<W> {
        if let Some(index) = self.selected() {
            let choose = self.choices[index].choose.clone();
            return Response::Close(Some(Box::new(move |workbench| choose(workbench))));
        }
        let Some(take) = self.take_typed.take() else {
            return Response::Stay(None);
        };
        let text = self.filter.text().to_string();
        Response::Close(Some(Box::new(move |workbench| take(workbench, &text, key))))
    }

    fn preview(&self) -> Option<Callback<W>> {
        let preview = self.choices[self.selected()?].preview.clone()?;
        Some(Box::new(move |workbench| preview(workbench)))
    }
}

fn abbreviates(short: &str, word: &str) -> bool {
    let mut letters = word.chars();
    short.chars().next() == word.chars().next()
        && short.chars().all(|wanted| letters.any(|c| c == wanted))
}

impl<W: 'static> Dialog<W> for Picker<W> {
    fn size(&self) -> (usize, usize) {
        let mut widest = width(&self.title) + 16;
        for choice in &self.choices {
            widest = widest.max(width(&choice.label) + width(&choice.detail) + 6);
        }
        (widest.clamp(44, 100), self.matches.len().clamp(1, 24) + 1)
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
        if self.filter.text().is_empty() {
            canvas.write(4, 0, &Line::of("type to narrow", Role::Muted));
        }
        draw_field(canvas, &self.filter, None);
        if self.matches.is_empty() {
            canvas.write(2, 1, &Line::of(self.no_match_hint, Role::Muted));
        }
        let rows = canvas.height().saturating_sub(1);
        let cells = canvas.width().saturating_sub(2);
        let visible = self.matches.iter().skip(self.top).take(rows);
        let lines: Vec<Line> = visible
            .map(|&index| self.choices[index].line(cells, canvas.charset))
            .collect();
        let marker = canvas.charset.pick("▸ ", "> ");
        let list = List::new(lines.iter().map(|line| canvas.text(line, cells)))
            .highlight_symbol(Span::styled(marker, canvas.theme.style(Role::Accent)))
            .highlight_spacing(HighlightSpacing::Always)
            .highlight_style(canvas.theme.style(Role::Selected));
        let mut state = ListState::default().with_selected(self.current.checked_sub(self.top));
        list.render(canvas.rows_from(1), canvas.cells, &mut state);
        canvas.scroll_bar(self.top, rows, self.matches.len());
    }

    fn key(&mut self, key: Key) -> Response<W> {
        let last = self.matches.len().saturating_sub(1);
        let selected_before = self.selected();
        match key.code {
            KeyCode::Esc => return Response::Close(self.cancel.take()),
            KeyCode::Enter => return self.submit(key),
            KeyCode::Tab if self.matches.is_empty() => return self.submit(key),
            KeyCode::Up => self.current = self.current.checked_sub(1).unwrap_or(last),
            KeyCode::Down | KeyCode::Tab => self.current = (self.current + 1) % (last + 1),
            KeyCode::PageUp => self.current = self.current.saturating_sub(10),
            KeyCode::PageDown => self.current = (self.current + 10).min(last),
            _ => {
                let edit = self.filter.key(key);
                if edit.is_some() {
                    self.narrow();
                }
            }
        }
        if self.selected() == selected_before {
            Response::Stay(None)
        } else {
            Response::Stay(self.preview())
        }
    }

    fn paste(&mut self, text: &str) -> Response<W> {
        self.filter.paste(text);
        self.narrow();
        Response::Stay(self.preview())
    }

    fn click(&mut self, at: Position) -> Response<W> {
        // The first row holds the filter.
        let row = usize::from(at.y);
        if row == 0 || self.top + row > self.matches.len() {
            return Response::Stay(None);
        }
        self.current = self.top + row - 1;
        self.submit(Key::plain(KeyCode::Enter))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seeded::config;

    fn picker(labels: &[&str]) -> Picker<()> {
        let choices = labels.iter().map(|label| Choice::new(label, "", |_| ()));
        Picker::new("", choices.collect())
    }

    fn matches(mut picker: Picker<()>, filter: &str) -> Vec<usize> {
        picker.paste(filter);
        picker.matches
    }

    #[test]
    fn an_exact_name_comes_first_and_letters_may_be_skipped() {
        let labels = ["Follow the cursor", "Construction: follow", "Save"];
        assert_eq!(matches(picker(&labels), "follow"), [1, 0]);
        assert_eq!(matches(picker(&labels), "cnstr FLW"), [1]);
        assert!(matches(picker(&labels), "flcr").is_empty());
        assert_eq!(matches(picker(&labels), " "), [0, 1, 2]);
        assert!(matches(picker(&labels).or_typed("", |_, _, _| ()), "flw").is_empty());
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn any_part_of_a_label_finds_it(
            label in prop::collection::vec(prop::sample::select(&['a', 'B', 'ε', 'É', '.', '1', ' '][..]), 0..8),
            start in 0..8_usize,
            length in 0..8_usize,
        ) {
            let part: String = label.iter().skip(start).take(length).collect();
            let label = String::from_iter(label);
            prop_assert_eq!(matches(picker(&[&label]), &part), [0]);
            prop_assert_eq!(matches(picker(&[&label]).or_typed("", |_, _, _| ()), &part), [0]);
        }
    }
}
