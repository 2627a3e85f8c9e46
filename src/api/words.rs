//! An automaton's words: listed, counted and sampled.

use std::ops::RangeInclusive;

use super::{Automaton, Error};
use crate::automaton;
use crate::check::{self, Counter, Listing, Sampler};

/// A class stands for all its letters, or for those of the [alphabet](crate::Options::alphabet) if there
/// is one. The rejected words are those of the [complement](crate::Operation::Complement).
///
/// ```
/// use nfalab::{Expression, Syntax};
///
/// let automaton = Expression::parse("(a+b)*a", Syntax::Textbook)?.build(Default::default())?;
/// assert_eq!(automaton.words(0..=2)?.collect::<Result<Vec<_>, _>>()?, ["a", "aa", "ba"]);
/// assert_eq!(automaton.count_words(70)?, "590295810358705651712");
/// assert!(automaton.sample_words(9..=9, 1)?.take(5).all(|word| word.ends_with('a')));
/// # Ok::<(), nfalab::Error>(())
/// ```
impl Automaton {
    /// Those of some lengths, shortest first and then in dictionary order, found as they are asked for.
    pub fn words(
        &self,
        lengths: RangeInclusive<usize>,
    ) -> Result<impl Iterator<Item = Result<String, Error>> + use<>, Error> {
        let listing = Listing::new(self.over_alphabet()?, lengths, &self.options.budget());
        let syntax = self.syntax;
        let written =
            move |word: Result<Vec<_>, _>| Ok(syntax.write_word(&word.map_err(Error::stopped)?));
        Ok(listing.map_err(Error::stopped)?.map(written))
    }

    /// How many it accepts of one length, in decimal digits, since no integer type holds them all.
    pub fn count_words(&self, length: usize) -> Result<String, Error> {
        let budget = self.options.budget();
        let mut counter = Counter::new(self.over_alphabet()?, &budget).map_err(Error::stopped)?;
        counter.advance(length, &budget).map_err(Error::stopped)?;
        Ok(counter.count().to_string())
    }

    /// Words without end, each drawn uniformly from those of some lengths; none if there are none.
    pub fn sample_words(
        &self,
        lengths: RangeInclusive<usize>,
        seed: u64,
    ) -> Result<impl Iterator<Item = String> + use<>, Error> {
        let sampler = Sampler::new(self.over_alphabet()?, lengths, seed, &self.options.budget());
        let syntax = self.syntax;
        Ok(sampler
            .map_err(Error::stopped)?
            .map(move |word| syntax.write_word(&word)))
    }

    fn over_alphabet(&self) -> Result<automaton::Automaton, Error> {
        let (whole, letters) = (&self.labelled.automaton, &self.options.letters);
        check::over_letters(whole, letters, &self.options.budget()).map_err(Error::stopped)
    }
}
