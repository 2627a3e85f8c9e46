//! Moving the expression's cursor: to a text, to a line and column, or to the error.

use crate::session::Pane;
use crate::text::{Diagnostic, Span};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{FindBar, Prompt};
use crate::workbench::editor::Editor;

impl Workbench {
    /// The bar starts with the selected text, so after a search it goes on with the same.
    pub fn ask_find(&mut self) {
        self.model.scene.pane = Pane::Expression;
        let editor = &self.model.editor;
        let selected = editor.selected_text().unwrap_or_default();
        let wanted = if selected.contains('\n') {
            ""
        } else {
            &selected
        };
        let find = |workbench: &mut Workbench, wanted: &str, search| {
            workbench.move_cursor(|editor| editor.find(wanted, search));
        };
        self.ask(FindBar::new(editor.text().to_string(), wanted, find));
    }

    pub fn ask_position(&mut self) {
        let editor = &self.model.editor;
        let has_lines = editor.text().has_line_end();
        let (line, column) = editor.line_and_column(editor.cursor());
        let (hint, here) = if has_lines {
            (
                "A line, or a line and a column, as in 12:5.",
                format!("{line}:{column}"),
            )
        } else {
            ("A column, counted from 1.", column.to_string())
        };
        let go = move |workbench: &mut Workbench, text: String| {
            if let Ok((line, column)) = position(&text, has_lines) {
                workbench.move_cursor(|editor| editor.go_to(line, column));
            }
        };
        let prompt = Prompt::new("Go to", hint, &here, go);
        self.ask(prompt.checked(move |text| position(text, has_lines).map(drop)));
    }

    pub fn go_to_error(&mut self) {
        if self.must_wait_for_text() {
            return;
        }
        match self.model.error().map(|error| error.span.start) {
            Some(offset) => self.move_cursor(|editor| editor.set_cursor(offset)),
            None => self.tell("The expression has no error."),
        }
    }

    fn move_cursor(&mut self, movement: impl FnOnce(&mut Editor)) {
        self.model.scene.pane = Pane::Expression;
        self.model.edit(|editor| {
            movement(editor);
            None
        });
    }
}

/// Reads `12:5`. One number is a line, or in a text of one line, a column.
fn position(text: &str, has_lines: bool) -> Result<(usize, usize), Diagnostic> {
    let numbers: Result<Vec<usize>, _> = text.split(':').map(|part| part.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[line]) if has_lines => Ok((line, 1)),
        Ok(&[column]) => Ok((1, column)),
        Ok(&[line, column]) => Ok((line, column)),
        _ => Err(Diagnostic::new(
            Span::new(0, text.chars().count()),
            "Write a number, or a line and a column as in 12:5.",
        )),
    }
}
