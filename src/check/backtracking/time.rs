//! How the time of a search grows with the length of the text.

use std::fmt;

/// The most steps that a backtracking engine takes to search a text of n letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Time {
    /// Of order n at most.
    Linear,
    /// Of order n to this degree, which is 2 or more.
    Polynomial(u32),
    /// Exponential in n.
    Exponential,
}

impl Time {
    pub(super) fn of_degree(degree: u32) -> Time {
        if degree < 2 {
            Time::Linear
        } else {
            Time::Polynomial(degree)
        }
    }

    /// `linear`, `polynomial` or `exponential`.
    pub fn name(self) -> &'static str {
        match self {
            Time::Linear => "linear",
            Time::Polynomial(_) => "polynomial",
            Time::Exponential => "exponential",
        }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Time::Polynomial(degree) => write!(f, "polynomial, of degree {degree}"),
            _ => f.write_str(self.name()),
        }
    }
}
