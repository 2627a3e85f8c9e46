//! A quotient that was worked out in full, and the indexes that a patch reads it by.

use std::sync::{Arc, OnceLock};

use crate::automaton::{Edge, Partition, State};
use crate::construct::parts::classes::Labelling;
use crate::construct::parts::labels::{LabelKind, PositionLabels};
use crate::construct::parts::quotient::CountedQuotient;
use crate::construct::parts::terms::TermId;
use crate::construct::parts::zpc::Zpc;
use crate::expr::{Expr, Operator, Position};

/// A larger expression is not worth the memory of keeping its structures beside those of its edits.
const LARGEST: u32 = 4_000_000;

pub struct Base {
    pub counted: CountedQuotient,
    /// Made for the first patch, so that an expression that is never edited does not pay for it.
    index: OnceLock<BaseIndex>,
}

pub struct BaseIndex {
    /// One kind of label, or for the unified automaton both, in the order of their use.
    pub labels: Vec<LabelIndex>,
    /// The least position of each class.
    pub least: Vec<Position>,
    /// The rows one after another, each transition with how many of the position automaton it stands for.
    edges: Vec<(Edge, u32)>,
    starts: Vec<usize>,
}

pub struct LabelIndex {
    pub kind: LabelKind,
    pub labels: Arc<PositionLabels>,
    positions: Partition,
    /// How many different labels there are.
    pub count: usize,
}

impl Base {
    /// `None` unless it is a quotient by labels, of a sum. Its rows must be short, since the index
    /// has every transition.
    pub fn new(counted: &CountedQuotient) -> Option<Base> {
        let expr = counted.quotient.zpc.tree().expr();
        let is_by_labels = !counted.quotient.classes.labellings.is_empty();
        let is_sum = expr.halves(Operator::Sum).is_some();
        let is_fit = expr.size() <= LARGEST && !expr.measures().has_long_rows();
        (is_by_labels && is_sum && is_fit).then(|| Base {
            counted: counted.clone(),
            index: OnceLock::new(),
        })
    }

    pub fn zpc(&self) -> &Zpc {
        &self.counted.quotient.zpc
    }

    pub fn expr(&self) -> &Expr {
        self.zpc().tree().expr()
    }

    pub fn classes(&self) -> &Partition {
        &self.counted.quotient.classes.partition
    }

    pub fn index(&self) -> &BaseIndex {
        self.index.get_or_init(|| {
            let (quotient, classes) = (&self.counted.quotient, self.classes());
            let (mut edges, mut starts) = (Vec::new(), vec![0]);
            let mut row = Vec::new();
            for class in classes.classes() {
                row.clear();
                for member in classes.members(class) {
                    let visit = |target| row.push(quotient.edge_to(target));
                    quotient.zpc.visit_follow(member.0, visit);
                }
                row.sort_unstable_by_key(Edge::rank);
                edges.extend(row.chunk_by(Edge::eq).map(|run| (run[0], run.len() as u32)));
                starts.push(edges.len());
            }
            let least = classes.classes().map(|class| classes.members(class)[0].0);
            let labellings = quotient.classes.labellings.iter();
            BaseIndex {
                labels: labellings.map(LabelIndex::new).collect(),
                least: least.collect(),
                edges,
                starts,
            }
        })
    }
}

impl BaseIndex {
    /// Empty for a class that the base lacks.
    pub fn row(&self, class: State) -> &[(Edge, u32)] {
        match self.starts.get(class.index()..class.index() + 2) {
            Some(&[start, end]) => &self.edges[start..end],
            _ => &[],
        }
    }
}

impl LabelIndex {
    fn new(Labelling { kind, labels, .. }: &Labelling) -> LabelIndex {
        let numbers = labels.numbers().iter().copied().map(State);
        let positions = Partition::grouping(labels.terms().count() as usize, numbers);
        let is_used = |&label: &State| !positions.members(label).is_empty();
        LabelIndex {
            kind: *kind,
            labels: labels.clone(),
            count: positions.classes().filter(is_used).count(),
            positions,
        }
    }

    /// The positions that have a label, which need not be one of the base's.
    pub fn positions(&self, label: TermId) -> &[State] {
        if (label as usize) < self.positions.class_count() {
            self.positions.members(State(label))
        } else {
            &[]
        }
    }
}
