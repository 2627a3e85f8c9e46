//! The tree beside the automaton: what it selects, what an edit marks, and the lessons that use it.

use regex::Regex;

use super::driver::{Driver, RUNNING_EXAMPLE};
use crate::automaton::State;
use crate::session::BUNDLED;
use crate::workbench::Start;
use crate::workbench::layout::Slot;
use crate::workbench::theme::Role;

impl Driver {
    /// The editor's first line, with a blank for each character that lacks the role's colour.
    fn tinted(&mut self, role: Role) -> String {
        let (cells, colour) = (self.cells(), self.workbench.theme.style(role).fg);
        let editor = self.workbench.layout.inside_of(Slot::Expression).unwrap();
        let row = (editor.x + 1..editor.right()).map(|x| &cells[(x, editor.y)]);
        let shown = row.map(|cell| {
            if Some(cell.fg) == colour {
                cell.symbol()
            } else {
                " "
            }
        });
        String::from_iter(shown).trim_end().into()
    }

    /// A panel's lines, joined as if they had not been wrapped.
    fn prose(&mut self, slot: Slot) -> String {
        let cells = self.cells();
        let area = self.workbench.layout.inside_of(slot).unwrap_or_default();
        let rows = area
            .rows()
            .map(|row| String::from_iter(row.positions().map(|at| cells[at].symbol())));
        Vec::from_iter(Vec::from_iter(rows).join(" ").split_whitespace()).join(" ")
    }

    fn changed(&mut self) -> Vec<u32> {
        let model = &self.workbench.model;
        let states = 0..model.automaton.state_count() as u32;
        states
            .filter(|&it| model.changes().unwrap().has(State(it)))
            .collect()
    }
}

#[test]
fn a_node_lights_its_text_and_its_states() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver.press("Alt+3 Tab Tab Down Down");
    assert_eq!(driver.tinted(Role::Linked), "(a+b)");
    assert_eq!(driver.workbench.model.links.states, [State(1)]);
    assert_eq!(
        driver.press("Right").tinted(Role::Linked),
        "     (a*+ba*+b*)*"
    );
    assert_eq!(
        driver.press("Down Down Right").tinted(Role::Linked),
        "         ba*"
    );
    assert_eq!(driver.workbench.model.links.states, [State(2)]);
    let caption = "A word of b₄a₅* can start at {4} and end at {4,5}.";
    assert!(driver.prose(Slot::Tree).ends_with(caption));
    assert_eq!(driver.press("Up Left").tinted(Role::Linked), "   b");
    assert_eq!(driver.press("Esc").tinted(Role::Linked), "");
}

#[test]
fn a_node_lights_the_whole_of_its_fragment() {
    let mut driver = Driver::new("a*b");
    driver
        .press("Enter")
        .answer("thompson")
        .press("Alt+3 Tab Tab Down Down");
    assert_eq!(driver.workbench.model.links.states, [0, 1, 2, 3].map(State));
}

#[test]
fn the_text_of_a_node_may_be_an_abbreviation() {
    let mut driver = Driver::new("a?+(bc)^2+ε");
    driver.press("Alt+3 Tab Tab Down Down");
    assert_eq!(driver.tinted(Role::Linked), "a?");
    assert_eq!(driver.press("Right").tinted(Role::Linked), "   (bc)");
    assert_eq!(driver.press("Right").tinted(Role::Linked), "          ε");
}

#[test]
fn a_class_is_lit_as_a_letter() {
    let mut driver = Driver::new("");
    driver
        .command("syntax")
        .write("x\\d*|[a-c]")
        .press("Alt+3 Tab Tab Down Down");
    assert_eq!(driver.tinted(Role::Linked), "x\\d*");
    assert_eq!(driver.press("Right").tinted(Role::Linked), "     [a-c]");
}

#[test]
fn letters_are_marked_as_the_follow_automaton_merges_them() {
    let mut driver = Driver::new("(a+b)(a+ba*+b)*").sized(160, 50);
    let (outer, inner) = ("(a₃+b₄a₅*+b₆)*", "a₅*");
    driver.press("Alt+3 Tab Tab");
    for (symbol, mark) in [
        (0, outer),
        (2, outer),
        (4, outer),
        (6, inner),
        (8, inner),
        (11, outer),
    ] {
        driver.workbench.model.scene.node = Some(symbol);
        assert!(
            driver
                .prose(Slot::Tree)
                .ends_with(&format!("leads to {mark}, its mark."))
        );
    }
}

#[test]
fn a_state_lights_the_climb_to_its_follow_set() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver.press("Alt+3").misses("━").press("Tab Tab Tab End");
    let tree = driver.prose(Slot::Tree);
    assert!(
        tree.contains("b₄━") && tree.ends_with("the follow set {3,4,5,6}."),
        "{tree}"
    );
}

