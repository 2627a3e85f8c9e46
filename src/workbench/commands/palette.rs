//! Every command, construction, operation and lesson, found by the words that people use.

use super::command::Command;
use crate::construct::{Construction, Group};
use crate::session::BUNDLED;
use crate::transform::{Method, Operation};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker};

pub fn open(workbench: &mut Workbench, commands: impl Iterator<Item = &'static Command>) {
    let commands = commands.filter(|command| command.name != "palette");
    let mut choices: Vec<_> = commands.map(|command| choice(workbench, command)).collect();
    for construction in Construction::with_searches() {
        let entry = construction.entry();
        let kind = match entry.group {
            Group::Epsilon => "nfa epsilon lambda",
            Group::EpsilonFree | Group::Route | Group::Search => "nfa",
            Group::Deterministic => "dfa",
        };
        let aliases = format!("{construction} {} {kind}", entry.synonyms.join(" "));
        let label = format!("Construction: {construction}");
        let choose = move |workbench: &mut Workbench| workbench.choose_construction(construction);
        choices.push(Choice::new(label, entry.group.title(), choose).with_aliases(&aliases));
    }
    for &operation in Operation::ALL {
        let label = format!("Then {operation}: {}", operation.entry().summary);
        let add = move |workbench: &mut Workbench| workbench.add_operation(operation);
        let aliases = format!(
            "{operation} {} operation transform",
            operation.entry().words()
        );
        choices.push(Choice::new(label, "", add).with_aliases(&aliases));
    }
    for &method in Method::ALL.iter().filter(|&&it| it != Method::Eliminate) {
        let label = format!("To an expression, by {}", method.entry().title);
        let ask = move |workbench: &mut Workbench| workbench.ask_order(method);
        choices.push(Choice::new(label, "", ask).with_aliases(method.name()));
    }
    for bundled in BUNDLED {
        let label = format!("Lesson: {}", bundled.title());
        let replay = |workbench: &mut Workbench| workbench.replay_bundled(bundled);
        let aliases = format!("{} tutorial learn", bundled.name);
        choices.push(Choice::new(label, "", replay).with_aliases(&aliases));
    }
    workbench.ask(Picker::new("Commands", choices));
}

/// A menu of a few commands.
pub fn offer(workbench: &mut Workbench, title: &str, commands: &[Command]) {
    let choices = commands.iter().map(|command| choice(workbench, command));
    workbench.ask(Picker::new(title, choices.collect()));
}

fn choice(workbench: &Workbench, command: &Command) -> Choice<Workbench> {
    let key = match workbench.keymap.keys(command.name) {
        [] => String::new(),
        _ => workbench.key(command.name).replace('`', "") + &command.scope.place(),
    };
    let aliases = format!("{} {}", command.name, command.words);
    Choice::new(command.description, key, command.run).with_aliases(&aliases)
}
