//! The table of all operations. `--then`, help, the palette, the selector, sessions and the library read it.

use super::entry::Effect::{ChangesLanguage, KeepsLanguage};
use super::entry::Entry;
use super::entry::Function::{Binary, OverAlphabet, Unary};
use super::product::{DIFFERENCE, INTERSECTION, UNION, product};
use super::{
    by_hand, complement, complete, concatenate, determinize, minimize, reduce, remove_epsilon,
    reverse, table_filling, trim,
};
use crate::text::table_of_rows;

table_of_rows! {
    /// A way to make an automaton out of one or two others.
    pub enum Operation: Entry {
        /// The same states, without ε-transitions.
        RemoveEpsilon => Entry {
            name: "remove-epsilon",
            aliases: &[],
            found_by: "lambda closure empty moves nfa",
            result: "ε-free",
            summary: "the same states, without ε-transitions",
            function: Unary(remove_epsilon::remove_epsilon),
            effect: KeepsLanguage,
            may_explode: false,
            by_hand: Some(by_hand::without_epsilon),
        },
        /// A DFA, by the subset construction.
        Determinize => Entry {
            name: "determinize",
            aliases: &["determinise"],
            found_by: "subset construction powerset convert nfa to dfa",
            result: "determinized",
            summary: "a DFA, by the subset construction",
            function: Unary(determinize::determinize),
            effect: KeepsLanguage,
            may_explode: true,
            by_hand: Some(by_hand::subsets),
        },
        /// The DFA with the fewest states, and no dead state.
        Minimize => Entry {
            name: "minimize",
            aliases: &["minimise"],
            found_by: "minimization minimisation simplify smallest partition equivalent states dfa",
            result: "minimized",
            summary: "the DFA with the fewest states",
            function: Unary(minimize::minimize),
            effect: KeepsLanguage,
            may_explode: true,
            by_hand: Some(by_hand::blocks),
        },
        /// Adds a dead state for the missing transitions.
        Complete => Entry {
            name: "complete",
            aliases: &[],
            found_by: "dead trap sink total",
            result: "completed",
            summary: "a dead state for the missing transitions",
            function: OverAlphabet(complete::complete),
            effect: KeepsLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// A complete DFA for the words over the alphabet that the operand rejects.
        Complement => Entry {
            name: "complement",
            aliases: &[],
            found_by: "negate not opposite",
            result: "complemented",
            summary: "a DFA for the words that it rejects",
            function: OverAlphabet(complement::complement),
            effect: ChangesLanguage,
            may_explode: true,
            by_hand: None,
        },
        /// Accepts each word backwards.
        Reverse => Entry {
            name: "reverse",
            aliases: &[],
            found_by: "reversal mirror backwards",
            result: "reversed",
            summary: "an automaton for its words, read backwards",
            function: Unary(reverse::reverse),
            effect: ChangesLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// Keeps only the states that an accepting path goes through.
        Trim => Entry {
            name: "trim",
            aliases: &[],
            found_by: "unreachable useless",
            result: "trimmed",
            summary: "only the states on accepting paths",
            function: Unary(trim::trim),
            effect: KeepsLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// A smaller NFA without ε-transitions, by simulation.
        Reduce => Entry {
            name: "reduce",
            aliases: &[],
            found_by: "simulation simplify smaller nfa",
            result: "reduced",
            summary: "a smaller NFA, by simulation",
            function: Unary(reduce::reduce),
            effect: KeepsLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// The product of two automata, for the words that both accept.
        Intersect => Entry {
            name: "intersect",
            aliases: &["intersection"],
            found_by: "product construction pairs and both",
            result: "product",
            summary: "the product, for words that both accept",
            function: Binary(|both, budget, steps| product(INTERSECTION, both, budget, steps)),
            effect: ChangesLanguage,
            may_explode: false,
            by_hand: Some(|both, budget| by_hand::pairs(INTERSECTION, both, budget)),
        },
        /// The product of two automata, for the words that either accepts.
        Union => Entry {
            name: "union",
            aliases: &[],
            found_by: "product construction pairs or either sum",
            result: "product",
            summary: "the product, for words that either accepts",
            function: Binary(|both, budget, steps| product(UNION, both, budget, steps)),
            effect: ChangesLanguage,
            may_explode: true,
            by_hand: Some(|both, budget| by_hand::pairs(UNION, both, budget)),
        },
        /// The product of two automata, for the words that only the first accepts.
        Difference => Entry {
            name: "difference",
            aliases: &[],
            found_by: "product construction pairs minus subtract without",
            result: "product",
            summary: "the product, for words of the first only",
            function: Binary(|both, budget, steps| product(DIFFERENCE, both, budget, steps)),
            effect: ChangesLanguage,
            may_explode: true,
            by_hand: Some(|both, budget| by_hand::pairs(DIFFERENCE, both, budget)),
        },
        /// Accepts a word of the first automaton followed by one of the second.
        Concatenate => Entry {
            name: "concatenate",
            aliases: &["concatenation"],
            found_by: "followed by append",
            result: "concatenated",
            summary: "an NFA for the first, then the second",
            function: Binary(concatenate::concatenate),
            effect: ChangesLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// Accepts any number of the operand's words, one after another.
        Star => Entry {
            name: "star",
            aliases: &[],
            found_by: "kleene closure iteration repeat",
            result: "starred",
            summary: "an NFA for any number of its words in a row",
            function: Unary(concatenate::star),
            effect: ChangesLanguage,
            may_explode: false,
            by_hand: None,
        },
        /// What [`Minimize`](Operation::Minimize) gives. Its steps fill in a triangle of pairs.
        TableFilling => Entry {
            name: "table-filling",
            aliases: &[],
            found_by: "minimize triangle pairs distinguishable myhill nerode",
            result: "minimized",
            summary: "the minimal DFA, by a triangle of pairs",
            function: Unary(table_filling::table_filling),
            effect: KeepsLanguage,
            may_explode: true,
            by_hand: Some(by_hand::blocks),
        },
    }
}
