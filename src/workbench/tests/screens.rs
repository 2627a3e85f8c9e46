//! Whole screens, kept as snapshots.

use super::driver::{Driver, RUNNING_EXAMPLE};
use crate::session::View;
use crate::workbench::Start;

fn every_view(columns: u16, rows: u16) -> String {
    let mut driver = Driver::new(RUNNING_EXAMPLE).sized(columns, rows);
    driver
        .press("Shift+Tab")
        .write("aba")
        .press("Left Shift+Tab Down Down");
    let mut screens = Vec::new();
    for _ in View::ALL {
        screens.push(driver.screen());
        driver.press("F2");
    }
    screens.join("\n")
}

#[test]
fn every_view_at_80_by_24() {
    insta::assert_snapshot!(every_view(80, 24));
}

#[test]
fn every_view_at_160_by_50() {
    insta::assert_snapshot!(every_view(160, 50));
}

/// An NFA is typed, determinized, minimized, and turned into an expression.
fn homework(columns: u16, rows: u16) -> String {
    let mut driver = Driver::new("").sized(columns, rows);
    let screens = [
        driver.command("type-automaton").press("Right").screen(),
        driver.press("Alt+T").screen(),
        driver.answer("determinize").press("Alt+4 F7 F7").screen(),
        driver.command("minimize").press("F7").screen(),
        driver.command("eliminate").press("Enter Right").screen(),
        driver.press("Alt+5").screen(),
    ];
    screens.join("\n")
}

#[test]
fn homework_at_80_by_24() {
    insta::assert_snapshot!(homework(80, 24));
}

#[test]
fn homework_at_160_by_50() {
    insta::assert_snapshot!(homework(160, 50));
}

#[test]
fn first_steps() {
    let mut driver = Driver::starting(Start::Example);
    let screens = [
        driver.screen(),
        driver.write("(a+b)*(a").screen(),
        driver.press("F1").screen(),
        driver.press("Esc Ctrl+P").write("save").screen(),
        driver.press("Esc").write(")").command("ascii").screen(),
        driver.command("ascii").press("Tab Tab").screen_at(40, 12),
    ];
    insta::assert_snapshot!(screens.join("\n"));
}

impl Driver {
    fn screen_at(&mut self, columns: u16, rows: u16) -> String {
        self.size = (columns, rows);
        self.screen()
    }
}
