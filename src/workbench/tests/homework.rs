//! Typing an automaton, transforming it in a chain, and reading off the work.

use super::driver::Driver;
use crate::expr::Syntax;
use crate::transform::Operation;
use crate::workbench::Start;
use crate::workbench::terminal::Input;
use crate::workbench::theme::Role;

/// The words that end in `ab`.
const TABLE: &str = "state  a    b\n-> p   p,q  p\n   q   -    r\n * r   -    -";

fn typed(text: &str) -> Driver {
    let mut driver = Driver::new("");
    driver.send(Input::Paste(text.into())).press("F3");
    assert_eq!(driver.workbench.model.scene.syntax, Syntax::Automaton);
    driver
}

#[test]
fn an_automaton_is_followed_at_each_key() {
    let mut driver = Driver::new("");
    driver.press("F3 F3 Ctrl+R Enter").answer("ab*");
    driver
        .write("start p")
        .press("Enter")
        .write("final q")
        .press("Enter");
    driver
        .write("p a q")
        .sees("2 states · 1 transition")
        .sees("subset of the reference");
    driver
        .press("Shift+Tab")
        .write("ab")
        .sees("rejected")
        .press("Tab");
    driver
        .press("Enter")
        .write("q b q")
        .sees("equal to the reference");
    driver.sees("accepted").sees("path p ─a→ q ─b→ q");
}

#[test]
fn a_pasted_table_offers_the_switch_and_so_does_an_expression() {
    let mut driver = Driver::new("");
    driver.send(Input::Paste(TABLE.into()));
    driver
        .sees("looks like an automaton")
        .sees("Ctrl+D switches");
    driver.press("F3").sees("3 states · 4 transitions");
    driver
        .press("Ctrl+A")
        .write("(a+b)*")
        .sees("looks like an expression");
    driver.press("F3").sees("(a₁+b₂)*");
}

#[test]
fn the_title_says_how_the_text_was_read() {
    let mut driver = typed(TABLE);
    driver.sees("a table: 3 states over a, b").press("Ctrl+A");
    driver.write("S -> aS | b").sees("a grammar: 2 states");
}

#[test]
fn the_editor_grows_with_the_table() {
    let rows = (1..12).map(|row| format!("\n   s{row}  s{}", row + 1));
    let text = format!("state   a\n-> s0  s1{}\n * s12 -", String::from_iter(rows));
    typed(&text).sees("state   a").sees(" * s12 -");
}

#[test]
fn an_error_points_at_its_cell_and_the_last_automaton_stays() {
    let mut driver = typed(TABLE);
    driver.write("  x").sees("3 states · 4 transitions");
    let (x, y) = driver.find("-  x");
    let error = driver.workbench.theme.style(Role::ErrorSpan).fg;
    assert_eq!(driver.cells()[(x + 3, y)].style().fg, error);
    assert_ne!(driver.cells()[(x, y)].style().fg, error);
}

#[test]
fn the_name_at_the_cursor_lights_its_state() {
    let mut driver = typed(TABLE);
    driver.press("Up Home Right Right Right");
    assert_eq!(driver.workbench.model.links.states.len(), 1);
    let (x, y) = driver.find("│ q ├");
    assert_eq!(
        driver.cells()[(x + 2, y)].style().fg,
        driver.workbench.theme.style(Role::Linked).fg
    );
}

#[test]
fn the_selector_lists_the_transforms_with_live_sizes() {
    let mut driver = typed(TABLE).sized(80, 30);
    let sizes = |driver: &mut Driver, name: &str| {
        let screen = driver.screen();
        let (_, rest) = screen.split_once(&format!("│  {name} ")).unwrap();
        Vec::from_iter(rest.split_whitespace().take(2)).join(" ")
    };
    assert_eq!(sizes(&mut driver, "dfa"), "3 6");
    driver.misses("trim").command("fold-all");
    assert_eq!(sizes(&mut driver, "complete"), "4 9");
    assert_eq!(sizes(&mut driver, "trim"), "3 4");
    driver.press("Backspace").write("r");
    assert_eq!(sizes(&mut driver, "trim"), "3 5");
}

#[test]
fn a_chain_grows_and_is_taken_back() {
    let mut driver = Driver::new("ab");
    driver
        .press("Alt+T")
        .answer("reverse")
        .press("Alt+T")
        .answer("complement");
    driver
        .sees("╰reverse")
        .sees("╰complement")
        .sees("follow, then reverse, then complement");
    driver.press("Shift+Tab").write("ba").sees("rejected");
    driver
        .press("Shift+Tab <")
        .sees("accepted")
        .misses("complement");
    assert_eq!(
        driver.workbench.model.scene.operations,
        [Operation::Reverse]
    );
    driver.press("< <").sees("no operation to take back");
}

