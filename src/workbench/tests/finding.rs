//! Finding things: the folded list, the palette, the views' keys, and help.

use crossterm::event::{MouseButton, MouseEventKind};

use super::driver::{Driver, RUNNING_EXAMPLE};
use crate::session::View;
use crate::workbench::commands;
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::terminal::Input;

#[test]
fn groups_fold_and_the_familiar_constructions_stay_in_sight() {
    for (columns, rows, legend) in [
        (80, 24, "★ has the least Q + δ"),
        (200, 55, "★ fewest states"),
    ] {
        let mut driver = Driver::new(RUNNING_EXAMPLE).sized(columns, rows);
        for name in ["thompson", "gulan-fernau", "unified", "dfa", "minimal"] {
            driver.sees(name);
        }
        driver.misses("prefix  ").misses("sippu");
        driver.sees(legend).sees("A state is a class");
    }
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver
        .press("Down Down Down")
        .sees("▸dfa")
        .press("Up Tab f")
        .sees("  suffix   ");
    driver.press("f").misses("  suffix   ");
    let heading = driver.find("with ε");
    driver
        .mouse(MouseEventKind::Down(MouseButton::Left), heading)
        .sees("sippu");
    driver
        .press("F")
        .sees("follow-epsilon")
        .sees("The smaller of prefix")
        .press("F")
        .misses("sippu");
    driver.command("suffix").sees("▸suffix");
}

#[test]
fn the_fact_for_xml_waits_to_be_asked_for() {
    let mut driver = Driver::new("ab+ac").sized(120, 36);
    driver
        .press("Esc 6")
        .sees("no word has two parses")
        .misses("for XML");
    driver.command("xml").sees("for XML  not deterministic");
}

#[test]
fn views_that_do_not_need_the_list_get_its_room() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    for key in ["Alt+2", "Alt+3", "Alt+4", "Alt+6"] {
        driver.press(key).misses("Construction");
    }
    driver.press("Tab").sees("Construction");
}

#[test]
fn alt_and_a_digit_show_a_view_from_the_editor() {
    let mut driver = Driver::new("a");
    driver
        .sees("1 [Automaton] 2 Inspector")
        .sees("7 Experiment");
    for (digit, &view) in (1..).zip(View::ALL) {
        driver.press(&format!("Alt+{digit}"));
        assert_eq!(driver.workbench.model.scene.view, view);
    }
    assert_eq!(driver.workbench.model.scene.expression, "a");
}

#[test]
fn the_palette_finds_things_by_the_words_that_people_use() {
    let mut driver = Driver::new("a");
    for (typed, found) in [
        ("minimi", "Then minimize"),
        ("minimise", "Then minimize"),
        ("nfa", "Construction: thompson"),
        ("nfa to dfa", "Then determinize"),
        ("complement", "Then complement"),
        ("glushkov", "Construction: position"),
        ("gnfa", "Eliminate states"),
        ("tutorial", "Lesson: A first tour"),
        ("follow-arc", "Enter in the graph"),
    ] {
        driver.press("Ctrl+P").write(typed).sees(found).press("Esc");
    }
}

#[test]
fn the_palette_has_no_moves_and_makes_no_wild_guess() {
    let mut driver = Driver::new("a");
    for typed in ["pan-left", "move up", "puml", "turing"] {
        driver
            .press("Ctrl+P")
            .write(typed)
            .sees("nothing matches")
            .press("Esc");
    }
}

/// VS Code's terminal keeps the F keys and these, and Option on a Mac types characters.
#[test]
fn no_command_is_shown_with_a_key_that_terminals_keep() {
    for command in commands::all() {
        let Some(key) = command.keys.first() else {
            continue;
        };
        let is_kept = "pqefkg".chars().any(|letter| *key == Key::ctrl(letter));
        let is_function = matches!(key.code, KeyCode::F(_));
        assert!(!(is_kept || is_function || key.alt), "{}", command.name);
    }
}

#[test]
fn esc_and_single_keys_reach_everything() {
    let mut driver = Driver::new("a");
    driver
        .sees("Esc, then ")
        .sees("? help · : commands · q quit");
    driver.press("Esc 4").sees("[Steps]").misses("Esc, then");
    driver.press("1 i b w Backspace Esc w a b").sees("accepted");
    // A terminal sends a quick Esc and `:` as Alt and `:`.
    driver
        .press("Alt+:")
        .answer("view-language")
        .sees("[Language]");
    assert_eq!(driver.workbench.model.scene.expression, "ab");
    assert!(driver.press("Esc q").workbench.is_leaving);
}

#[test]
fn help_lists_only_keys_that_work_here() {
    let mut driver = Driver::new("a\n+b").sized(100, 50);
    driver.press("F1").sees("Esc q · Ctrl+Q").sees("a∩b  ¬a");
    driver.misses("Choose a construction");
    driver
        .press("Esc Esc ?")
        .sees(" q · Ctrl+Q")
        .misses("Esc q");
}

#[test]
fn an_unmarked_paste_keeps_its_tabs_and_runs_no_command() {
    let table = "\ta\tb\n->p\tp\tq\n*q\tq\tq";
    let burst = || {
        Vec::from_iter(table.chars().map(|c| match c {
            '\t' => Input::Key(Key::plain(KeyCode::Tab)),
            '\n' => Input::Key(Key::plain(KeyCode::Enter)),
            c => Input::Key(Key::char(c)),
        }))
    };
    let mut driver = Driver::new("");
    driver.hurry(burst());
    assert_eq!(driver.workbench.model.scene.expression, table);
    driver.press("Esc").hurry(burst());
    assert!(!driver.workbench.is_leaving);
    driver.sees("Paste into the expression");
}

#[test]
fn a_commands_name_finds_it_first() {
    let mut driver = Driver::new("a").sized(120, 24);
    for command in
        commands::all().filter(|command| command.name != "palette" && !commands::is_move(command))
    {
        driver
            .press("Ctrl+P")
            .send(Input::Paste(command.name.into()));
        driver
            .sees(&format!("▸ {}", command.description))
            .press("Esc");
    }
}

#[test]
fn help_is_about_the_focused_pane() {
    let mut driver = Driver::new("a").sized(100, 50);
    driver
        .press("F1")
        .sees("In the editor")
        .sees("Choose a construction")
        .sees("dimmed");
    assert_eq!(driver.screen().matches("Enter").count(), 1);
    driver
        .press("Esc Tab Tab F1")
        .sees("In the graph")
        .sees("Follow an arc");
}
