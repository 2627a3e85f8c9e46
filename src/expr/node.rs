//! A hash-consed expression: immutable, shared, and safe to hand to another thread.
//!
//! A sum directly under a sum is part of the same sequence of terms, and likewise for products.
//! So a sequence may be held in any shape, balanced above all, and always *means* the
//! left-associated tree. Parentheses that matter, as in `a+(b+c)`, are a [`Kind::Group`].

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Extended, Extensions, Label, Measures, Shape, Shaped};

/// Made by an `Interner`. Cloning and comparing take constant time.
#[derive(Clone)]
pub struct Expr(Arc<Interned>);

/// In this order, so that what a walk reads lies together.
#[repr(C)]
struct Interned {
    kind: Kind,
    /// The letters, if the node is a short product of ASCII ones, and then zeros. A walk reads them
    /// here, where following each pointer would wait for memory.
    word: [u8; WORD],
    /// Its place in the interner's pool.
    slot: u32,
    /// The number of operands of a sum or a product, above the bits `REDUCED` and `NORMALIZED`.
    /// A field more would push a node into the allocator's next size.
    operands_and_form: u32,
    measures: Measures,
    /// Counts up as an interner makes nodes, and is never reused.
    serial: u64,
}

const WORD: usize = 16;
const REDUCED: u32 = 1;
const NORMALIZED: u32 = 2;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Empty,
    Epsilon,
    Label(Label),
    Sum(Expr, Expr),
    Product(Expr, Expr),
    Star(Expr),
    /// A sum or product that counts as one operand. It is no node of the syntax tree.
    Group(Expr),
    Extended(Extended<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Sum,
    Product,
}

impl Expr {
    pub(super) fn new(kind: Kind, serial: u64, slot: u32) -> Expr {
        let count = |operator, f: &Expr, g: &Expr| f.operands(operator) + g.operands(operator);
        let (measures, operands) = match &kind {
            Kind::Empty => (Measures::EMPTY, 1),
            Kind::Epsilon => (Measures::EPSILON, 1),
            Kind::Label(_) => (Measures::LABEL, 1),
            Kind::Sum(f, g) => (
                Measures::sum(f.measures(), g.measures()),
                count(Operator::Sum, f, g),
            ),
            Kind::Product(f, g) => (
                Measures::product(f.measures(), g.measures()),
                count(Operator::Product, f, g),
            ),
            Kind::Star(f) => (Measures::star(f.measures()), 1),
            Kind::Group(f) => (*f.measures(), 1),
            Kind::Extended(node) => (Measures::extended(&node.map(Expr::measures)), 1),
        };
        let operands_and_form = operands << 2 | evident_forms(&kind);
        let word = match &kind {
            Kind::Label(Label::Letter(letter)) => match letter.as_char() {
                Some(c) if c.is_ascii() => u128::from(c),
                _ => 0,
            },
            Kind::Product(f, g)
                if measures.width as usize <= WORD && f.word().is_some() && g.word().is_some() =>
            {
                u128::from_le_bytes(f.0.word) | u128::from_le_bytes(g.0.word) << (8 * f.width())
            }
            _ => 0,
        };

        Expr(Arc::new(Interned {
            kind,
            measures,
            serial,
            slot,
            operands_and_form,
            word: word.to_le_bytes(),
        }))
    }

    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    #[inline]
    pub fn measures(&self) -> &Measures {
        &self.0.measures
    }

    pub fn size(&self) -> u32 {
        self.measures().size
    }

    pub fn width(&self) -> u32 {
        self.measures().width
    }

    pub fn nullable(&self) -> bool {
        self.measures().nullable
    }

    pub fn extensions(&self) -> Extensions {
        self.measures().extensions
    }

    pub fn is_extended(&self) -> bool {
        !self.extensions().is_empty()
    }

    /// Each label that occurs in it, once.
    pub fn labels(&self) -> Vec<Label> {
        let mut labels = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            if node.width() == 0 || !seen.insert(node.serial()) {
                continue;
            }
            if let Kind::Label(label) = node.kind() {
                labels.push(label.clone());
            }
            pending.extend(node.kind().children());
        }
        labels
    }

    /// The operands of the top operator. Those of a sequence come as one list, however it is bracketed.
    pub fn flat_operands(&self) -> Vec<&Expr> {
        let continues = |operand: &Expr| match (self.kind(), operand.kind()) {
            (Kind::Sum(..), Kind::Sum(..)) | (Kind::Product(..), Kind::Product(..)) => true,
            (
                Kind::Extended(Extended::Binary(outer, ..)),
                Kind::Extended(Extended::Binary(inner, ..)),
            ) => outer == inner && outer.is_associative(),
            _ => false,
        };
        let mut operands = Vec::new();
        let mut pending = Vec::from_iter(self.kind().children().rev());
        while let Some(operand) = pending.pop() {
            let operand = operand.ungrouped();
            if continues(operand) {
                pending.extend(operand.kind().children().rev());
            } else {
                operands.push(operand);
            }
        }
        operands
    }

    /// The two stretches of a sequence of `operator`, or `None` for one operand of it.
    #[inline]
    pub fn halves(&self, operator: Operator) -> Option<(&Expr, &Expr)> {
        match (self.kind(), operator) {
            (Kind::Sum(f, g), Operator::Sum) | (Kind::Product(f, g), Operator::Product) => {
                Some((f, g))
            }
            _ => None,
        }
    }

    /// How many operands this gives to a sequence of `operator`.
    pub fn operands(&self, operator: Operator) -> u32 {
        if self.halves(operator).is_some() {
            self.0.operands_and_form >> 2
        } else {
            1
        }
    }

    /// One operand of a sequence, counted from 0.
    pub fn operand(&self, operator: Operator, mut index: u32) -> &Expr {
        let mut stretch = self;
        while let Some((f, g)) = stretch.halves(operator) {
            if index < f.operands(operator) {
                stretch = f;
            } else {
                index -= f.operands(operator);
                stretch = g;
            }
        }
        stretch
    }

    pub fn ungrouped(&self) -> &Expr {
        if let Kind::Group(inner) = self.kind() {
            inner
        } else {
            self
        }
    }

    #[inline]
    pub(super) fn serial(&self) -> u64 {
        self.0.serial
    }

    #[inline]
    pub(super) fn word(&self) -> Option<&[u8]> {
        let zeros = || u128::from_le_bytes(self.0.word).leading_zeros() as usize / 8;
        (self.0.word[0] != 0).then(|| &self.0.word[..WORD - zeros()])
    }

    #[inline]
    pub(super) fn slot(&self) -> u32 {
        self.0.slot
    }

    #[inline]
    pub(super) fn is_evidently_reduced(&self) -> bool {
        self.0.operands_and_form & REDUCED != 0
    }

    #[inline]
    pub(super) fn is_evidently_normalized(&self) -> bool {
        self.0.operands_and_form & NORMALIZED != 0
    }

    pub(super) fn reference_count(&self) -> usize {
        Arc::strong_count(&self.0)
    }
}

