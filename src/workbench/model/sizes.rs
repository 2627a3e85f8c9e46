//! The states and transitions of every candidate, as they come in.

use super::Candidate;
use crate::automaton::{Counts, NoResult};
use crate::construct::{Construction, Group};
use crate::engine::{PipelineKey, Query};

#[derive(Default)]
pub struct Sizes(Vec<(Candidate, CountsQuery)>);

type CountsQuery = Query<PipelineKey, Result<Counts, NoResult>>;

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub counts: Option<Result<Counts, NoResult>>,
    /// Otherwise the counts are of an earlier text.
    pub is_current: bool,
}

impl Sizes {
    /// Makes the list that of `candidates`, and forgets all others.
    pub fn list(&mut self, candidates: &[Candidate]) {
        self.0.retain(|(known, _)| candidates.contains(known));
        for &candidate in candidates {
            if self.query(candidate).is_none() {
                self.0.push((candidate, Query::default()));
            }
        }
    }

    pub fn query(&self, candidate: Candidate) -> Option<&CountsQuery> {
        let (_, query) = self.0.iter().find(|(known, _)| *known == candidate)?;
        Some(query)
    }

    /// The quick ones first.
    pub fn queries_mut(&mut self) -> &mut [(Candidate, CountsQuery)] {
        self.0.sort_by_key(|(candidate, _)| candidate.is_costly());
        &mut self.0
    }

    pub fn of(&self, candidate: Candidate) -> Size {
        match self.query(candidate) {
            Some(query) => Size {
                counts: query.latest().copied(),
                is_current: query.current().is_some(),
            },
            None => Size::default(),
        }
    }

    /// The least `ranked_size` among the constructions.
    pub fn least(&self) -> Option<u64> {
        Construction::all()
            .filter_map(|construction| self.ranked_size(construction))
            .min()
    }

    /// States plus transitions. A second route to the same automaton does not compete.
    pub fn ranked_size(&self, construction: Construction) -> Option<u64> {
        match self.of(Candidate::Expression(construction)).counts {
            Some(Ok(counts)) if construction.entry().group != Group::Route => Some(counts.size()),
            _ => None,
        }
    }
}
