//! Real patterns: the time of a search, and the switch for searching.

use ratatui::style::Modifier;

use super::driver::Driver;
use crate::expr::Syntax;

fn with_pattern(text: &str) -> Driver {
    let mut driver = Driver::new("").sized(160, 50);
    driver.workbench.model.scene.syntax = Syntax::Regex;
    driver.write(text);
    driver
}

#[test]
fn the_language_view_leads_with_the_time_and_traces_its_witness() {
    let mut driver = with_pattern("x|0+$");
    driver
        .press("Alt+A")
        .sees("backtracking time: polynomial, of degree 2");
    assert_eq!(driver.workbench.model.scene.word, Some("0000y".into()));
    assert!(driver.find("backtracking time").1 < driver.find("sets an expression").1);
    let (x, y) = driver.find("x|0+$");
    let cells = driver.cells();
    assert_ne!(cells[(x, y)].style(), cells[(x + 2, y)].style());
}

#[test]
fn a_search_underlines_the_first_match() {
    let mut driver = with_pattern(r"\bab+");
    driver.workbench.model.set_word(Some("cab abbc ab".into()));
    driver.press("Esc").sees("rejected");
    driver
        .press("S")
        .sees("accepted")
        .sees("from letter 5 to 6 or 7");
    let (x, y) = driver.find("cab abbc ab");
    let cells = driver.cells();
    let with = |modifier| {
        Vec::from_iter((0..10).filter(|at| cells[(x + at, y)].modifier.contains(modifier)))
    };
    assert_eq!(with(Modifier::UNDERLINED), [4, 5, 6]);
    assert_eq!(with(Modifier::BOLD), [5, 6]);
}