/// The normal forms that a new node is in, by a local test that is sound but not complete. It
/// spares most nodes an entry in the memo of rewrites.
fn evident_forms(kind: &Kind) -> u32 {
    let is_constant = |f: &Expr| matches!(f.kind(), Kind::Empty | Kind::Epsilon);
    let needed_term = |f: &Expr, other: &Expr| match f.kind() {
        Kind::Empty => false,
        Kind::Epsilon => !other.nullable(),
        // The stretch may hold an ε that the other one makes needless.
        Kind::Sum(..) => !(f.nullable() && other.nullable()),
        _ => true,
    };
    let (is_reduced, is_normalized) = match kind {
        Kind::Empty | Kind::Epsilon | Kind::Label(_) => (true, true),
        Kind::Sum(f, g) => (needed_term(f, g) && needed_term(g, f), true),
        Kind::Product(f, g) => (!is_constant(f) && !is_constant(g), true),
        Kind::Star(f) => (
            !is_constant(f) && !matches!(f.kind(), Kind::Star(_)),
            !f.nullable() && f.measures().wrapping == 0,
        ),
        Kind::Group(f) => (true, f.halves(Operator::Sum).is_some()),
        Kind::Extended(_) => (!kind.children().any(is_constant), true),
    };
    if !is_reduced || !kind.children().all(Expr::is_evidently_reduced) {
        0
    } else if !is_normalized || !kind.children().all(Expr::is_evidently_normalized) {
        REDUCED
    } else {
        REDUCED | NORMALIZED
    }
}

impl Kind {
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let (first, second) = match self {
            Kind::Empty | Kind::Epsilon | Kind::Label(_) => (None, None),
            Kind::Star(f) | Kind::Group(f) => (Some(f), None),
            Kind::Sum(f, g) | Kind::Product(f, g) => (Some(f), Some(g)),
            Kind::Extended(node) => node.operands(),
        };
        first.into_iter().chain(second)
    }
}

/// Equal expressions of one interner are one node.
impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Expr {}

impl std::hash::Hash for Expr {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(self.serial());
    }
}

impl<'a> Shaped<'a> for &'a Expr {
    fn shape(self) -> Shape<'a, Self> {
        match self.kind() {
            Kind::Empty => Shape::Empty,
            Kind::Epsilon => Shape::Epsilon,
            Kind::Label(label) => Shape::Label(label),
            Kind::Sum(f, g) => Shape::Sum(f, g),
            Kind::Product(f, g) => Shape::Product(f, g),
            Kind::Star(f) => Shape::Star(f),
            Kind::Group(f) => f.shape(),
            Kind::Extended(node) => Shape::Extended(node.map(|operand| operand)),
        }
    }

    fn known_width(self) -> Option<u32> {
        Some(self.width())
    }
}

/// Frees a deep expression with a loop, where the default would recurse.
impl Drop for Interned {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let mut next = Some(std::mem::replace(&mut self.kind, Kind::Empty));
        let release = |child: Expr| {
            Arc::into_inner(child.0).map(|mut node| std::mem::replace(&mut node.kind, Kind::Empty))
        };
        while let Some(kind) = next.take().or_else(|| pending.pop()) {
            match kind {
                Kind::Empty
                | Kind::Epsilon
                | Kind::Label(_)
                | Kind::Extended(Extended::Anchor(_)) => {}
                Kind::Star(f) | Kind::Group(f) | Kind::Extended(Extended::Unary(_, f)) => {
                    next = release(f)
                }
                Kind::Sum(f, g)
                | Kind::Product(f, g)
                | Kind::Extended(Extended::Binary(_, f, g)) => {
                    next = release(f);
                    pending.extend(release(g));
                }
            }
        }
    }
}

#[test]
fn a_node_has_no_room_to_spare() {
    assert_eq!(size_of::<Interned>(), 104);
}
