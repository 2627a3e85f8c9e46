//! Every command and every construction, found by typing.

use crate::construct::Construction;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker};

impl Workbench {
    pub(super) fn open_palette(&mut self) {
        let commands = super::all()
            .filter(|command| command.name != "palette")
            .map(|command| {
                let key = self
                    .keymap
                    .keys(command.name)
                    .next()
                    .map_or(String::new(), |key| key.to_string());
                Choice::new(command.description, key, command.run).also(command.name)
            });
        let constructions = Construction::with_routes().map(|construction| {
            let choose = move |workbench: &mut Workbench| workbench.model.choose(construction);
            Choice::new(
                format!("Construction: {construction}"),
                construction.entry().group.title(),
                choose,
            )
        });
        self.ask(Picker::new(
            "Commands",
            commands.chain(constructions).collect(),
        ));
    }
}
