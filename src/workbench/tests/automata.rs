//! Automata from files: in the editor, as operands and as references.

use std::fs;

use super::driver::{Driver, JFLAP};
use crate::automaton::{Budget, Limits};
use crate::construct::Construction;
use crate::expr::Syntax;
use crate::session::Overrides;
use crate::transform::Operation;
use crate::workbench::app::Effect;
use crate::workbench::layout::Slot;
use crate::workbench::loaded::Loaded;
use crate::workbench::{Launch, Start};

/// The words that end in `ab`, with 4 states and 5 transitions. The subset construction gives 4
/// states and 8 transitions, and the minimal automaton has 3 and 6.
const ENDS_IN_AB: &str = "@NFA end * any\nany a any\nany b any\nany a mid\nmid b end\nend b lost\n";

/// Opens a file with Ctrl+O, in place of the expression `xyz*`.
fn over_an_expression(name: &str, text: &str) -> Driver {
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
fn an_opened_automaton_is_in_the_editor_and_no_expression_is() {
    let mut driver = Driver::starting(Start::Open(JFLAP.into())).sized(160, 50);
    driver.sees("▸as typed").misses("thompson");
    let scene = &driver.workbench.model.scene;
    assert_eq!(scene.syntax, Syntax::Automaton);
    assert!(scene.expression.to_string().starts_with("state "));
}

#[test]
fn a_file_is_compared_with_what_is_typed() {
    let mut driver = Driver::starting(Start::Open(JFLAP.into())).sized(160, 50);
    driver
        .press("Ctrl+R Enter")
        .answer(JFLAP)
        .sees("equal to number.jff");
    driver.command("to-expression").sees("equal to number.jff");
    driver.write("x").sees("only number.jff accepts");
    driver.press("F8").sees("rejected");
    driver.command("close-automaton").misses("number.jff");
}

#[test]
fn an_opened_automaton_has_one_list_of_operations() {
    let mut driver = over_an_expression("n.fa", ENDS_IN_AB).sized(120, 40);
    driver.sees("@NFA end * any").misses("thompson");
    driver
        .press("Tab Down")
        .sees("4 states · 8 transitions")
        .sees("{any,mid}");
    assert_eq!(
        driver.workbench.model.scene.operations,
        [Operation::Determinize]
    );
    driver.press("Down").sees("3 states · 6 transitions");
    driver
        .press("Shift+Tab Ctrl+Z")
        .sees("xyz*")
        .sees("▸follow");
    assert_eq!(driver.workbench.model.scene.operations, []);
}

#[test]
fn the_steps_are_those_of_the_opened_file() {
    let mut driver = over_an_expression("n.fa", ENDS_IN_AB);
    driver
        .command("view-steps")
        .sees("was read as it is")
        .misses("Building");
    driver.command("dfa").sees("Building dfa").sees("{any}");
}

#[test]
fn a_second_operand_is_asked_for_and_goes_with_its_operation() {
    let mut driver = over_an_expression("n.fa", ENDS_IN_AB).sized(160, 50);
    driver
        .press("Alt+T")
        .answer("intersect")
        .press("Enter")
        .answer("a(a+b)*");
    driver.sees("(mid,1)").sees("intersect with a(a+b)*");
    driver
        .press("Ctrl+R Enter")
        .answer("ab+a(a+b)*ab")
        .sees("equal to the reference");
    driver.command("view-steps").sees("pair").sees("(any,0)");
    driver
        .command("second")
        .answer("an operand")
        .sees("a(a+b)*");
    driver.command("then-back").misses("(mid,1)");
    assert_eq!(driver.workbench.model.scene.operands, []);
}

#[test]
fn a_released_session_shows_its_file_in_the_editor_and_stays_as_it_was() {
    let session = format!(
        "format = 1\n[[step]]\nexpression = '(a|b)*ab'\nsyntax = 'regex'\nword = 'a.'\n\
         imported = {{ name = 'n.fa', text = {ENDS_IN_AB:?} }}\n\
         [[step]]\nshow-imported = true\nthen = ['determinize']\n\
         [[step]]\nshow-imported = false\nthen = false\nedit = {{ at = 8, insert = 'b' }}\n"
    );
    let mut driver = opened("old.toml", &session, Overrides::default()).sized(160, 50);
    driver.sees("(a|b)*abb").sees("only n.fa accepts ab");
    driver
        .press("Ctrl+T Left")
        .sees("@NFA end * any")
        .sees("4 states · 8 transitions")
        .sees("equal to the expression")
        .sees("step 2 of 2 · rejected");
    driver.press("Left").sees("▸follow").sees("equal to n.fa");
    assert_eq!(
        driver.workbench.session.recorder.session().to_text(),
        session
    );
}

#[test]
fn named_states_are_drawn_traced_and_found_by_their_names() {
    let mut driver = over_an_expression("n.fa", ENDS_IN_AB).sized(120, 40);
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
    let mut driver = over_an_expression("n.json", &text.to_string());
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
        .sees("▸minimal ");
    let complete = Overrides {
        complete: true,
        ..Overrides::default()
    };
    opened("n.fa", ENDS_IN_AB, complete)
        .sees("5 states · 11 transitions")
        .sees("dead");
}

#[test]
fn a_long_file_is_read_once() {
    let mut driver = Driver::new("a");
    let path = driver.path("chain.txt");
    let arcs = String::from_iter((0..4000).map(|state| format!("{state} a {}\n", state + 1)));
    fs::write(&path, format!("start 0\nfinal 4000\n{arcs}")).unwrap();
    driver.workbench.open(&path);
    // Reading it again would now be over the limit.
    driver.workbench.model.limits = Limits::scaled(0.0);
    let budget = Budget::new(driver.workbench.model.limits);
    let config = &driver.workbench.autosave_config;
    assert!(Loaded::file(&path, None, config, &budget).is_err());
    driver.sees("▸as typed");
    assert_eq!(driver.workbench.model.error(), None);
}

#[test]
fn an_arrow_that_leads_nowhere_among_the_bars_keeps_the_chain() {
    let chain = [Operation::Determinize, Operation::Minimize];
    let overrides = Overrides {
        operations: chain.into(),
        ..Overrides::default()
    };
    let mut driver = opened("n.fa", ENDS_IN_AB, overrides);
    driver.press("Alt+5 Tab");
    assert_eq!(driver.workbench.focused(), Slot::Bars);
    driver.press("Left");
    assert_eq!(driver.workbench.model.scene.operations, chain);
}
