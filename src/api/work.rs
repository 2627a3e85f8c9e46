//! Judging a conversion that was done by hand.

use super::{Automaton, Error, ErrorKind};
use crate::engine::{Conversion, Pipeline};
use crate::transform::Operation;

/// The verdict on a table that was made by hand. It is right if both lists are empty.
///
/// ```
/// use nfalab::{Automaton, Operation};
///
/// let nfa = Automaton::parse("a b\n->p p,q p\nq - r\n*r - -")?;
/// let table = "a b\n->{p} {p,q} {p}\n*{q, p} {p,q} {p,r}";
/// let marked = nfa.mark_work(Operation::Determinize, None, table)?;
/// assert_eq!((marked.wrong_rows, marked.missing_rows), (vec!["{p,q}".into()], vec!["{p,r}".into()]));
/// # Ok::<(), nfalab::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MarkedWork {
    /// The rows whose name, marks or cells are not those that the operation gives.
    pub wrong_rows: Vec<String>,
    /// The initial states and those that a right cell leads to, if they have no row.
    pub missing_rows: Vec<String>,
    /// For the first of all these: the reason, and then the answer.
    pub hint: Option<(String, String)>,
}

impl Automaton {
    /// Holds a typed table against an operation on this automaton, as `nfalab mark --work` does.
    /// `second` is for an operation that takes two.
    pub fn mark_work(
        &self,
        operation: Operation,
        second: Option<&Automaton>,
        table: &str,
    ) -> Result<MarkedWork, Error> {
        let budget = self.options.budget();
        let sources = Vec::from_iter(
            [self]
                .into_iter()
                .chain(second)
                .map(|it| Pipeline::plain(it.input())),
        );
        let failed = |kind, message: String| {
            budget
                .poll()
                .map_or_else(Error::stopped, |()| Error::new(kind, message))
        };
        let conversion = Conversion::new(operation, &sources, &budget)
            .map_err(|it| failed(ErrorKind::Unsupported, it))?;
        let judgement = conversion
            .judge(table, &budget)
            .map_err(|it| failed(ErrorKind::Syntax, it))?;
        Ok(MarkedWork {
            wrong_rows: judgement.wrong_rows().cloned().collect(),
            missing_rows: judgement.missing,
            hint: judgement.hint.map(|hint| (hint.why, hint.what)),
        })
    }
}
