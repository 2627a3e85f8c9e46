//! What each pane shows, and how the panes are linked.

use crossterm::event::{MouseButton, MouseEventKind};

use super::driver::{Driver, RUNNING_EXAMPLE};
use crate::automaton::{Limits, State};
use crate::workbench::keys::Key;
use crate::workbench::terminal::Input;
use crate::workbench::theme::Role;
use crate::workbench::{Launch, Start};

const CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Left);

fn colour_at(driver: &mut Driver, text: &str, offset: u16) -> Option<ratatui::style::Color> {
    let (x, y) = driver.find(text);
    driver.cells()[(x + offset, y)].style().fg
}

#[test]
fn typing_replaces_the_example_and_the_sizes_follow_each_key() {
    let mut driver = Driver::starting(Start::Example);
    driver
        .sees("an example")
        .write("a")
        .misses("an example")
        .sees("position        2    1");
    driver
        .write("b")
        .sees("position        3    2")
        .write("*")
        .sees("position        3    3");
    driver.press("Ctrl+Z");
    assert_eq!(driver.workbench.model.scene.expression, "(a+b)*abb");
    driver.press("Ctrl+Y").sees("a₁b₂*");
}

#[test]
fn the_example_changes_with_the_syntax_and_the_users_text_does_not() {
    Driver::starting(Start::Example)
        .press("F3")
        .sees("(a|b)*abb   an example")
        .write("a+b")
        .press("F3")
        .sees("a₁+b₂");
}

#[test]
fn a_sparse_table_that_would_hide_columns_is_shown_as_lists() {
    Driver::new("abcdefghijkl")
        .sees("l→12")
        .press("Tab Tab Tab t")
        .sees("a   b   c")
        .sees("›");
}

#[test]
fn a_half_typed_expression_keeps_the_last_automaton_dimmed() {
    let mut driver = Driver::new("ab");
    let (fresh, stale) = (
        colour_at(&mut driver, "─a─", 1),
        driver.workbench.theme.style(Role::Stale).fg,
    );
    driver
        .write("+")
        .sees("3 states · 2 transitions")
        .misses("a₁b₂");
    assert!(colour_at(&mut driver, "─a─", 1) == stale && fresh != stale);
    assert_eq!(
        colour_at(&mut driver, "ab+", 2),
        driver.workbench.theme.style(Role::ErrorSpan).fg
    );
}

#[test]
fn a_letter_lights_its_state_and_a_state_its_letters() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    let linked = driver.workbench.theme.style(Role::Linked).fg;
    driver.press("Home Right");
    assert_eq!(colour_at(&mut driver, "║  1  ", 3), linked);
    assert_eq!(colour_at(&mut driver, "*1  1", 1), linked);
    driver.press("Tab Tab Tab End").sees("[2]");
    let lit =
        Vec::from_iter((0..17).filter(|&at| colour_at(&mut driver, RUNNING_EXAMPLE, at) == linked));
    assert_eq!(lit, [9, 10]);
}

#[test]
fn the_trace_keeps_its_step_across_constructions_and_explains_a_rejection() {
    let mut driver = Driver::new("ab*c");
    driver
        .press("Shift+Tab")
        .write("abac")
        .sees("rejected")
        .sees("no state reads a at letter 3;")
        .sees("only b or c can come there");
    driver
        .press("Home Right")
        .sees("step 1 of 4")
        .command("thompson")
        .sees("step 1 of 4")
        .sees("─ε→");
    driver
        .press("Ctrl+A")
        .write("ab")
        .sees("no state is final at the word's end;")
        .sees("only b or c can come there")
        .write("c")
        .sees("accepted")
        .sees("path");
}

#[test]
fn a_rejected_word_opens_where_it_died_and_is_shown_whole() {
    let mut driver = Driver::new("abc*").sized(120, 36);
    driver.press("Shift+Tab").write("abbccc");
    driver
        .sees("step 3 of 6")
        .sees("abb▸ccc  {2} ─b→ ∅")
        .sees("•2•");
    driver.press("F6").sees("step 2 of 6");
    driver.press("Ctrl+A").write("abcccc").sees("abcccc▸");
}

