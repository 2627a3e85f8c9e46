//! The table of all questions. The commands, the Language view and the library read it.

use super::answer::{Answer, Unanswered};
use super::entry::{About, Command, Entry, Report, Shown};
use super::subject::Subject;
use super::{ambiguity, comparison, extent, fewest};
use crate::automaton::Budget;
use crate::text::table_of_rows;

table_of_rows! {
    /// Something to find out about one input, or about several.
    pub enum Question: Entry {
        /// Whether two inputs accept the same words. The witness is a shortest that only one accepts.
        Equal => Entry {
            name: "relation",
            work: "the comparison",
            inputs: 2..=2,
            about: About::Language,
            shown: Shown::UnderEditor,
            command: Some(Command::Own {
                name: "equiv",
                help: "Tell whether two expressions or automata accept the same words",
                examples: comparison::EXAMPLES,
            }),
            ask: comparison::equal,
        },
        /// Whether the second input accepts every word that the first does. The witness is a
        /// shortest that it lacks.
        Subset => Entry {
            name: "subset",
            work: "the comparison",
            inputs: 2..=2,
            about: About::Language,
            shown: Shown::Nowhere,
            command: Some(Command::Flag {
                of: "equiv",
                name: "subset",
                help: "Ask only whether the second accepts every word that the first does",
            }),
            ask: comparison::subset,
        },
        /// Whether there are no words, finitely many or infinitely many, and which come first.
        Extent => Entry {
            name: "words",
            work: "the search for words",
            inputs: 1..=1,
            about: About::Language,
            shown: Shown::InLanguageView,
            command: None,
            ask: extent::ask,
        },
        /// How many parses one word has.
        Parses => Entry {
            name: "the word",
            work: "the count of parses",
            inputs: 1..=1,
            about: About::TextAndWord,
            shown: Shown::InLanguageView,
            command: None,
            ask: ambiguity::of_word,
        },
        /// How the most parses of a word grow with its length. The witness has several.
        Ambiguity => Entry {
            name: "ambiguity",
            work: "the search for parses",
            inputs: 1..=1,
            about: About::Text,
            shown: Shown::InLanguageView,
            command: Some(Command::Own {
                name: "ambiguity",
                help: "Tell in how many ways a word can be matched, and whether that can grow exponentially",
                examples: ambiguity::EXAMPLES,
            }),
            ask: ambiguity::growth,
        },
        /// How many states an automaton without ε-transitions needs, if a short search settles that.
        FewestStates => Entry {
            name: "fewest",
            work: "the search for the fewest states",
            inputs: 1..=1,
            about: About::Text,
            shown: Shown::BesideSizes,
            command: None,
            ask: fewest::ask,
        },
    }
}

impl Question {
    /// The subject must have as many inputs as the question takes.
    pub(crate) fn answer(
        self,
        subject: &Subject,
        budget: &Budget,
        report: Report,
    ) -> Result<Answer, Unanswered> {
        let entry = self.entry();
        (entry.ask)(subject, budget, report).map_err(|error| match error {
            Unanswered::Stopped(_, stop) => Unanswered::Stopped(entry.work, stop),
            building => building,
        })
    }
}
