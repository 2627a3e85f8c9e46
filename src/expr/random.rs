//! Random expressions for property tests, with the definitions applied to them naively.

use std::collections::BTreeSet;
use std::fmt;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Expr, Interner, Syntax};

/// A plain binary syntax tree that shares no code with the product's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Naive {
    Empty,
    Epsilon,
    Letter(char),
    Sum(Box<Naive>, Box<Naive>),
    Product(Box<Naive>, Box<Naive>),
    Star(Box<Naive>),
}

use Naive::{Empty, Epsilon, Letter, Product, Star, Sum};

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A strategy for expressions of up to `largest` nodes, whose leaves are drawn from `atoms`, as in
/// `"aabε∅"`. A failing expression shrinks by giving up a node for one of its operands.
pub fn expression(largest: usize, atoms: &'static str) -> impl Strategy<Value = Naive> + Clone {
    Expressions { largest, atoms }
}

#[derive(Clone, Debug)]
struct Expressions {
    largest: usize,
    atoms: &'static str,
}

impl Strategy for Expressions {
    type Tree = Shrinker;
    type Value = Naive;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let seed = proptest::num::u64::ANY.new_tree(runner)?.current();
        let mut rng = rng(seed);
        let current = Naive::random(rng.random_range(1..=self.largest), self.atoms, &mut rng);
        Ok(Shrinker {
            current,
            untried: Vec::new(),
            is_minimal: false,
        })
    }
}

struct Shrinker {
    current: Naive,
    /// A stack of candidates, on top of the smallest expression that is known to fail.
    untried: Vec<Naive>,
    is_minimal: bool,
}

impl ValueTree for Shrinker {
    type Value = Naive;

    fn current(&self) -> Naive {
        self.current.clone()
    }

    fn simplify(&mut self) -> bool {
        if self.is_minimal {
            return false;
        }
        self.untried = vec![self.current.clone()];
        self.untried.extend(self.current.smaller());
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        let Some(next) = self.untried.pop() else {
            return false;
        };
        self.current = next;
        self.is_minimal = self.untried.is_empty();
        true
    }
}

/// `count` expressions of up to `largest` nodes, whose leaves are drawn from `atoms`.
pub fn expressions(
    seed: u64,
    count: usize,
    largest: usize,
    atoms: &'static str,
) -> impl Iterator<Item = Naive> {
    let mut rng = rng(seed);
    (0..count).map(move |_| Naive::random(rng.random_range(1..=largest), atoms, &mut rng))
}

