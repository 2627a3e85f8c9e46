//! The Language view's lines on ambiguity.

use super::driver::Driver;

#[test]
fn the_witness_is_traced_and_its_parses_are_counted() {
    let mut driver = Driver::new("b(a+a)*").sized(160, 50);
    driver
        .press("Alt+A")
        .sees("exponential")
        .sees("has 16 parses")
        .sees("`a` at column 3; `a` at column 5");
    assert_eq!(driver.workbench.model.scene.word, Some("baaaa".into()));
    driver.write("a").sees("has 32 parses");
}

#[test]
fn only_the_competing_letters_are_lit() {
    let mut driver = Driver::new("xa(a+a)*a").sized(160, 50);
    driver.press("Alt+6");
    let (x, y) = driver.find("xa(a+a)*a");
    let cells = driver.cells();
    let [before, first, second, after] = [1, 3, 5, 8].map(|offset| cells[(x + offset, y)].style());
    assert!(before == after && first == second && first != before);
}

#[test]
fn an_unambiguous_or_an_extended_expression_has_no_witness() {
    Driver::new("a*b*")
        .press("Alt+A")
        .sees("No word has two parses.");
    Driver::new("a∩a")
        .sized(160, 50)
        .press("Alt+6")
        .sees("ambiguity  not defined for ∩");
}
