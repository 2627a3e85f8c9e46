//! The flags that `(?i)` and its like set.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub ascii: bool,
    pub verbose: bool,
    /// Lazy repeats are greedy, and greedy ones lazy.
    pub swaps_greed: bool,
}

impl Flags {
    /// Says whether `letter` names a flag.
    pub fn set(&mut self, letter: char, is_on: bool) -> bool {
        match letter {
            'i' => self.case_insensitive = is_on,
            'm' => self.multi_line = is_on,
            's' => self.dot_matches_new_line = is_on,
            'R' => self.crlf = is_on,
            'u' => self.ascii = !is_on,
            'a' => self.ascii = is_on,
            'x' => self.verbose = is_on,
            'U' => self.swaps_greed = is_on,
            _ => return false,
        }
        true
    }

    /// Whether a letter or a class in brackets means what it says.
    pub fn are_plain(self) -> bool {
        !(self.case_insensitive || self.ascii || self.verbose)
    }
}
