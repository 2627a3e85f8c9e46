//! Markdown tables, printed row by row as the figures come in.

use std::fmt::Display;

use nfalab::internals::speed::grouped;

/// Prints one row of a table from cells of any types.
macro_rules! row {
    ($($cell:expr),+ $(,)?) => { $crate::report::cells([$($cell.to_string()),+]) };
}
pub(crate) use row;

pub fn heading(columns: &[impl Display]) {
    cells(columns);
    cells(columns.iter().map(|_| "---"));
}

pub fn cells(cells: impl IntoIterator<Item = impl Display>) {
    println!(
        "|{}",
        String::from_iter(cells.into_iter().map(|cell| format!(" {cell} |")))
    );
}

pub fn code(name: impl Display) -> String {
    format!("`{name}`")
}

pub fn count(number: usize) -> String {
    grouped(number as u64)
}

pub fn time(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{} ns", figure(seconds * 1e9)),
        ..1e-3 => format!("{} µs", figure(seconds * 1e6)),
        ..1.0 => format!("{} ms", figure(seconds * 1e3)),
        _ => format!("{} s", figure(seconds)),
    }
}

pub fn megabytes(bytes: f64) -> String {
    format!("{} MB", figure(bytes / 1e6))
}

pub fn times(ratio: f64) -> String {
    figure(ratio) + "×"
}

pub fn at_least(ratio: f64, target: f64) -> String {
    near(ratio, target, ratio >= target)
}

pub fn at_most(ratio: f64, target: f64) -> String {
    near(ratio, target, ratio <= target)
}

/// With enough digits that a miss does not look like the target.
fn near(ratio: f64, target: f64, meets_target: bool) -> String {
    let is_hidden = !meets_target && times(ratio) == times(target);
    judged(
        if is_hidden {
            format!("{ratio:.2}×")
        } else {
            times(ratio)
        },
        meets_target,
    )
}

pub fn judged(figure: String, meets_target: bool) -> String {
    if meets_target {
        figure
    } else {
        format!("**{figure} missed**")
    }
}

fn figure(value: f64) -> String {
    if value < 9.95 {
        format!("{value:.1}")
    } else {
        grouped(value.round() as u64)
    }
}
