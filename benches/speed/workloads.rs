//! The expressions that are measured, the same in every run.

use nfalab::internals::speed::{Construction, Edit};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const WIDTHS: [usize; 3] = [1_000, 10_000, 100_000];
/// The start, the middle and the end, as shares of the text and of the table.
pub const PLACES: [f64; 3] = [0.0, 0.5, 1.0];

#[derive(Clone, Copy)]
pub struct Workload {
    pub name: &'static str,
    /// An expression of about this width.
    pub text: fn(usize) -> String,
}

pub const SUM: Workload = Workload {
    name: "sum",
    text: sum,
};
pub const PRODUCT: Workload = Workload {
    name: "product",
    text: |width| word(width, &mut rng(1)),
};
pub const TREE: Workload = Workload {
    name: "tree",
    text: |width| tree(width, true, &mut rng(2)),
};
pub const RANDOM: Workload = Workload {
    name: "random",
    text: |width| random(width, &mut rng(3)),
};
pub const FAMILY_1: Workload = Workload {
    name: "family 1",
    text: |width| family_1(1, width),
};
pub const FAMILY_2: Workload = Workload {
    name: "family 2",
    text: |width| family_2(width.isqrt()),
};
pub const FAMILY_3: Workload = Workload {
    name: "family 3",
    text: |width| family_3(width / 3, width / 3),
};
pub const OPTIONALS: Workload = Workload {
    name: "optionals",
    text: optionals,
};
pub const STARS: Workload = Workload {
    name: "stars",
    text: stars,
};

pub const ALL: [Workload; 9] = [
    SUM, PRODUCT, TREE, RANDOM, FAMILY_1, FAMILY_2, FAMILY_3, OPTIONALS, STARS,
];

/// Over an alphabet about as large as the expression is wide.
pub const LARGE_ALPHABETS: [Workload; 6] = [
    Workload {
        name: "sum",
        text: |width| with_many_letters(&sum(width), width),
    },
    Workload {
        name: "product",
        text: |width| with_many_letters(&(PRODUCT.text)(width), width),
    },
    Workload {
        name: "tree",
        text: |width| with_many_letters(&(TREE.text)(width), width),
    },
    Workload {
        name: "letters in order",
        text: |width| letters('a', width).join("+"),
    },
    Workload {
        name: "letters at random",
        text: |width| with_many_letters(&vec!["a"; width].join("+"), width),
    },
    FAMILY_3,
];

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn named(name: &str) -> Construction {
    name.parse().expect("the name is in the catalogue")
}

fn word(length: usize, rng: &mut ChaCha8Rng) -> String {
    (0..length).map(|_| rng.random_range('a'..='z')).collect()
}

/// The text with each letter drawn anew, from `count` of them.
fn with_many_letters(text: &str, count: usize) -> String {
    let mut rng = rng(4);
    let redraw = |c: char| {
        if c.is_ascii_lowercase() {
            format!("a_{}", rng.random_range(1..=count))
        } else {
            c.to_string()
        }
    };
    text.chars().map(redraw).collect()
}

fn sum(width: usize) -> String {
    let mut rng = rng(0);
    Vec::from_iter((0..width / 5).map(|_| word(5, &mut rng))).join("+")
}

/// Sums and products on alternate levels.
fn tree(width: usize, is_sum: bool, rng: &mut ChaCha8Rng) -> String {
    if width == 1 {
        return word(1, rng);
    }
    let (left, right) = (
        tree(width / 2, !is_sum, rng),
        tree(width - width / 2, !is_sum, rng),
    );
    if is_sum {
        format!("({left}+{right})")
    } else {
        left + &right
    }
}

