//! A quotient that was worked out in full, and the indexes that a patch reads it by.

use std::sync::{Arc, OnceLock};

use crate::automaton::{Edge, Partition, State};
use crate::construct::PreparedExpr;
use crate::construct::parts::labels::{LabelKind, PositionLabels};
use crate::construct::parts::quotient::CountedQuotient;
use crate::construct::parts::terms::TermId;
use crate::construct::parts::zpc::Zpc;
use crate::expr::{Expr, Operator, Position};

/// A larger expression is not worth the memory of keeping its structures beside those of its edits.
const LARGEST: u32 = 4_000_000;

pub struct Base {
    pub counted: CountedQuotient,
    pub zpc: Arc<Zpc>,
    /// One kind of label, or for the unified automaton the prefixes and the suffixes.
    labels: Vec<(LabelKind, Arc<PositionLabels>)>,
    /// Made for the first patch, so that an expression that is never edited does not pay for it.
    index: OnceLock<BaseIndex>,
}

pub struct BaseIndex {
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
    pub fn new(
        kinds: &[LabelKind],
        prepared: &PreparedExpr,
        counted: &CountedQuotient,
    ) -> Option<Base> {
        let expr = prepared.expr();
        let is_sum = expr.halves(Operator::Sum).is_some();
        let is_fit = expr.size() <= LARGEST && !expr.measures().has_long_rows();
        let labels = |&kind| (kind, prepared.labels(kind).clone());
        (is_fit && is_sum && !kinds.is_empty()).then(|| Base {
            counted: counted.clone(),
            zpc: prepared.zpc().clone(),
            labels: kinds.iter().map(labels).collect(),
            index: OnceLock::new(),
        })
    }

    pub fn expr(&self) -> &Expr {
        &self.counted.expr
    }

    pub fn classes(&self) -> &Partition {
        &self.counted.quotient.classes.partition
    }

    pub fn index(&self) -> &BaseIndex {
        self.index.get_or_init(|| {
            let classes = self.classes();
            let (mut edges, mut starts) = (Vec::new(), vec![0]);
            let mut row = Vec::new();
            for class in classes.classes() {
                row.clear();
                for member in classes.members(class) {
                    let visit = |target| row.push(self.counted.quotient.edge_to(target));
                    self.zpc.visit_follow(member.0, visit);
                }
                row.sort_unstable_by_key(Edge::rank);
                edges.extend(row.chunk_by(Edge::eq).map(|run| (run[0], run.len() as u32)));
                starts.push(edges.len());
            }
            let least = classes.classes().map(|class| classes.members(class)[0].0);
            BaseIndex {
                labels: self.labels.iter().map(LabelIndex::new).collect(),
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
    fn new((kind, labels): &(LabelKind, Arc<PositionLabels>)) -> LabelIndex {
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
