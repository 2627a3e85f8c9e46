//! Automata from files: their rows in the selector, their steps, and their states' names.

use std::fs;

use super::driver::{Driver, JFLAP};
use crate::automaton::{Budget, Limits};
use crate::construct::Construction;
use crate::session::Overrides;
use crate::transform::Transform;
use crate::workbench::app::Effect;
use crate::workbench::loaded::Loaded;
use crate::workbench::{Launch, Start};

/// The words that end in `ab`, with 4 states and 5 transitions. The subset construction gives 4
/// states and 8 transitions, and the minimal automaton has 3 and 6.
const ENDS_IN_AB: &str = "@NFA end * any\nany a any\nany b any\nany a mid\nmid b end\nend b lost\n";

/// Opens a file with Ctrl+O, beside the expression `xyz*`.
fn beside_an_expression(name: &str, text: &str) -> Driver {
    let mut driver = Driver::new("xyz*");
    let path = driver.path(name);
    fs::write(&path, text).unwrap();
    driver.press("Ctrl+O").answer(path.display());
    driver
}

fn opened(name: &str, text: &str, overrides: Overrides) -> Driver {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join(name);
    fs::write(&path, text).unwrap();
    Driver::launch(
        Launch {
            start: Start::Open(path),
            overrides,
            ..Launch::default()
        },
        home,
    )
}

#[test]
fn an_imported_automaton_is_shown_traced_and_compared() {
    let mut driver = Driver::starting(Start::Open(JFLAP.into())).sized(160, 50);
    driver.sees("▸number.jff").sees("equal to number.jff");
    driver.write("x").sees("only number.jff accepts");
    driver.press("F8").sees("accepted");
    driver.command("to-expression").sees("equal to number.jff");
    driver.command("close-automaton").misses("number.jff");
}

#[test]
fn the_rows_under_a_file_are_those_of_the_file() {
    let mut driver = beside_an_expression("n.fa", ENDS_IN_AB);
    let rows = [
        "▸n.fa             4   5",
        "remove-epsilon   4   5",
        "dfa              4   8",
        "minimal          3   6",
        "trim             3   4",
        "of the expression",
    ];
    let (_, top) = driver.find(rows[0]);
    assert_eq!(rows.map(|row| driver.find(row).1 - top), [0, 1, 2, 3, 7, 9]);

    driver
        .press("Down Down")
        .sees("4 states · 8 transitions")
        .sees("{any,mid}");
    assert_eq!(
        driver.workbench.model.scene.transforms,
        [Transform::Determinize]
    );
    driver.press("Down").sees("3 states · 6 transitions");
    driver
        .press("Down Down Down Down Down Down Down")
        .sees("▸thompson")
        .misses("any");
    assert_eq!(driver.workbench.model.scene.transforms, []);
}

#[test]
fn a_transform_of_a_file_does_not_outlive_the_file() {
    let mut driver = beside_an_expression("n.fa", ENDS_IN_AB);
    driver.command("dfa").sees("4 states · 8 transitions");
    driver.command("close-automaton").sees("▸follow");
    assert_eq!(driver.workbench.model.scene.transforms, []);
}

#[test]
fn the_steps_are_those_of_the_selected_file() {
    let mut driver = beside_an_expression("n.fa", ENDS_IN_AB);
    driver
        .command("view-steps")
        .sees("was read as it is")
        .misses("Building");
    driver
        .press("Down Down")
        .sees("Building dfa of n.fa")
        .sees("{any}")
        .sees(" 1 of ");
}

#[test]
fn named_states_are_drawn_traced_and_found_by_their_names() {
    let mut driver = beside_an_expression("n.fa", ENDS_IN_AB).sized(120, 40);
    driver.sees("│ mid ├").sees("any,mid");
    driver.press("Shift+Tab").write("ab");
    driver
        .sees("{any,mid} ─b→ {any,end}")
        .sees("path any ─a→ mid ─b→ end");
    driver.press("Shift+Tab #").answer("mid").sees("[mid]");
    driver
        .press("Enter")
        .sees("Arcs of state mid")
        .sees("mid ─b→ end");
}

#[test]
fn names_are_exported_exactly() {
    let names = ["tab\there", "e\u{301}"];
    let text = serde_json::json!({
        "states": [
            {"id": 0, "label": names[0], "initial": true, "final": false},
            {"id": 1, "label": names[1], "initial": false, "final": true},
        ],
        "transitions": [{"from": 0, "label": "a", "to": 1}],
    });
    let mut driver = beside_an_expression("n.json", &text.to_string());
    driver.press("Ctrl+K").answer("json");
    let [Effect::Copy(copied)] = &driver.workbench.effects[..] else {
        panic!("nothing was copied");
    };
    let exported: serde_json::Value = serde_json::from_str(copied).unwrap();
    assert_eq!(
        [0, 1].map(|state| &exported["states"][state]["label"]),
        names
    );
}

#[test]
fn an_expression_that_looks_like_a_setting_opens_as_an_expression() {
    let driver = opened("pattern.txt", "format=json\n", Overrides::default());
    assert_eq!(driver.workbench.model.scene.expression, "format=json");
}

#[test]
fn options_apply_to_an_opened_automaton() {
    let minimal = Overrides {
        construction: Some(Construction::named("minimal")),
        ..Overrides::default()
    };
    opened("n.fa", ENDS_IN_AB, minimal)
        .sees("3 states · 6 transitions")
        .sees("▸minimal          3   6");
    let complete = Overrides {
        complete: true,
        ..Overrides::default()
    };
    opened("n.fa", ENDS_IN_AB, complete)
        .sees("5 states · 11 transitions")
        .sees("dead");
}

#[test]
fn a_file_is_read_once() {
    let mut driver = Driver::new("a");
    driver.workbench.open(JFLAP.as_ref());
    // Reading it again would now be over the limit.
    driver.workbench.model.limits = Limits::scaled(0.0);
    let budget = Budget::new(driver.workbench.model.limits);
    let config = &driver.workbench.autosave_config;
    assert!(Loaded::file(JFLAP.as_ref(), None, config, &budget).is_err());
    driver.sees("▸number.jff");
}
