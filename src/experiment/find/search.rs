//! Tries the trees size by size, on all cores. The first in a fixed order wins, whoever finds it.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;
use serde::Serialize;

use super::condition::{Condition, Sizes};
use super::shapes::{Shapes, next_lettering};
use crate::automaton::{Budget, NoResult};
use crate::construct::PreparedExpr;
use crate::experiment::syntax_tree::SyntaxTree;
use crate::expr::{Form, Interner};

/// Beyond this there are more shapes than can be counted in 64 bits, and far more than can be tried.
pub const LARGEST_SIZE: u32 = 24;
/// So many shapes are shared out at a time, so that little is tried beyond the first that serves.
const BATCH: u64 = 1024;

#[derive(Clone, Debug)]
pub struct Search {
    pub condition: Condition,
    pub letters: u32,
    pub form: Form,
    pub up_to: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// In textbook syntax.
    pub expression: Option<String>,
    pub size: Option<u32>,
    /// How far the search went, if it found nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub up_to: Option<u32>,
    /// How many of the smaller expressions had an automaton over the limit, and so were not judged.
    #[serde(skip_serializing_if = "is_zero")]
    pub over_limit: u64,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Search {
    pub const DEFAULT_SIZE: u32 = 12;

    /// `report` hears of the size at hand, and how many of how many shapes of it are done. The only
    /// error is cancellation.
    pub fn run(
        &self,
        budget: &Budget,
        report: impl Fn(u32, u64, u64),
    ) -> Result<Finding, NoResult> {
        let shapes = Shapes::up_to(self.up_to as usize);
        let shared = budget.with_turns();
        let mut finding = Finding::default();
        for size in 1..=self.up_to {
            let count = shapes.count(size as usize);
            let over_limit = AtomicU64::new(0);
            for start in (0..count).step_by(BATCH as usize) {
                report(size, start, count);
                let try_shape = |number| {
                    let mut tree = SyntaxTree {
                        prefix: Vec::new(),
                        letters: self.letters,
                    };
                    shapes.write(size as usize, number, &mut tree.prefix);
                    self.first_lettering(
                        tree,
                        &over_limit,
                        &shared.one_of(rayon::current_num_threads()),
                    )
                };
                finding.expression = (start..count.min(start + BATCH))
                    .into_par_iter()
                    .find_map_first(try_shape);
                budget.poll()?;
                if finding.expression.is_some() {
                    return Ok(Finding {
                        size: Some(size),
                        ..finding
                    });
                }
            }
            finding.over_limit += over_limit.into_inner();
        }
        Ok(Finding {
            up_to: Some(self.up_to),
            ..finding
        })
    }

    fn first_lettering(
        &self,
        mut tree: SyntaxTree,
        over_limit: &AtomicU64,
        budget: &Budget,
    ) -> Option<String> {
        let mut interner = Interner::default();
        while budget.poll().is_ok() {
            let prepared = PreparedExpr::new(&tree.expr(&mut interner), self.form, &mut interner);
            match Sizes::new(&prepared, budget).satisfy(&self.condition) {
                Ok(true) => return Some(tree.text()),
                Ok(false) => {}
                Err(_) => _ = over_limit.fetch_add(1, Ordering::Relaxed),
            }
            if !next_lettering(&mut tree.prefix, self.letters) {
                break;
            }
        }
        None
    }
}
