//! How graphs and charts meet their pane.

use super::driver::Driver;

#[test]
fn a_wide_graph_is_folded_to_the_pane_as_that_changes() {
    let mut driver = Driver::new("abcdefgh").sized(200, 50);
    assert_eq!(driver.find("│ 0 ├").1, driver.find("║ 8 ║").1);
    let mut driver = driver.sized(80, 24);
    assert!(driver.find("│ 0 ├").1 < driver.find("║ 8 ║").1);
}

#[test]
fn arcs_can_be_drawn_apart() {
    let mut driver = Driver::new("(a+b+c)*").sized(160, 50);
    driver.command("construction").answer("position");
    let arrowheads = |driver: &mut Driver| driver.screen().matches(['▶', '◀', '▲', '▼']).count();
    let shared = arrowheads(&mut driver);
    driver.command("arcs-apart");
    // Twelve arcs, which shared three arrowheads.
    assert_eq!(arrowheads(&mut driver), shared + 9);
}

fn experiment(columns: u16, rows: u16) -> Driver {
    let mut driver = Driver::new("a").sized(columns, rows);
    driver.command("experiment").answer("optionals").answer(20);
    driver
}

#[test]
fn a_chart_has_titles_ticks_and_the_names_of_its_curves() {
    let screens = [experiment(80, 24).screen(), experiment(160, 50).screen()];
    insta::assert_snapshot!(screens.join("\n"));
}

#[test]
fn a_chart_starts_with_a_few_curves() {
    let mut driver = experiment(200, 55);
    let mentions = |driver: &mut Driver| driver.screen().matches("sippu").count();
    // The ranking names it in either case.
    assert_eq!(mentions(&mut driver), 1);
    assert_eq!(mentions(driver.press("f")), 2);
}

#[test]
fn an_experiment_exports_its_results() {
    let mut driver = experiment(80, 24);
    // The position automaton has n + 1 states and n(n + 1)/2 transitions.
    for (format, expected) in [
        ("csv", ",position,21,210,"),
        ("json", r#""states":21,"transitions":210"#),
        ("pgfplots", "(20,231) };\n  \\addlegendentry{position}"),
    ] {
        let path = driver.path(&format!("{format}.txt"));
        driver.press("Ctrl+E").answer(format).answer(path.display());
        let text = std::fs::read_to_string(path).unwrap();
        assert!(text.contains(expected), "{text}");
    }
}
