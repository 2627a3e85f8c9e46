//! Syntax trees of a given size over ε, letters, sum, product and star, each exactly as likely as any other.
//!
//! A tree of n nodes with b sums or products has b + 1 leaves and n − 2b − 1 stars. First b is drawn
//! by the number of such trees. Then the nodes are shuffled: by the cycle lemma, exactly one rotation
//! of any order is a tree in prefix notation. Only whole numbers are used, and the expected time is linear.

use rand::SeedableRng;
use rand::distr::{Distribution, Uniform};
use rand_chacha::ChaCha8Rng;

use crate::expr::{Expr, Interner, Label, Letter, Operator};

/// A random tree shares few subexpressions, so one at the general limit on size would take gigabytes.
pub const MAX_RANDOM_SIZE: u32 = 1_000_000;

/// In textbook syntax, the first expression that an experiment with these numbers measures.
pub fn random_expression(size: u32, letters: u32, seed: u64) -> String {
    RandomTree::draw(size, letters, seed, 0).text()
}

pub struct RandomTree {
    prefix: Vec<Node>,
    letters: u32,
}

#[derive(Clone, Copy)]
enum Node {
    Epsilon,
    /// Counted from 1.
    Letter(u32),
    Star,
    Binary(Operator),
}

impl RandomTree {
    /// Each sample has random numbers of its own, so it does not matter who draws it or when.
    pub fn draw(size: u32, letters: u32, seed: u64, sample: u32) -> RandomTree {
        let size = size.clamp(1, MAX_RANDOM_SIZE);
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(u64::from(size) << 32 | u64::from(sample));
        let mut below = |bound: u128| {
            Uniform::new(0, bound)
                .expect("a bound is positive")
                .sample(&mut rng)
        };

        let leaf_kinds = u128::from(letters) + 1;
        let binaries = binary_nodes(size.into(), leaf_kinds, &mut below) as usize;
        let mut prefix = vec![Node::Star; size as usize];
        prefix[..binaries]
            .fill_with(|| Node::Binary([Operator::Sum, Operator::Product][below(2) as usize]));
        prefix[binaries..=2 * binaries].fill_with(|| match below(leaf_kinds) {
            0 => Node::Epsilon,
            letter => Node::Letter(letter as u32),
        });
        // `rand`'s own shuffle allows itself a slight bias.
        for at in 1..prefix.len() {
            prefix.swap(at, below(at as u128 + 1) as usize);
        }
        let missing_operands = prefix.iter().scan(0, |missing, node| {
            *missing += node.arity() - 1;
            Some(*missing)
        });
        let (end, _) = missing_operands
            .enumerate()
            .min_by_key(|&(_, missing)| missing)
            .unwrap_or_default();
        prefix.rotate_left(end + 1);
        RandomTree { prefix, letters }
    }

    pub fn expr(&self, interner: &mut Interner) -> Expr {
        let mut operands = Vec::new();
        let pop = |operands: &mut Vec<Expr>| operands.pop().expect("the nodes are a tree");
        for &node in self.prefix.iter().rev() {
            let expr = match node {
                Node::Epsilon => interner.epsilon(),
                Node::Letter(number) => interner.label(Label::Letter(self.letter(number))),
                Node::Star => interner.star(pop(&mut operands)),
                Node::Binary(operator) => {
                    let left = pop(&mut operands);
                    let right = interner.group(pop(&mut operands));
                    interner.join(operator, left, right)
                }
            };
            operands.push(expr);
        }
        pop(&mut operands)
    }

    /// With the parentheses that keep the shape of the tree, as in `a(bc)`.
    pub fn text(&self) -> String {
        enum Task {
            /// The next subtree, in parentheses unless it binds at least this tightly.
            Operand(u8),
            Write(&'static str),
        }
        let mut text = String::new();
        let mut nodes = self.prefix.iter();
        let mut tasks = vec![Task::Operand(0)];
        while let Some(task) = tasks.pop() {
            let (node, least) = match task {
                Task::Operand(least) => (*nodes.next().expect("the nodes are a tree"), least),
                Task::Write(symbol) => {
                    text += symbol;
                    continue;
                }
            };
            let binding = node.binding();
            if binding < least {
                text.push('(');
                tasks.push(Task::Write(")"));
            }
            match node {
                Node::Epsilon => text.push('ε'),
                Node::Letter(number) => text += &self.letter(number).to_string(),
                Node::Star => tasks.extend([Task::Write("*"), Task::Operand(binding)]),
                Node::Binary(operator) => {
                    let sign = if operator == Operator::Sum { "+" } else { "" };
                    tasks.extend([
                        Task::Operand(binding + 1),
                        Task::Write(sign),
                        Task::Operand(binding),
                    ]);
                }
            }
        }
        text
    }

    fn letter(&self, number: u32) -> Letter {
        if self.letters <= 26 {
            char::from(b'a' + (number - 1) as u8).into()
        } else {
            Letter::indexed('a', &number.to_string()).expect("the index is short")
        }
    }
}

impl Node {
    fn arity(self) -> i32 {
        match self {
            Node::Epsilon | Node::Letter(_) => 0,
            Node::Star => 1,
            Node::Binary(_) => 2,
        }
    }

    fn binding(self) -> u8 {
        match self {
            Node::Binary(Operator::Sum) => 0,
            Node::Binary(Operator::Product) => 1,
            _ => 2,
        }
    }
}

/// The number of sums and products in a uniform tree.
///
/// The trees with b of them number (n − 1)! · 2ᵇ · kᵇ⁺¹ / (b! (b + 1)! (n − 2b − 1)!) for k kinds of leaf,
/// which rises to one peak and falls. A uniform b is kept with its share of the peak's number. That
/// share is a product of small ratios, so it takes a coin for each and no large number.
fn binary_nodes(size: u128, leaf_kinds: u128, below: &mut impl FnMut(u128) -> u128) -> u128 {
    let most = (size - 1) / 2;
    let next_to_this = |b: u128| {
        let stars = size - 2 * b - 1;
        (2 * leaf_kinds * stars * (stars - 1), (b + 1) * (b + 2))
    };
    let peak = (0..most)
        .find(|&b| matches!(next_to_this(b), (next, this) if next <= this))
        .unwrap_or(most);
    loop {
        let proposed = below(most + 1);
        let falling = (peak..proposed).map(next_to_this);
        let rising = (proposed..peak)
            .map(next_to_this)
            .map(|(next, this)| (this, next));
        if falling
            .rev()
            .chain(rising)
            .all(|(fewer, more)| below(more) < fewer)
        {
            return proposed;
        }
    }
}
