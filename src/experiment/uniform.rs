//! Syntax trees of a given size over ε, letters, sum, product and star, each exactly as likely as any other.
//!
//! A tree of n nodes with b sums or products has b + 1 leaves and n − 2b − 1 stars. First b is drawn
//! by the number of such trees. Then the nodes are shuffled: by the cycle lemma, exactly one rotation
//! of any order is a tree in prefix notation. Only whole numbers are used, and the expected time is linear.

use rand::SeedableRng;
use rand::distr::{Distribution, Uniform};
use rand_chacha::ChaCha8Rng;

use super::syntax_tree::{Node, SyntaxTree};
use crate::expr::Operator;

/// A random tree shares few subexpressions, so one at the general limit on size would take gigabytes.
pub const MAX_RANDOM_SIZE: u32 = 1_000_000;

/// In textbook syntax, the first expression that an experiment with these numbers measures.
pub fn random_expression(size: u32, letters: u32, seed: u64) -> String {
    SyntaxTree::draw(size, letters, seed, 0).text()
}

impl SyntaxTree {
    /// Each sample has random numbers of its own, so it does not matter who draws it or when.
    pub fn draw(size: u32, letters: u32, seed: u64, sample: u32) -> SyntaxTree {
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
        SyntaxTree { prefix, letters }
    }
}

/// The number of sums and products in a uniform tree.
///
/// The trees with b of them number (n − 1)! · 2ᵇ · kᵇ⁺¹ / (b! (b + 1)! (n − 2b − 1)!) for k kinds of leaf,
/// which rises to one peak and falls. A uniform b is kept with its share of the peak's number. That
/// share is a product of small ratios, so it takes a coin for each and no large number.
fn binary_nodes(size: u128, leaf_kinds: u128, below: &mut impl FnMut(u128) -> u128) -> u128 {
    let most = (size - 1) / 2;
    // The ratio of the trees with b + 1 to those with b, as a fraction.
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
