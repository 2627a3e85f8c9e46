//! A graph, drawn on standard output.

use std::io::Write;

use super::{Failure, Output};
use crate::automaton::{Budget, Stop};
use crate::diagram::{self, Excerpt};

pub fn print(
    excerpt: Result<Excerpt, Stop>,
    budget: &Budget,
    out: &mut Output,
) -> Result<Excerpt, Failure> {
    let too_large = |stop| Failure::stopped("the picture", stop);
    let excerpt = excerpt.map_err(too_large)?;
    let picture = diagram::draw(&excerpt.sketch, out.charset, budget).map_err(too_large)?;
    write!(out, "{picture}")?;
    if !excerpt.is_whole() {
        let hidden = out.summary(excerpt.hidden);
        out.line(&format!("Not shown, behind the states with …: {hidden}."))?;
    }
    Ok(excerpt)
}