#[test]
fn an_edit_shows_what_it_recomputed_and_changed() {
    let mut driver = Driver::new("(ab+c)*d+e*").sized(120, 36);
    driver.misses("recomputed").misses("◆").misses("━");
    driver.press("Home Right Right").write("x");
    driver.sees("7 nodes recomputed, 6 reused · ◆ 2 states changed");
    assert_eq!(driver.changed(), [1, 2]);
    assert!(driver.prose(Slot::Tree).contains('┃'));
    for slot in [Slot::Graph, Slot::Table] {
        assert_eq!(driver.prose(slot).matches('◆').count(), 2);
    }
    assert_eq!(
        driver.press("End Left").tinted(Role::Recomputed),
        "( x + )* +"
    );
    driver.press("Ctrl+Z").sees("0 nodes recomputed, 11 reused");
    assert_eq!(driver.press("End").tinted(Role::Recomputed), "");

    driver.press("Enter").answer("minimal").misses("◆");
    driver.write("f").sees("minimal built anew");
    driver.press("Enter").answer("thompson").write("g");
    driver.sees("reused").misses("built anew");
    driver.press("Ctrl+A").write("z").misses("recomputed");
}

#[test]
fn nothing_moves_while_a_text_goes_in_and_out_of_error() {
    let mut driver = Driver::new("ab");
    let row = driver.write("c").find("Graph").1;
    for key in ["(", "a", "+", "b", ")"] {
        assert_eq!(driver.write(key).find("Graph").1, row, "{key}");
    }
}

#[test]
fn in_a_huge_expression_the_tree_opens_on_the_cursor() {
    let words = Vec::from_iter((0..2000).map(|n| format!("x{n}")));
    let mut driver = Driver::new(&words.join("+")).sized(160, 50);
    let tree = driver.prose(Slot::Tree);
    assert!(tree.contains("9₈₈₉₀") && tree.contains("1,99"), "{tree}");
    driver.press("Home Right").write("y").sees("◆ changed");
    let tree = driver.prose(Slot::Tree);
    assert!(tree.contains("y₂") && tree.contains("terms"), "{tree}");
    assert_eq!(driver.changed(), [1, 2]);
}

/// The sets, letters, tags and panes that a note names are on its screen, and so is its quotation.
#[test]
fn each_note_of_a_papers_lesson_speaks_of_its_screen() {
    let named = Regex::new(r"\{[\d,]+\}|[a-z][₀-₉]+|\[\d\]|\d→\d").unwrap();
    let panes: [(&str, &[Slot]); 4] = [
        ("tree", &[Slot::Tree]),
        ("graph", &[Slot::Graph, Slot::StepGraph]),
        ("table", &[Slot::Table]),
        ("the list", &[Slot::Selector]),
    ];
    let lessons = BUNDLED
        .iter()
        .filter(|it| it.session().steps()[0].note().unwrap().contains('“'));
    assert_eq!(lessons.clone().count(), 5);
    let mut missing = Vec::new();
    for (lesson, (columns, rows)) in lessons.flat_map(|it| [(it, (80, 24)), (it, (160, 50))]) {
        let mut driver = Driver::starting(Start::Replay(lesson.name.into())).sized(columns, rows);
        let session = lesson.session();
        for (step, number) in session
            .steps()
            .iter()
            .filter(|it| it.exercise().is_none())
            .zip(1..)
        {
            let note = step.note().unwrap();
            let slots = Vec::from_iter(driver.workbench.layout.panels.iter().map(|it| it.0));
            let shown = slots.iter().filter(|&&it| it != Slot::Timeline);
            let screen = Vec::from_iter(shown.map(|&it| driver.prose(it))).join(" ");
            let quotes = step.shows();
            let mut lacks =
                Vec::from_iter(named.find_iter(note).map(|it| it.as_str()).chain(quotes));
            lacks.retain(|text| !screen.contains(text));
            for (word, pane) in panes {
                if note.contains(word) && !pane.iter().any(|it| slots.contains(it)) {
                    lacks.push(word);
                }
            }
            let tree = driver.prose(Slot::Tree);
            if note.contains("tree") && tree.contains(['…', '⋮']) {
                lacks.push("the whole tree");
            }
            missing.extend(
                lacks
                    .iter()
                    .map(|it| format!("{} {number} at {columns}: {it}", lesson.name)),
            );
            driver.press("Right").cells();
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn a_node_does_not_stay_selected_in_another_expression() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver.press("Alt+3 Tab Tab Down Down");
    assert!(driver.workbench.model.scene.node.is_some());
    driver.press("Ctrl+G").answer("end in abb");
    assert_eq!(driver.workbench.model.scene.node, None);
}
