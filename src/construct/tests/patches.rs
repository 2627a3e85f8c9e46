//! A quotient by labels that is patched after edits of a sum is the one that a fresh build gives.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::on_demand::assert_is_as_built;
use super::*;
use crate::automaton::Limits;
use crate::expr::Source;
use crate::text::Edit;

const BY_LABELS: [&str; 4] = ["antimirov", "suffix", "prefix", "unified"];

/// A sum that is edited from one list of terms to the next.
struct Edits {
    source: Source,
    interner: Interner,
}

impl Edits {
    fn new() -> Edits {
        let mut interner = Interner::default();
        let source = Source::new("", Syntax::Textbook, &[], &mut interner);
        Edits { source, interner }
    }

    fn prepare(&mut self, terms: &[String]) -> PreparedExpr {
        if let Some(edit) = Edit::between(&self.source.text(), &terms.join("+")) {
            self.source.edit(&edit, &mut self.interner);
        }
        let parsed = self.source.read(&mut self.interner).unwrap();
        PreparedExpr::new(&parsed.expr, Form::Typed, &mut self.interner)
    }
}

/// Short and over few letters, so that labels are often shared, and often only by two.
fn term(rng: &mut ChaCha8Rng) -> String {
    let factors = "a a a b b b c c d é ε ∅ a* (a+b) (b+ε) (ab)* (a+(b+c)ε)";
    let factors = Vec::from_iter(factors.split(' '));
    let length = rng.random_range(1..=4);
    String::from_iter((0..length).map(|_| *factors.choose(rng).unwrap()))
}

#[test]
fn a_patched_quotient_is_the_built_one_after_random_edits() {
    let budget = Budget::default();
    let (mut edits, mut patches) = (0, 0);
    for seed in 0..16 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let count = rng.random_range(16..50);
        let mut terms = Vec::from_iter((0..count).map(|_| term(rng)));
        let mut text = Edits::new();
        for _ in 0..10 {
            let at = rng.random_range(0..terms.len());
            match rng.random_range(0..5) {
                0 => _ = terms.remove(at),
                1 => terms.insert(at, term(rng)),
                2 => terms.push(terms[at].clone()),
                3 => terms[at].push(rng.random_range('a'..='f')),
                _ => terms[at] = term(rng),
            }
            let edited = text.prepare(&terms);
            let fresh = prepared(&terms.join("+"), Form::Typed);
            for construction in BY_LABELS.map(Construction::named) {
                let patched = construction.quotient_on_demand(&edited, &budget);
                assert_is_as_built(&*patched.unwrap().unwrap(), construction, &fresh);
                edits += 1;
                patches += u32::from(construction.is_incremental(&edited));
            }
        }
    }
    assert!(patches > edits / 3, "{patches} of {edits} were patches");
}

#[test]
fn only_a_sum_near_its_base_is_patched() {
    let words = Vec::from_iter((100..400).map(|number| number.to_string()));
    let changed = |range: std::ops::Range<usize>, new: &[&str]| {
        let mut words = words.clone();
        words.splice(range, new.iter().map(|&word| word.into()));
        words
    };
    let cases = [
        (changed(0..1, &["1000"]), true),
        (changed(150..150, &["1", "10", "399", "7*"]), true),
        (changed(290..300, &[]), true),
        (changed(100..200, &[]), false),
        (changed(0..1, &["1∩0"]), false),
        (vec![format!("({})*", words.join("+"))], false),
    ];
    let (antimirov, budget) = (Construction::named("antimirov"), Budget::default());
    for (index, (edited, is_patched)) in cases.into_iter().enumerate() {
        let mut text = Edits::new();
        let base = text.prepare(&words);
        antimirov.counts(&base, &budget).unwrap();
        assert!(!antimirov.is_incremental(&base));
        let edited = text.prepare(&edited);
        assert_eq!(antimirov.is_incremental(&edited), is_patched, "{index}");
        let tight = Budget::new(Limits::scaled(0.000_01));
        assert!(antimirov.counts(&edited, &tight).is_err(), "{index}");
    }
}