#[test]
fn a_word_plays_to_its_end_and_then_the_workbench_rests() {
    let mut driver = Driver::new("a*");
    driver.press("Shift+Tab").write("aa").press("Enter");
    assert_eq!(driver.workbench.model.step(), 0);
    driver
        .wait(0.7)
        .sees("step 1 of 2")
        .wait(0.7)
        .sees("step 2 of 2");
    assert_eq!(driver.workbench.player.next_tick(), None);
}

#[test]
fn arrows_walk_the_graph_and_enter_follows_an_arc() {
    let mut driver = Driver::new("ab+cd");
    driver
        .press("Tab Tab Right")
        .sees("[0]")
        .press("Enter")
        .answer("c");
    let after_c = driver.workbench.model.scene.selected.unwrap();
    assert_eq!(
        driver
            .workbench
            .model
            .automaton
            .output()
            .unwrap()
            .labelled
            .positions(after_c),
        [3]
    );
    driver.press("Left");
    assert_eq!(driver.workbench.model.scene.selected, Some(State::INITIAL));
    driver.press("Esc").misses("[0]");
}

#[test]
fn a_wide_graph_pans_by_keys_and_by_mouse_and_follows_the_trace() {
    // No folding helps a label that is wider than the pane.
    let mut driver = Driver::new("(a+c+e+g+i+k+m+o+q+s+u+w+y+A+C+E+G+I+K+M+O+Q+S+W+Y+0+2+4+6+8)l");
    driver
        .press("Tab Tab")
        .sees("‹━")
        .misses("─l─")
        .press("L L L L L L L L L L")
        .sees("─l─")
        .sees("━›");
    driver
        .mouse(CLICK, (30, 6))
        .mouse(MouseEventKind::Drag(MouseButton::Left), (70, 6))
        .misses("─l─");
    driver
        .press("Tab Tab")
        .write("al")
        .sees("•2•")
        .press("Home")
        .sees("•0•");
}

#[test]
fn the_mouse_chooses_constructions_states_and_views() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    let state = driver.find("║  2");
    let [construction, tab] = ["antimirov", "Tree"].map(|text| driver.find(text));
    driver
        .mouse(CLICK, state)
        .sees("[2]")
        .mouse(CLICK, construction)
        .sees("4 states · 11 transitions");
    driver.mouse(CLICK, tab).sees("[Tree]");
}

