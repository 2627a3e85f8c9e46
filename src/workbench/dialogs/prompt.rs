//! One line of text to be typed in.

use ratatui::layout::Rect;

use super::dialog::{Dialog, Response};
use super::field::{draw_field, place_field};
use crate::text::{Charset, Diagnostic, plural};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::editor::Editor;
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::theme::Role;

type Check = Box<dyn Fn(&str) -> Result<(), Diagnostic>>;
/// Gives the part of a text that is complete, and the words that may follow that part.
type Complete = fn(&str) -> (&str, Vec<String>);
type Submit<W> = Box<dyn FnOnce(&mut W, String)>;

pub struct Prompt<W> {
    title: String,
    hint: String,
    field: Editor,
    check: Check,
    complete: Option<Complete>,
    /// The completions that the last Tab could not choose between.
    candidates: Vec<String>,
    error: Option<Diagnostic>,
    submit: Option<Submit<W>>,
}

impl<W: 'static> Prompt<W> {
    /// Typing replaces the `text` that it starts with.
    pub fn new(
        title: &str,
        hint: &str,
        text: &str,
        submit: impl FnOnce(&mut W, String) + 'static,
    ) -> Prompt<W> {
        let mut field = Editor::one_line(text, Charset::Unicode);
        field.select_all();
        Prompt {
            title: title.into(),
            hint: hint.into(),
            field,
            check: Box::new(|_| Ok(())),
            complete: None,
            candidates: Vec::new(),
            error: None,
            submit: Some(Box::new(submit)),
        }
    }

    /// Typing adds to the text instead.
    pub fn at_end(mut self) -> Prompt<W> {
        self.field.set_cursor(usize::MAX);
        self
    }

    /// Text that fails the check stays in the prompt, with the place underlined.
    pub fn checked(self, check: impl Fn(&str) -> Result<(), Diagnostic> + 'static) -> Prompt<W> {
        Prompt {
            check: Box::new(check),
            ..self
        }
    }

    /// Lets Tab complete the text.
    pub fn completed_by(mut self, complete: Complete) -> Prompt<W> {
        self.complete = Some(complete);
        self
    }

    /// Adds what all the completions have in common.
    fn complete(&mut self) {
        let Some(complete) = self.complete else {
            return;
        };
        let typed = self.field.text().to_string();
        let (done, mut words) = complete(&typed);
        let Some(first) = words.first() else {
            self.error = (self.check)(&typed).err();
            return;
        };
        let mut common = first.clone();
        while !words.iter().all(|word| word.starts_with(&common)) {
            common.pop();
        }
        let text = format!("{done}{common}");
        // After a folder, show what is in it.
        if words.len() == 1 {
            words = complete(&text).1;
            words.retain(|word| *word != common);
        }
        self.field.set_text(text);
        self.field.set_cursor(usize::MAX);
        self.candidates = words;
        self.error = None;
    }
}

impl<W: 'static> Dialog<W> for Prompt<W> {
    fn size(&self) -> (usize, usize) {
        (70, if self.candidates.len() > 6 { 9 } else { 3 })
    }

    fn place(&mut self, inside: Rect, charset: Charset) {
        place_field(&mut self.field, inside, charset);
    }

    fn draw(&self, canvas: &mut Canvas) {
        let remark = match self.candidates.len() {
            _ if self.complete.is_none() => String::new(),
            0 => "Tab completes".into(),
            count => plural(count as u64, "name"),
        };
        canvas.title(&self.title, Line::of(remark, Role::Muted));
        canvas.footer("Enter", "done");
        let error_span = self.error.as_ref().map(|error| error.span);
        draw_field(canvas, &self.field, error_span);
        match &self.error {
            Some(error) => canvas.paragraph(1, &error.message, Role::Error),
            None if self.candidates.is_empty() => canvas.paragraph(1, &self.hint, Role::Muted),
            None => {
                let shown = &self.candidates[..self.candidates.len().min(200)];
                canvas.paragraph(1, &shown.join("  "), Role::Text);
            }
        }
    }

    fn key(&mut self, key: Key) -> Response<W> {
        self.candidates.clear();
        match key.code {
            KeyCode::Tab => self.complete(),
            KeyCode::Esc => return Response::Close(None),
            KeyCode::Enter => {
                let text = self.field.text().to_string();
                self.error = (self.check)(&text).err();
                if self.error.is_none()
                    && let Some(submit) = self.submit.take()
                {
                    return Response::Close(Some(Box::new(move |workbench| {
                        submit(workbench, text)
                    })));
                }
            }
            _ if key == Key::ctrl('a') => self.field.select_all(),
            _ if key == Key::ctrl('z') => {
                self.field.undo();
                self.error = None;
            }
            _ => {
                let edit = self.field.key(key);
                if edit.is_some() {
                    self.error = None;
                }
            }
        }
        Response::Stay(None)
    }

    fn paste(&mut self, text: &str) -> Response<W> {
        self.field.paste(text);
        self.error = None;
        Response::Stay(None)
    }
}
