//! The theme, the characters drawn with, and the mouse.

use crate::text::Charset;
use crate::workbench::app::{Effect, Workbench};
use crate::workbench::config::Config;
use crate::workbench::dialogs::{Choice, Picker};
use crate::workbench::theme::Theme;

impl Workbench {
    pub fn pick_theme(&mut self) {
        let names = Theme::names(self.keeper.directories.as_ref());
        let (before, current) = (
            self.theme.clone(),
            names.iter().position(|name| name == self.theme.name()),
        );
        let choices = names.into_iter().map(|name| {
            let (chosen, previewed) = (name.clone(), name.clone());
            let choice = Choice::new(name, "", move |workbench: &mut Workbench| {
                workbench.choose_theme(&chosen)
            });
            choice.previewed(move |workbench| _ = workbench.try_theme(&previewed))
        });
        let picker = Picker::new("Theme", choices.collect()).starting_at(current.unwrap_or(0));
        self.ask(picker.or_else(|workbench| workbench.theme = before));
    }

    pub fn toggle_ascii(&mut self) {
        self.model
            .set_charset(self.model.charset.pick(Charset::Ascii, Charset::Unicode));
    }

    pub fn toggle_mouse(&mut self) {
        self.has_mouse ^= true;
        self.effects.push(Effect::Mouse(self.has_mouse));
        self.tell(if self.has_mouse {
            "The mouse clicks and scrolls."
        } else {
            "The mouse is left to the terminal, to select text."
        });
    }

    fn choose_theme(&mut self, name: &str) {
        let directories = self
            .keeper
            .directories
            .clone()
            .filter(|_| self.try_theme(name));
        if let Some(Err(error)) =
            directories.map(|directories| Config::remember_theme(&directories, name))
        {
            self.complain(format!("The theme is set for now only: {error}"));
        }
    }

    fn try_theme(&mut self, name: &str) -> bool {
        let theme = Theme::load(name, self.keeper.directories.as_ref(), self.depth);
        theme
            .map(|theme| self.theme = theme)
            .map_err(|error| self.complain(error))
            .is_ok()
    }
}
