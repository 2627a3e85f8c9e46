//! A conversion that the student makes row by row.

use super::driver::Driver;
use crate::transform::Operation;
use crate::workbench::Start;
use crate::workbench::terminal::Input;

const NFA: &str = "state a b\n->p p,q p\nq - r\n*r - -";

fn determinizing() -> Driver {
    let mut driver = Driver::new("a");
    let path = driver.path("nfa.txt");
    std::fs::write(&path, NFA).unwrap();
    driver.press("Ctrl+O").answer(path.display());
    driver.command("by-hand").answer("determinize");
    driver
}

#[test]
fn each_row_is_marked_as_it_is_typed_and_a_hint_says_why_before_what() {
    let mut driver = determinizing();
    let mut screens = vec![driver.sees("determinize by hand").misses("{p}").screen()];
    driver
        .answer("->{p} {p,q} {p}")
        .sees("✓->{p}")
        .sees("missing: {p,q}");
    driver
        .write("{p,q} {p,q} {p}")
        .sees("✗{p,q}")
        .misses("under b");
    screens.push(
        driver
            .press("Ctrl+D")
            .sees("Look at the cell")
            .misses("{p,r}")
            .screen(),
    );
    driver.press("Ctrl+D").sees("{p,r}");
    driver
        .press("Backspace")
        .answer(",r}")
        .write("*{r,p} {p,q} {p}");
    screens.push(driver.sees("✓ right").screen());
    insta::assert_snapshot!(screens.join("\n"));
    driver
        .command("by-hand")
        .sees("3 states · 6 transitions")
        .misses("by hand");
}

#[test]
fn a_lecturer_sets_it_as_an_exercise() {
    let mut driver = determinizing();
    driver
        .answer("->{p} {p,q} {p}")
        .command("exercise")
        .answer("work")
        .answer("Find the subsets.");
    driver
        .press("Enter")
        .sees("Exercise 1 of 1")
        .misses("->{p}");
    driver.send(Input::Paste(
        "->{p} {p,q} {p}\n{p,q} {p,q} {p,r}\n*{p,r} {p,q} {p}".into(),
    ));
    driver.sees("1 of 1 solved");
}

#[test]
fn the_bundled_exercises_by_hand_can_be_solved() {
    let mut driver = Driver::starting(Start::Replay("exercises".into()));
    driver.workbench.seek(11);
    driver.press("Alt+N");
    for (solved, table) in (1..).zip([
        "->*p p,r q\n*q r q\n*r r -",
        "->{p} {p,q} {p}\n{p,q} {p,q} {p,r}\n*{p,r} {p,q,r} {p}\n*{p,q,r} {p,q,r} {p,r}",
        "->{p,r} {q} {p,r}\n{q} {q} {s}\n*{s} {q} {p,r}",
        "->(e,n) (o,n) (e,y)\n(o,n) (e,n) (o,y)\n(o,y) (e,n) (o,y)\n*(e,y) (o,n) (e,y)",
    ]) {
        driver
            .misses("✓ right")
            .send(Input::Paste(table.into()))
            .sees("✓ right");
        driver
            .sees(&format!("{solved} of 16 solved"))
            .press("Alt+N");
    }
}

#[test]
fn an_exercise_made_a_plain_step_shows_the_result() {
    let mut driver = determinizing();
    driver
        .command("exercise")
        .answer("work")
        .answer("Find the subsets.");
    driver.command("exercise").answer("plain step");
    assert!(driver.workbench.current_step().exercise().is_none());
    let model = &driver.workbench.model;
    assert_eq!((model.error(), model.scene.work()), (None, None));
    assert_eq!(model.scene.operations, [Operation::Determinize]);
}
