//! Every command and every construction, found by typing.

use super::command::Command;
use crate::construct::Construction;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker};

pub fn open(workbench: &mut Workbench, commands: impl Iterator<Item = &'static Command>) {
    let mut choices = Vec::new();
    for command in commands.filter(|command| command.name != "palette") {
        let key = workbench.keymap.keys(command.name).first();
        let key = key.map_or(String::new(), |key| key.to_string());
        choices.push(Choice::new(command.description, key, command.run).with_aliases(command.name));
    }
    for construction in Construction::with_routes() {
        let label = format!("Construction: {construction}");
        let choose = move |workbench: &mut Workbench| workbench.model.choose(construction);
        choices.push(Choice::new(
            label,
            construction.entry().group.title(),
            choose,
        ));
    }
    workbench.ask(Picker::new("Commands", choices));
}
