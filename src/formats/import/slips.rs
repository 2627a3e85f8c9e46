//! Checks on a finished automaton, for what is valid and probably not meant. Every reader gets them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, Fallible, quote};
use crate::automaton::{Automaton, Edge, State};
use crate::expr::Label;
use crate::text::{Charset, is_among};

/// What people type who have no ε on their keyboard.
pub const FOR_EPSILON: [&str; 5] = ["e", "E", "&", "$", "@"];
/// Among more letters than this, one that looks like ε is likely just a letter.
const FEW_LETTERS: usize = 5;

/// What the checks need to know of a text, noted while it is read.
#[derive(Default)]
pub struct Slips<'t> {
    /// Whether we wrote the text ourselves, so that it has no slips.
    pub is_exact: bool,
    /// Whether the text says which states are final, even if it says none.
    pub lists_finals: bool,
    /// The letters that may stand for ε, each where it is first used.
    doubtful: Vec<(Label, &'t str)>,
    /// The names that differ from their usual spelling, each with that and with its place.
    variants: Vec<(String, String, &'t str)>,
}

impl<'t> Slips<'t> {
    pub fn note_label(&mut self, label: &Label, place: &'t str) {
        if matches!(label, Label::Letter(letter) if FOR_EPSILON.contains(&&*letter.to_string())) {
            self.doubtful.push((label.clone(), place));
        }
    }

    /// For the letters that an alphabet has listed.
    pub fn trust_all(&mut self) {
        self.doubtful.clear();
    }

    /// For a letter that the text has escaped.
    pub fn trust(&mut self, label: &Label) {
        self.doubtful.retain(|(doubtful, _)| doubtful != label);
    }

    pub fn note_name(&mut self, name: &str, place: &'t str) {
        if let Some(usual) = usual_spelling(name) {
            self.variants.push((usual, name.into(), place));
        }
    }

    /// `named` holds the states that the text tells apart by their names.
    pub fn warn(
        &self,
        automaton: &Automaton,
        named: &FxHashMap<String, State>,
        place: &str,
        how_to_mark: &str,
        context: &Context,
    ) -> Fallible {
        if self.is_exact {
            return Ok(());
        }
        self.warn_of_twins(named, context);
        for (label, place) in &self.doubtful {
            if stands_for_epsilon(label, automaton) {
                let advice = "write ε for the empty word, or list it in the alphabet";
                context.warn(place, format!("`{label}` is a letter: {advice}"));
            }
        }
        let is_reached = automaton.reachable_states(context.budget);
        let is_reached = is_reached.map_err(|stop| context.stopped(stop))?;
        let mut finals = automaton.final_states().peekable();
        if finals.peek().is_none() {
            if !self.lists_finals {
                let message = format!("no state is final, so no word is accepted: {how_to_mark}");
                context.warn(place, message);
            }
        } else if !finals.any(|state| is_reached[state.index()]) {
            let message = "no final state can be reached, so no word is accepted: \
                           check the states' names, and the direction of the arcs";
            context.warn(place, message);
        }
        Ok(())
    }

    fn warn_of_twins(&self, named: &FxHashMap<String, State>, context: &Context) {
        let mut seen = FxHashMap::default();
        for (usual, name, place) in &self.variants {
            let earlier = seen.insert(usual, name);
            if let Some(twin) = earlier.or(named.contains_key(usual).then_some(usual)) {
                let [name, twin] = [name, twin].map(|name| quote(name));
                let message = format!("{name} and {twin} are two states: spell one state one way");
                context.warn(place, message);
            }
        }
    }
}

/// `q1` for `q₁`, `q_1`, `q_{1}`, `Q1` and `q1.`. `None` if the name has no other spelling.
fn usual_spelling(name: &str) -> Option<String> {
    if name
        .bytes()
        .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
    {
        return None;
    }
    let word = name.trim_end_matches('.');
    let (stem, index) = word.split_at(
        word.find(|c: char| !c.is_alphabetic())
            .unwrap_or(word.len()),
    );
    let digit = |c: char| Charset::subscript_digit(c).or(c.is_ascii_digit().then_some(c));
    let digits = index.trim_matches(['_', '{', '}']).chars().map(digit);
    let usual = match digits.collect::<Option<String>>() {
        Some(digits) if !digits.is_empty() && !stem.is_empty() => stem.to_lowercase() + &digits,
        _ => word.into(),
    };
    (usual != name).then_some(usual)
}

/// A true letter has neighbours, as `d` is for `e`, or is used as ε never is: in a loop, or from
/// every state.
fn stands_for_epsilon(label: &Label, automaton: &Automaton) -> bool {
    let alphabet = automaton.alphabet();
    let mut letters = Vec::from_iter(alphabet.labels().iter().map(Label::to_string));
    letters.retain(|it| *it != label.to_string() && it.parse::<u8>().is_err());
    let has_neighbour = matches!(&*label.to_string(), "e" | "E")
        && letters.iter().any(|it| is_among(it, "d e f ."));
    let is_own = |(_, edge): &(State, Edge)| alphabet.label(edge.symbol) == Some(label);
    let arcs = || automaton.transitions().filter(is_own);
    let has_loop = arcs().any(|(from, edge)| edge.to == from);
    let sources = FxHashSet::from_iter(arcs().map(|(from, _)| from)).len();
    let is_rare = (1..automaton.state_count()).contains(&sources) && letters.len() < FEW_LETTERS;
    is_rare && !(has_neighbour || has_loop || automaton.has_epsilon())
}
