//! The theme, how graphs are drawn, and the mouse.

use crate::text::Charset;
use crate::workbench::app::{Effect, Workbench};
use crate::workbench::config::Config;
use crate::workbench::dialogs::{Choice, Picker};
use crate::workbench::theme::Theme;

impl Workbench {
    pub fn pick_theme(&mut self) {
        let names = Theme::names(self.autosave_config.directories.as_ref());
        let current = names.iter().position(|name| name == self.theme.name());
        let mut choices = Vec::new();
        for name in names {
            let chosen = name.clone();
            let choice = Choice::new(&name, "", move |workbench: &mut Workbench| {
                workbench.choose_theme(&chosen)
            });
            choices.push(choice.previewed(move |workbench| _ = workbench.try_theme(&name)));
        }
        let before = self.theme.clone();
        let picker = Picker::new("Theme", choices).starting_at(current.unwrap_or(0));
        self.ask(picker.on_cancel(|workbench| workbench.theme = before));
    }

    pub fn toggle_ascii(&mut self) {
        self.model
            .set_charset(self.model.charset.pick(Charset::Ascii, Charset::Unicode));
    }

    pub fn toggle_arcs_apart(&mut self) {
        self.model.draws_apart = !self.model.draws_apart;
        self.tell(if self.model.draws_apart {
            "Each arc gets a line of its own, unless there are very many."
        } else {
            "Arcs share lines, which keeps a graph small."
        });
    }

    pub fn toggle_mouse(&mut self) {
        self.has_mouse = !self.has_mouse;
        self.effects.push(Effect::Mouse(self.has_mouse));
        self.tell(if self.has_mouse {
            "The mouse clicks and scrolls."
        } else {
            "The mouse is left to the terminal, to select text."
        });
    }

    fn choose_theme(&mut self, name: &str) {
        if self.try_theme(name)
            && let Some(directories) = &self.autosave_config.directories
            && let Err(error) = Config::remember_theme(directories, name)
        {
            self.complain(format!("The theme is set for now only: {error}"));
        }
    }

    /// Says whether the theme could be loaded.
    fn try_theme(&mut self, name: &str) -> bool {
        match Theme::load(name, self.autosave_config.directories.as_ref(), self.depth) {
            Ok(theme) => {
                self.theme = theme;
                true
            }
            Err(error) => {
                self.complain(error);
                false
            }
        }
    }
}