/// Uniform among the syntax trees with `width` letters and a quarter as many stars.
pub fn random(width: usize, rng: &mut ChaCha8Rng) -> String {
    let mut arities = [vec![0; width], vec![1; width / 4], vec![2; width - 1]].concat();
    arities.shuffle(rng);
    // By the cycle lemma, exactly one rotation is a tree in prefix order.
    let heights = arities.iter().scan(0, |height, arity| {
        *height += arity - 1;
        Some(*height)
    });
    let lowest = heights
        .enumerate()
        .min_by_key(|&(_, height)| height)
        .map_or(0, |(at, _)| at);
    arities.rotate_left(lowest + 1);
    let mut arities = arities.into_iter();

    #[derive(Clone, Copy, PartialEq, PartialOrd)]
    enum Within {
        Sum,
        Product,
        Star,
    }
    // What is still to be written: an operand, or some text.
    let mut pending = vec![Ok(Within::Sum)];
    let mut text = String::new();
    while let Some(next) = pending.pop() {
        let Ok(within) = next.map_err(|symbol| text.push(symbol)) else {
            continue;
        };
        let (operator, parts): (_, &[_]) = match arities.next().unwrap_or(0) {
            0 => (Within::Star, &[Err(rng.random_range('a'..='z'))]),
            1 => (Within::Star, &[Err('*'), Ok(Within::Star)]),
            _ if rng.random() => (
                Within::Sum,
                &[Ok(Within::Product), Err('+'), Ok(Within::Sum)],
            ),
            _ => (Within::Product, &[Ok(Within::Star), Ok(Within::Product)]),
        };
        if operator < within {
            text.push('(');
            pending.push(Err(')'));
        }
        pending.extend(parts);
    }
    text
}

/// `(a₁+ε)*`, and then `(E+F)*` where F is E with new letters.
pub fn family_1(first: usize, width: usize) -> String {
    match width / 2 {
        0 => format!("(a_{first}+ε)*"),
        half => format!(
            "({}+{})*",
            family_1(first, half),
            family_1(first + half, width - half)
        ),
    }
}

/// `a₁(b₁+…+bₙ)*+…+aₙ(b₁+…+bₙ)*`
pub fn family_2(n: usize) -> String {
    Vec::from_iter((1..=n).map(|i| format!("a_{i}({})*", letters('b', n).join("+")))).join("+")
}

/// `(a₁+…+aₙ)(a₁+…+aₙ+b₁+…+bₘ)*`
pub fn family_3(n: usize, m: usize) -> String {
    format!(
        "({})({})*",
        letters('a', n).join("+"),
        [letters('a', n), letters('b', m)].concat().join("+")
    )
}

/// `(a₁+ε)…(aₙ+ε)`
fn optionals(width: usize) -> String {
    letters('a', width)
        .iter()
        .map(|letter| format!("({letter}+ε)"))
        .collect()
}

/// `(a₁*+a₂*)(a₃*+a₄*+a₅*)…`, the worst case of Gulan and Fernau.
fn stars(width: usize) -> String {
    let factor = |letters: &[String]| format!("({}*)", letters.join("*+"));
    letters('a', width / 5 * 5)
        .chunks(5)
        .map(|five| factor(&five[..2]) + &factor(&five[2..]))
        .collect()
}

fn letters(base: char, count: usize) -> Vec<String> {
    (1..=count).map(|index| format!("{base}_{index}")).collect()
}

/// `(a+b)*a(a+b)^n`, whose deterministic automata have 2ⁿ⁺¹ states.
pub fn exponential(n: usize) -> String {
    format!("(a+b)*a(a+b)^{n}")
}

/// Typing before one letter of a text. No edit leads to a text seen before, so none is an undo.
pub struct Typist {
    at: usize,
    typed: usize,
}

impl Typist {
    /// After so many letters, the next one replaces them.
    const RUN: usize = 6;

    /// At the last letter within `place` of the text, or else the first.
    pub fn new(text: &str, place: f64) -> Typist {
        let letters = || {
            text.chars()
                .enumerate()
                .filter(|(_, c)| c.is_ascii_lowercase())
                .map(|(at, _)| at)
        };
        let wanted = (text.chars().count() as f64 * place) as usize;
        let at = letters()
            .take_while(|&at| at <= wanted)
            .last()
            .or(letters().next())
            .unwrap_or(0);
        Typist { at, typed: 0 }
    }

    pub fn edit(&mut self) -> Edit {
        // Ideographs, since there are enough of them for each to be new.
        let letter = char::from_u32(0x4e00 + (self.typed % 20_011) as u32).expect("an ideograph");
        let standing = self.typed % Self::RUN;
        let delete = if standing == 0 && self.typed > 0 {
            Self::RUN
        } else {
            0
        };
        self.typed += 1;
        Edit::new(self.at + standing, delete, letter)
    }
}