#[test]
fn the_subset_table_grows_row_by_row() {
    let mut driver = typed(TABLE);
    driver
        .press("Tab Down Enter")
        .sees("Building dfa")
        .sees(" 1 of ");
    driver
        .press("Right")
        .sees("→   {p}         A          B  A");
    driver.misses("{p,q}       B          B").misses("*  {p,r}");
    driver.press("Right").sees("{p,q}       B          B  C");
    driver.press("End").sees("*  {p,r}       C          B  A");
}

#[test]
fn the_steps_are_those_of_the_last_link() {
    let mut driver = Driver::new("(a+b)*ab");
    driver
        .command("thompson")
        .command("determinize")
        .command("minimize")
        .press("Alt+4");
    driver.sees("Applying minimize").sees(" 1 of ");
    let first = &driver.workbench.model.steps_page().unwrap().reasons[0];
    assert!(first.contains("final"), "{first}");
}

#[test]
fn states_are_eliminated_in_the_users_order() {
    let mut driver = typed(TABLE);
    driver
        .command("eliminate")
        .answer("q, x")
        .sees("unknown state");
    driver
        .press("Ctrl+A")
        .answer("r, q")
        .sees("Eliminating the states");
    let page = driver.workbench.model.steps_page().unwrap();
    assert!(page.reasons[1].contains("liminate r"), "{:?}", page.reasons);
    assert!(page.reasons[2].contains("liminate q"), "{:?}", page.reasons);
    driver.press("End").sees("(a+b)*ab");

    driver.command("to-expression");
    assert_eq!(driver.workbench.model.scene.expression, "(a+b)*ab");
    driver.press("Ctrl+Z");
    let scene = &driver.workbench.model.scene;
    assert_eq!(
        (&scene.expression, scene.syntax),
        (&TABLE.into(), Syntax::Automaton)
    );
}

#[test]
fn the_automaton_on_screen_becomes_a_table_for_the_same_language() {
    let mut driver = Driver::new("(a+b)*ab");
    driver
        .press("Ctrl+R Enter")
        .command("thompson")
        .command("determinize");
    driver
        .command("edit-table")
        .sees("equal to the reference")
        .sees("▸as typed");
    assert_eq!(driver.workbench.model.scene.operations, []);
    driver.press("Ctrl+Z").sees("(a₁+b₂)*a₃b₄");
}

#[test]
fn a_typed_automaton_can_be_the_reference_of_an_expression() {
    let mut driver = typed(TABLE);
    driver
        .press("Ctrl+R")
        .answer("editor")
        .press("Ctrl+A Backspace F3");
    driver.write("b*ab").sees("only the reference accepts aab");
    driver
        .press("Ctrl+A")
        .write("(a+b)*ab")
        .sees("equal to the reference");
}

#[test]
fn the_frozen_sample_of_typed_automata_replays() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/fixtures/sessions/format-1-automata.toml"
    );
    let mut driver = Driver::starting(Start::Replay(path.into())).sized(120, 40);
    driver
        .sees("3 states · 4 transitions")
        .sees("equal to the reference");
    driver
        .press("Right")
        .sees("dfa, then complement")
        .sees("only the result accepts");
    driver
        .press("Right")
        .sees("Eliminating the states")
        .sees("(a+b)*ab");
    driver.press("Right").sees("read as it is");
}

#[test]
fn a_reference_keeps_the_syntax_that_it_was_typed_in() {
    let mut driver = Driver::new("[ab]*abb");
    driver
        .press("Ctrl+R")
        .answer("(a+b)*abb")
        .press("F3")
        .sees("equal");
    driver
        .press("Ctrl+R")
        .answer("a+b")
        .command("type-automaton");
    driver
        .send(Input::Paste("start p\nfinal r\np a q\nq a q\nq b r".into()))
        .sees("equal");
    let session = driver.workbench.session.recorder.session().to_text();
    assert!(
        session.contains("reference = { syntax = \"regex\", text = \"a+b\" }"),
        "{session}"
    );
    // Beside an automaton, an expression is in the textbook syntax.
    driver
        .press("Ctrl+R")
        .answer("aa*b+b")
        .sees("subset of the reference");
}
