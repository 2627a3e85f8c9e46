//! The answers about real patterns, as data.

use super::Answer;
use crate::check::Time;
use crate::question::Found;

/// For the questions about real patterns. Each gives nothing for another question.
///
/// ```
/// use nfalab::{Expression, Question, Syntax, Time};
///
/// let pattern = |text| Expression::parse(text, Syntax::Regex);
/// let (blanks, name, keyword) = (pattern(r"\s+$")?, pattern("[a-z]+")?, pattern("if")?);
///
/// let answer = Question::Backtracking.ask([(&blanks).into()])?;
/// assert_eq!(answer.time(), Some(Time::Polynomial(2)));
/// assert_eq!(answer.slow_text(3).as_deref(), Some("   x"));
///
/// let answer = Question::Overlap.ask([&blanks, &name, &keyword].map(Into::into))?;
/// assert_eq!(answer.common_words(), [(1, 2, "if".into())]);
/// assert_eq!((answer.holds(), answer.shadowed()), (Some(true), &[2][..]));
///
/// assert!(name.searched()?.build(Default::default())?.accepts("1 ab")?);
/// let answer = Question::FirstMatch.ask_of_word((&name).into(), "1 ab")?;
/// assert_eq!(answer.first_match(), Some((2, &[3, 4][..])));
/// # Ok::<(), nfalab::Error>(())
/// ```
impl Answer {
    /// The time of a search in a backtracking engine, if it is known.
    pub fn time(&self) -> Option<Time> {
        match &self.answer.found {
            Found::Time(found) => found.time.ok(),
            _ => None,
        }
    }

    /// A text whose search is slow, with its pump repeated so many times.
    pub fn slow_text(&self, pumps: usize) -> Option<String> {
        let Found::Time(found) = &self.answer.found else {
            return None;
        };
        let text = found.slow.as_ref()?.text.times(pumps);
        Some(self.syntax.write_word(&text))
    }

    /// Each two inputs that share a word, counted from 0, with a shortest one.
    pub fn common_words(&self) -> Vec<(usize, usize, String)> {
        let Found::Overlap(found) = &self.answer.found else {
            return Vec::new();
        };
        let shared = found.shared.iter();
        Vec::from_iter(shared.map(|it| (it.first, it.second, self.syntax.write_word(&it.word))))
    }

    /// The inputs, counted from 0, whose words are all accepted by earlier ones.
    pub fn shadowed(&self) -> &[usize] {
        match &self.answer.found {
            Found::Overlap(found) => &found.shadowed,
            _ => &[],
        }
    }

    /// Where the first match starts, and each place where it can end, by the letters before them.
    pub fn first_match(&self) -> Option<(usize, &[usize])> {
        match &self.answer.found {
            Found::Match(found) => Some((found.start, &found.ends)),
            _ => None,
        }
    }
}
