//! How graphs meet their pane.

use super::driver::Driver;

#[test]
fn a_wide_graph_is_folded_to_the_pane_as_that_changes() {
    let mut driver = Driver::new("abcdefgh").sized(160, 50);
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
