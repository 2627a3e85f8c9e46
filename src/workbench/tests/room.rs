//! Each view shows only what it uses, and room goes to the graph.

use super::driver::Driver;
use crate::workbench::Start;
use crate::workbench::layout::Slot;

const SIZES: [(u16, u16); 3] = [(80, 24), (120, 36), (200, 55)];

fn slots(driver: &mut Driver) -> Vec<Slot> {
    driver.cells();
    let panels = &driver.workbench.layout.panels;
    Vec::from_iter(panels.iter().map(|panel| panel.0))
}

#[test]
fn a_graph_that_can_be_whole_is_whole() {
    for (columns, rows) in SIZES {
        let mut driver = Driver::starting(Start::Example).sized(columns, rows);
        driver.command("thompson").sees("│ 0 ├").sees("║ 13 ║");
        // The table that gave way is still a Tab away.
        driver.press("Tab Tab Tab").sees("▸ Table");
    }
}

#[test]
fn the_tree_and_the_list_make_way_for_a_wide_graph() {
    let mut given_way = Vec::new();
    for letters in 4..10 {
        // Each state leads to all later ones, so the picture cannot be folded.
        let text = String::from_iter(('a'..='z').take(letters).flat_map(|it| [it, '*']));
        let mut driver = Driver::new(&text).sized(120, 55);
        driver.command("position").cells();
        let workbench = &driver.workbench;
        let pane = |slot| workbench.layout.inside_of(slot).unwrap();
        let wanted = workbench.model.automaton.picture_width();
        assert!(
            wanted > 118 || usize::from(pane(Slot::Graph).width) >= wanted,
            "{text}"
        );
        let others = [Slot::Tree, Slot::Selector].into_iter();
        given_way.push(
            others
                .filter(|&it| pane(it).y > pane(Slot::Graph).y)
                .count(),
        );
        let before = workbench.layout.panels.clone();
        driver.press("Tab").sees("▸ Construction");
        assert_eq!(
            driver.workbench.layout.panels, before,
            "the focus moves nothing"
        );
    }
    assert!(
        (0..3).all(|count| given_way.contains(&count)),
        "{given_way:?}"
    );
}

#[test]
fn a_step_whose_graph_is_cut_leaves_it_most_of_the_rows() {
    let mut driver = Driver::new("(a+b)*a(a+b)^2").sized(120, 36);
    driver
        .command("minimal")
        .command("eliminate")
        .press("Enter");
    for _ in 0..6 {
        driver.press("F7").cells();
        let workbench = &driver.workbench;
        let height = |slot| usize::from(workbench.layout.inside_of(slot).unwrap().height);
        let wanted = workbench
            .model
            .steps_page()
            .unwrap()
            .picture
            .diagram
            .height();
        assert!(height(Slot::StepGraph) >= wanted.min(2 * height(Slot::StepList)));
    }
}

#[test]
fn a_conversion_shows_its_source_beside_the_result() {
    for (columns, rows) in SIZES {
        let mut typed = Driver::new("").sized(columns, rows);
        typed.command("type-automaton").command("determinize");
        typed.press("Esc 4").sees("Before").sees("Building dfa");
        typed.sees("║ r ║").misses("║ C ║");
        typed.press("End").sees("║ r ║").sees("║ C ║");

        let mut built = Driver::new("ab").sized(columns, rows);
        built.press("Esc 4").misses("Before");
        built.command("reverse").sees("Before");
    }
}

#[test]
fn an_exercise_shows_its_task_the_editor_and_the_graph() {
    for (columns, rows) in SIZES {
        let mut driver = Driver::starting(Start::Replay("exercises".into())).sized(columns, rows);
        driver.write("(a+b)*a").misses("a₁").misses("recomputed");
        let wanted = [Slot::Timeline, Slot::Expression, Slot::Graph];
        assert_eq!(slots(&mut driver), wanted);
    }
}

#[test]
fn a_view_drops_what_it_does_not_use() {
    let mut driver = Driver::new("ab").sized(200, 55);
    assert_eq!(slots(driver.press("Esc 7")), [Slot::Experiment]);
    driver
        .press("1")
        .sees("│ a₁b₂ ")
        .press("y")
        .misses("│ a₁b₂ ");
    driver.press("2").sees("│ a₁b₂ ");
}