/// Every word over `letters` of up to `longest` letters.
pub fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|w| letters.chars().map(move |c| format!("{w}{c}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer)
        .take(longest + 1)
        .flatten()
        .collect()
}

pub fn parse(text: &str) -> Expr {
    Syntax::Textbook
        .parse(text, &mut Interner::default())
        .unwrap()
}

impl Naive {
    pub fn random(size: usize, atoms: &str, rng: &mut ChaCha8Rng) -> Naive {
        if size == 1 {
            return match atoms
                .chars()
                .nth(rng.random_range(0..atoms.chars().count()))
                .unwrap()
            {
                '∅' => Empty,
                'ε' => Epsilon,
                letter => Letter(letter),
            };
        }
        if size == 2 || rng.random_ratio(1, 6) {
            return Star(Naive::random(size - 1, atoms, rng).into());
        }
        let left = rng.random_range(1..size - 1);
        let join = if rng.random() { Sum } else { Product };
        join(
            Naive::random(left, atoms, rng).into(),
            Naive::random(size - 1 - left, atoms, rng).into(),
        )
    }

    /// Each way to replace one node by one of its operands, the boldest last.
    fn smaller(&self) -> Vec<Naive> {
        let mut smaller = Vec::new();
        match self {
            Empty | Epsilon | Letter(_) => {}
            Star(f) => {
                smaller.extend(f.smaller().into_iter().map(|f| Star(f.into())));
                smaller.push(Naive::clone(f));
            }
            Sum(f, g) | Product(f, g) => {
                let join = if matches!(self, Sum(..)) {
                    Sum
                } else {
                    Product
                };
                smaller.extend(f.smaller().into_iter().map(|f| join(f.into(), g.clone())));
                smaller.extend(g.smaller().into_iter().map(|g| join(f.clone(), g.into())));
                smaller.extend([Naive::clone(f), Naive::clone(g)]);
            }
        }
        smaller
    }

    pub fn accepts(&self, word: &str) -> bool {
        let word: Vec<char> = word.chars().collect();
        self.ends(&word, BTreeSet::from([0])).contains(&word.len())
    }

    /// Where a match can end that begins at one of `starts`.
    fn ends(&self, word: &[char], mut starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Empty => BTreeSet::new(),
            Epsilon => starts,
            Letter(c) => starts
                .into_iter()
                .filter(|&at| word.get(at) == Some(c))
                .map(|at| at + 1)
                .collect(),
            Sum(f, g) => &f.ends(word, starts.clone()) | &g.ends(word, starts),
            Product(f, g) => g.ends(word, f.ends(word, starts)),
            Star(f) => {
                let mut new = starts.clone();
                while !new.is_empty() {
                    new = &f.ends(word, new) - &starts;
                    starts.extend(&new);
                }
                starts
            }
        }
    }

    pub fn reduced(&self) -> Naive {
        match self {
            Sum(f, g) => match (f.reduced(), g.reduced()) {
                (Empty, other) | (other, Empty) => other,
                (Epsilon, other) | (other, Epsilon) if other.accepts("") => other,
                (f, g) => Sum(f.into(), g.into()),
            },
            Product(f, g) => match (f.reduced(), g.reduced()) {
                (Empty, _) | (_, Empty) => Empty,
                (Epsilon, other) | (other, Epsilon) => other,
                (f, g) => Product(f.into(), g.into()),
            },
            Star(f) => match f.reduced() {
                Empty | Epsilon => Epsilon,
                star @ Star(_) => star,
                f => Star(f.into()),
            },
            atom => atom.clone(),
        }
    }

    pub fn normalized(&self) -> Naive {
        self.reduced().left_associated().star_normal().reduced()
    }

    fn star_normal(&self) -> Naive {
        match self {
            Sum(f, g) => Sum(f.star_normal().into(), g.star_normal().into()),
            Product(f, g) => Product(f.star_normal().into(), g.star_normal().into()),
            Star(f) => Star(f.star_normal().circle().into()),
            atom => atom.clone(),
        }
    }

    fn circle(&self) -> Naive {
        match self {
            Epsilon => Empty,
            Sum(f, g) => Sum(f.circle().into(), g.circle().into()),
            Product(f, g) if self.accepts("") => Sum(f.circle().into(), g.circle().into()),
            Star(f) => f.circle(),
            other => other.clone(),
        }
    }

    fn left_associated(&self) -> Naive {
        match self {
            Product(f, g) => match &**g {
                Product(g, h) => {
                    Product(Product(f.clone(), g.clone()).into(), h.clone()).left_associated()
                }
                g => Product(f.left_associated().into(), g.left_associated().into()),
            },
            Sum(f, g) => Sum(f.left_associated().into(), g.left_associated().into()),
            Star(f) => Star(f.left_associated().into()),
            atom => atom.clone(),
        }
    }
}

/// With just the parentheses that keep the shape of the tree.
impl fmt::Display for Naive {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let binding = |expr: &Naive| match expr {
            Sum(..) => 0,
            Product(..) => 1,
            _ => 2,
        };
        let operand = |expr: &Naive, least| {
            if binding(expr) < least {
                format!("({expr})")
            } else {
                expr.to_string()
            }
        };
        match self {
            Empty => write!(out, "∅"),
            Epsilon => write!(out, "ε"),
            Letter(c) => write!(out, "{c}"),
            Sum(f, g) => write!(out, "{f}+{}", operand(g, 1)),
            Product(f, g) => write!(out, "{}{}", operand(f, 1), operand(g, 2)),
            Star(f) => write!(out, "{}*", operand(f, 2)),
        }
    }
}

#[test]
fn a_failing_expression_shrinks_to_a_smallest_one() {
    let mut runner = TestRunner::new(crate::seeded::config(100));
    let outcome = runner.run(&expression(60, "ab"), |naive| {
        proptest::prop_assert!(!naive.to_string().contains("b*"));
        Ok(())
    });
    let Err(proptest::test_runner::TestError::Fail(_, smallest)) = outcome else {
        panic!("no expression had `b*`")
    };
    assert_eq!(smallest.to_string(), "b*");
}
