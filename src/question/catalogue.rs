//! The table of all questions. The commands, the Language view and the library read it.

use super::answer::{Answer, Unanswered};
use super::entry::{About, Command, Entry, Report, Shown};
use super::subject::Subject;
use super::{ambiguity, backtracking, comparison, extent, fewest, first_match, overlap};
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
        /// Which inputs share a word, and which accept no word that an earlier one does not.
        Overlap => Entry {
            name: "overlap",
            work: "the search for common words",
            inputs: 2..=usize::MAX,
            about: About::Language,
            shown: Shown::Nowhere,
            command: Some(Command::Own {
                name: "overlap",
                help: "Tell which patterns of a list share a word, and which can never win",
                examples: overlap::EXAMPLES,
            }),
            ask: overlap::ask,
        },
        /// How the time of a search grows in a backtracking engine. The witness is a slow text.
        Backtracking => Entry {
            name: "search",
            work: "the time of a search",
            inputs: 1..=1,
            about: About::Pattern,
            shown: Shown::InLanguageView,
            command: Some(Command::Own {
                name: "backtracking",
                help: "Tell how long a backtracking engine needs to search a text with a pattern",
                examples: backtracking::EXAMPLES,
            }),
            ask: backtracking::ask,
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
        /// Where a search first finds a match in one word, and where that can end.
        FirstMatch => Entry {
            name: "first match",
            work: "the search for a match",
            inputs: 1..=1,
            about: About::TextAndWord,
            shown: Shown::InWordPane,
            command: None,
            ask: first_match::ask,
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
        let answer = (entry.ask)(subject, budget, report).and_then(|answer| {
            // A further fact that gets no result is only remarked on, even if it was cancelled.
            budget.poll()?;
            Ok(answer)
        });
        answer.map_err(|error| match error {
            Unanswered::Stopped(_, stop) => Unanswered::Stopped(entry.work, stop),
            building => building,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::{LabelledAutomaton, NoResult, samples};
    use crate::engine::{Input, Pipeline};
    use crate::expr::Notation;

    #[test]
    fn a_question_that_is_cancelled_after_its_verdict_has_no_answer() {
        let inputs = ["0 a 0", "0 b 0"].map(|transitions| {
            let labelled = LabelledAutomaton::numbered(samples::automaton(transitions, &[0]));
            Pipeline::plain(Input::automaton("it", labelled))
        });
        for (question, count) in [(Question::Equal, 2), (Question::Extent, 1)] {
            let subject = Subject::new(inputs[..count].to_vec(), Notation::default());
            let budget = Budget::default();
            let answer = question.answer(&subject, &budget, &|_| budget.cancel.cancel());
            assert_eq!(answer.map_err(Unanswered::stop), Err(NoResult::Cancelled));
        }
    }
}
