//! Which construction takes the place of one that does not apply, or is too large.

use super::Construction;
use crate::automaton::NoResult;
use crate::expr::Expr;

impl Construction {
    /// This one if it is defined for `expr`, and otherwise the nearest that is.
    pub(crate) fn or_defined_for(self, expr: &Expr) -> Construction {
        let [partial, subsets] = ["antimirov", "dfa"].map(Construction::named);
        let mut choices = [self, partial].into_iter();
        let defined = choices.find(|choice| choice.check_defined(expr).is_ok());
        defined.unwrap_or(subsets)
    }

    /// Where any automaton serves and the default met a limit: one that is small for other expressions.
    pub(crate) fn fallback(self, expr: &Expr, stop: NoResult) -> Option<Construction> {
        let other = Construction::named(match stop {
            NoResult::Cancelled => return None,
            // An intersection multiplies the partial derivatives of its operands.
            _ if expr.is_extended() => "dfa",
            NoResult::Transitions(_) => "follow-epsilon",
            _ => return None,
        });
        (other != self).then_some(other)
    }

    /// Whether a lazy DFA, which is a part of its automaton, may stand in for it.
    pub(crate) fn has_lazy_form(self) -> bool {
        self == Construction::named("dfa")
    }
}
