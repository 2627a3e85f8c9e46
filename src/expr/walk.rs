//! One pass over an expression from left to right, as the left-associated binary tree that it means.

use rustc_hash::FxHashMap;

use super::{Expr, Kind, Label, Operator, Symbol};

/// A post-order visitor. The `open_` methods return a mark, any number that the visitor wants back
/// in the `join` or `star` that finishes the node.
pub trait Visitor<'a> {
    type Error;

    fn atom(&mut self, atom: Atom<'a>) -> Result<(), Self::Error>;

    /// Comes before the first term of a whole sum.
    fn open_sum(&mut self, _sum: &'a Expr) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Comes before each further term, and gives a mark.
    fn open_term(&mut self, term: &'a Expr) -> Result<u32, Self::Error>;

    /// Comes before each factor but the first, and gives a mark.
    fn open_factor(&mut self) -> Result<u32, Self::Error>;

    fn join(&mut self, operator: Operator, mark: u32) -> Result<(), Self::Error>;

    /// Comes before the operand, and gives a mark.
    fn open_star(&mut self, star: &'a Expr) -> Result<u32, Self::Error>;

    fn star(&mut self, mark: u32) -> Result<(), Self::Error>;
}

/// A leaf of the syntax tree.
#[derive(Clone, Copy)]
pub enum Atom<'a> {
    Empty,
    Epsilon,
    Ascii(u8),
    /// Any other letter or class, with its node.
    Label(&'a Expr, &'a Label),
}

enum Task<'a> {
    /// Joins each operand of a stretch to the subtree just finished.
    Append(Operator, &'a Expr),
    Join(Operator, u32),
    Star(u32),
}

impl Expr {
    /// For a plain expression. Needs no recursion, however deep that is.
    pub fn walk<'a, V: Visitor<'a>>(&'a self, visitor: &mut V) -> Result<(), V::Error> {
        let mut tasks = Vec::with_capacity(64);
        let mut next = Some(self);
        while let Some(operand) = next {
            descend(operand, &mut tasks, visitor)?;
            next = climb(&mut tasks, visitor)?;
        }
        Ok(())
    }
}

/// Goes down to the first atom or word, and visits it.
#[inline]
fn descend<'a, V: Visitor<'a>>(
    mut node: &'a Expr,
    tasks: &mut Vec<Task<'a>>,
    visitor: &mut V,
) -> Result<(), V::Error> {
    loop {
        if let Some([first, rest @ ..]) = node.word() {
            visitor.atom(Atom::Ascii(*first))?;
            return append_letters(rest, visitor);
        }
        node = match node.kind() {
            Kind::Empty => return visitor.atom(Atom::Empty),
            Kind::Epsilon => return visitor.atom(Atom::Epsilon),
            Kind::Label(label) => return visitor.atom(Atom::Label(node, label)),
            Kind::Group(inside) => inside,
            Kind::Star(body) => {
                tasks.push(Task::Star(visitor.open_star(node)?));
                body
            }
            Kind::Sum(..) => {
                visitor.open_sum(node)?;
                first_operand(Operator::Sum, node, tasks)
            }
            Kind::Product(..) => first_operand(Operator::Product, node, tasks),
            Kind::Extended(_) => unreachable!("only plain expressions are walked"),
        };
    }
}

/// Finishes nodes until there is an operand to go down into.
#[inline]
fn climb<'a, V: Visitor<'a>>(
    tasks: &mut Vec<Task<'a>>,
    visitor: &mut V,
) -> Result<Option<&'a Expr>, V::Error> {
    while let Some(task) = tasks.pop() {
        match task {
            Task::Join(operator, mark) => visitor.join(operator, mark)?,
            Task::Star(mark) => visitor.star(mark)?,
            Task::Append(operator, stretch) => {
                let operand = first_operand(operator, stretch, tasks);
                let mark = match (operator, operand.word()) {
                    (Operator::Sum, _) => visitor.open_term(operand)?,
                    (Operator::Product, None) => visitor.open_factor()?,
                    (Operator::Product, Some(letters)) => {
                        append_letters(letters, visitor)?;
                        continue;
                    }
                };
                tasks.push(Task::Join(operator, mark));
                return Ok(Some(operand));
            }
        }
    }
    Ok(None)
}

/// The first operand of a stretch, or its first word.
#[inline]
fn first_operand<'a>(
    operator: Operator,
    mut stretch: &'a Expr,
    tasks: &mut Vec<Task<'a>>,
) -> &'a Expr {
    while let Some((f, g)) = stretch
        .halves(operator)
        .filter(|_| stretch.word().is_none())
    {
        // Reading `g` now lets memory fetch it together with `f`.
        std::hint::black_box(g.slot());
        tasks.push(Task::Append(operator, g));
        stretch = f;
    }
    stretch
}

#[inline]
fn append_letters<'a, V: Visitor<'a>>(letters: &[u8], visitor: &mut V) -> Result<(), V::Error> {
    for &letter in letters {
        let mark = visitor.open_factor()?;
        visitor.atom(Atom::Ascii(letter))?;
        visitor.join(Operator::Product, mark)?;
    }
    Ok(())
}

/// Numbers the labels of a walk as they are met, since their order is only known at its end.
pub struct Lettering<'a> {
    labels: Vec<Label>,
    /// ε for a character not yet met.
    of_ascii: [Symbol; 128],
    /// Other labels by their node's slot, which spares a large alphabet the hashing, as far as the
    /// size of the expression justifies the room.
    of_slot: Vec<Symbol>,
    most_slots: usize,
    of_other: FxHashMap<&'a Expr, Symbol>,
}

impl<'a> Lettering<'a> {
    pub fn new(walked: &Expr) -> Lettering<'a> {
        Lettering {
            labels: Vec::new(),
            of_ascii: [Symbol::EPSILON; 128],
            of_slot: Vec::new(),
            most_slots: 8 * walked.size() as usize,
            of_other: FxHashMap::default(),
        }
    }

    /// The provisional symbol that an atom reads. ∅ has none.
    #[inline(always)]
    pub fn symbol(&mut self, atom: Atom<'a>) -> Option<Symbol> {
        let mut add = |label| {
            self.labels.push(label);
            Symbol(self.labels.len() as u32 - 1)
        };
        match atom {
            Atom::Empty => None,
            Atom::Epsilon => Some(Symbol::EPSILON),
            Atom::Ascii(code) => {
                let symbol = &mut self.of_ascii[usize::from(code) % 128];
                if *symbol == Symbol::EPSILON {
                    *symbol = add(char::from(code).into());
                }
                Some(*symbol)
            }
            Atom::Label(node, label) => {
                let slot = node.slot() as usize;
                if (self.of_slot.len()..self.most_slots).contains(&slot) {
                    self.of_slot
                        .resize(self.most_slots.min(2 * slot), Symbol::EPSILON);
                }
                let symbol = match self.of_slot.get_mut(slot) {
                    Some(symbol) => symbol,
                    None => self.of_other.entry(node).or_insert(Symbol::EPSILON),
                };
                if *symbol == Symbol::EPSILON {
                    *symbol = add(label.clone());
                }
                Some(*symbol)
            }
        }
    }

    /// By provisional symbol.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }
}