#[test]
fn one_construction_over_the_limit_leaves_the_others_alone() {
    let start = Start::Expression("(a+b)*a(a+b)^39".into());
    let launch = Launch {
        start,
        limits: Limits::scaled(0.002),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
    driver
        .sees("dfa            too big")
        .sees("follow         41   81")
        .command("dfa")
        .sees("over the limit");
}

#[test]
fn a_quadratic_table_is_read_without_being_built() {
    let text = String::from_iter((1..=2000).map(|index| format!("(a_{index}+ε)")));
    let launch = Launch {
        start: Start::Expression(text),
        limits: Limits::scaled(0.01),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
    driver
        .command("position")
        .sees("2,001,000 transitions")
        .press("Tab Tab Tab #")
        .answer(1998);
    driver.sees("a₁₉₉₉→1999 a₂₀₀₀→2000");
}

#[test]
fn a_large_automaton_shows_a_part_and_says_what_is_hidden() {
    let mut driver = Driver::new("a^500");
    driver
        .sees("hidden")
        .press("Tab Tab #")
        .answer(250)
        .sees("[250]");
}

#[test]
fn steps_go_both_ways() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver
        .press("Tab Enter")
        .sees("Building follow")
        .sees(" 1 of ")
        .press("Right Right Right")
        .sees("a₁+b₂ hands the mark");
    driver
        .press("Left")
        .sees(" 3 of ")
        .press("F5")
        .wait(1.3)
        .sees(" 4 of ");
}

#[test]
fn compare_shows_the_distance_from_the_fewest_states() {
    let mut driver = Driver::new("(a+b)*a(a+b)^3").sized(160, 60);
    driver.press("Alt+5").sees("fewest Q is 5").sees("+11");
}

#[test]
fn the_reference_is_compared_live_and_its_witness_traced() {
    let mut driver = Driver::new("a*");
    driver
        .press("Ctrl+R")
        .answer("(a+")
        .sees("Reference")
        .press("Ctrl+A")
        .answer("a*b*");
    driver
        .sees("subset of the reference: only the reference accepts b")
        .write("b*")
        .sees("equal to the reference");
    driver
        .write("a*")
        .sees("superset")
        .press("F8")
        .sees("ba▸")
        .sees("accepted");
}

#[test]
fn test_words_follow_the_expression() {
    let mut driver = Driver::new("a");
    driver
        .command("test-accept")
        .answer("aa")
        .command("test-reject")
        .answer("b")
        .sees("1 of 2 tests pass");
    driver
        .write("*")
        .sees("2 of 2 tests pass")
        .command("view-language")
        .sees("infinitely many")
        .sees("ε  a  aa");
}

#[test]
fn a_listed_word_shows_the_blanks_at_its_ends() {
    let mut driver = Driver::new("[ ]|a[ ]");
    driver.press("Esc y 6").sees(r#"" "  "a ""#);
}

#[test]
fn a_burst_of_keys_does_what_the_keys_do_one_by_one() {
    let keys = "a b * Tab Down Tab Right Right Tab Tab a b b Left";
    let mut slow = Driver::new("");
    slow.press(keys);
    // A burst waits only so long for results, which a busy machine may not have in that time.
    let agrees = (0..10).any(|_| {
        let mut fast = Driver::new("");
        fast.hurry(
            keys.split(' ')
                .map(|key| Input::Key(key.parse().unwrap()))
                .collect(),
        );
        fast.workbench.model.scene == slow.workbench.model.scene
    });
    assert!(agrees && slow.workbench.model.scene.selected.is_some());
}

#[test]
fn a_paste_is_text_whether_or_not_the_terminal_marks_it() {
    let mut driver = Driver::new("");
    driver.hurry(
        "ab\n+c"
            .chars()
            .map(|c| {
                Input::Key(if c == '\n' {
                    "Enter".parse().unwrap()
                } else {
                    Key::char(c)
                })
            })
            .collect(),
    );
    driver.send(Input::Paste("d\x1b[31m\r\n".into()));
    assert_eq!(driver.workbench.model.scene.expression, "ab\n+cd\x1b[31m");
    assert!(
        !driver
            .cells()
            .content
            .iter()
            .any(|cell| cell.symbol().contains('\x1b'))
    );
}

#[test]
fn the_gallery_loads_expressions_and_an_experiment_fills_its_chart() {
    let mut driver = Driver::new("a");
    driver
        .press("Ctrl+G")
        .answer("comments")
        .sees("regex syntax: + is one or more")
        .sees("accepted");
    driver
        .press("Ctrl+G")
        .answer("optionals")
        .answer(5)
        .sees("position        6   15");
    driver
        .command("position")
        .command("experiment")
        .answer("optionals")
        .answer(12);
    driver
        .sees("at n = 12")
        .sees("position              13       78")
        .sees("grows as n²")
        .press("Left")
        .sees("at n = 11");
    driver
        .press("Enter")
        .answer("random")
        .answer("size 10, samples 5")
        .sees("at size = 10")
        .sees("smallest in");
}

#[test]
fn an_experiment_can_be_stopped() {
    let mut driver = Driver::new("a");
    driver
        .command("experiment")
        .answer("random")
        .send(Input::Paste("samples 4000000000".into()));
    driver.hurry(vec![Input::Key("Enter".parse().unwrap())]);
    driver.press("Esc").sees("stopped at 0%");
}

#[test]
fn the_selected_row_stays_in_view_when_the_table_shrinks() {
    let mut driver = Driver::new("abcdef").sized(80, 50);
    driver.press("Tab Tab Tab End").sees("*6 ").size = (80, 24);
    driver.sees("*6 ");
}
