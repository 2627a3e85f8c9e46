//! A pattern as the instructions of a backtracking engine that searches with it.
//!
//! An engine stops a repeat whose round has read nothing. Here that is settled in advance: a piece is
//! compiled with two things to do next, one for if its round has read a letter and one for if not.
//! So every cycle of instructions reads a letter.

use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use crate::automaton::{Budget, NoResult};
use crate::expr::{Anchor, Look, Pattern, Piece, PieceId, Repeat};

/// An index into the instructions.
pub type Address = u32;

const MATCH: Address = 0;
const FAIL: Address = 1;
/// Moves the start of the match on by a letter.
pub const SKIP: Address = 2;

/// Compiling recurses, by up to four pieces for a pair of parentheses.
const MOST_DEPTH: usize = 400;

#[derive(Clone, Copy)]
pub enum Instruction {
    Match,
    Fail,
    Read {
        /// `None` reads any letter.
        label: Option<PieceId>,
        is_backwards: bool,
        next: Address,
    },
    /// The second is tried only if the first fails.
    Either(Address, Address),
    Anchor(Anchor, Address),
    Look {
        look: Look,
        body: Address,
        next: Address,
    },
}

/// Engines differ on an optional round of a repeat that reads nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The round fails.
    JavaScript,
    /// The round is the last, as also in PCRE.
    Python,
}

pub struct Program {
    pub instructions: Vec<Instruction>,
    pub start: Address,
    /// Each instruction comes after those that it leads to without reading.
    pub order: Vec<Address>,
    /// For each address, its index in `order`.
    pub ranks: Vec<u32>,
    /// Whether a round can be empty, so that the other dialect has another program.
    pub depends_on_dialect: bool,
    pub has_endless_look_behind: bool,
}

/// What comes after a piece, if the round that it is in has read nothing, and if it has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Next {
    unread: Address,
    read: Address,
}

struct Compiler<'a> {
    pattern: &'a Pattern,
    dialect: Dialect,
    may_be_empty: Vec<bool>,
    instructions: Vec<Instruction>,
    compiled: FxHashMap<(PieceId, Next, bool), Address>,
    /// By the body of each endless repeat, what follows it, and whether it is lazy and backwards.
    loops: FxHashMap<(PieceId, Address, [bool; 2]), Address>,
    is_backwards: bool,
    depth: usize,
    depends_on_dialect: bool,
    has_endless_look_behind: bool,
    budget: &'a Budget,
}

impl Program {
    pub fn new(pattern: &Pattern, dialect: Dialect, budget: &Budget) -> Result<Program, NoResult> {
        let mut compiler = Compiler {
            pattern,
            dialect,
            may_be_empty: may_be_empty(pattern),
            instructions: vec![Instruction::Match, Instruction::Fail, Instruction::Fail],
            compiled: FxHashMap::default(),
            loops: FxHashMap::default(),
            is_backwards: false,
            depth: 0,
            depends_on_dialect: false,
            has_endless_look_behind: false,
            budget,
        };
        let attempt = compiler.piece(pattern.pieces.len() - 1, Next::both(MATCH))?;
        let start = compiler.add(Instruction::Either(attempt, SKIP))?;
        let mut instructions = compiler.instructions;
        instructions[SKIP as usize] = Instruction::Read {
            label: None,
            is_backwards: false,
            next: start,
        };
        let order = order_of(&instructions);
        let mut ranks = vec![0; order.len()];
        for (&address, rank) in order.iter().zip(0..) {
            ranks[address as usize] = rank;
        }
        Ok(Program {
            instructions,
            start,
            order,
            ranks,
            depends_on_dialect: compiler.depends_on_dialect,
            has_endless_look_behind: compiler.has_endless_look_behind,
        })
    }

    pub fn at(&self, address: Address) -> Instruction {
        self.instructions[address as usize]
    }
}

impl Next {
    fn both(next: Address) -> Next {
        Next {
            unread: next,
            read: next,
        }
    }
}

impl Compiler<'_> {
    fn add(&mut self, instruction: Instruction) -> Result<Address, NoResult> {
        self.instructions.push(instruction);
        self.budget.admit_states(self.instructions.len())?;
        Ok(self.instructions.len() as Address - 1)
    }

    fn piece(&mut self, id: PieceId, mut next: Next) -> Result<Address, NoResult> {
        if !self.may_be_empty[id] {
            next.unread = next.read;
        }
        let key = (id, next, self.is_backwards);
        if let Some(&known) = self.compiled.get(&key) {
            return Ok(known);
        }
        if self.depth == MOST_DEPTH {
            return Err(NoResult::Undefined("groups that are nested so deeply"));
        }
        self.budget.admit_bytes(32 * self.compiled.len())?;
        self.depth += 1;
        let address = self.new_piece(id, next)?;
        self.depth -= 1;
        self.compiled.insert(key, address);
        Ok(address)
    }

    fn new_piece(&mut self, id: PieceId, next: Next) -> Result<Address, NoResult> {
        match &self.pattern.pieces[id] {
            Piece::Label(..) => self.add(Instruction::Read {
                label: Some(id),
                is_backwards: self.is_backwards,
                next: next.read,
            }),
            Piece::Anchor(anchor) => self.add(Instruction::Anchor(*anchor, next.unread)),
            Piece::Sequence(factors) if self.is_backwards => self.sequence(factors.iter(), next),
            Piece::Sequence(factors) => self.sequence(factors.iter().rev(), next),
            Piece::Choice(branches) => branches.iter().try_rfold(FAIL, |later, &branch| {
                let first = self.piece(branch, next)?;
                self.either(first, later)
            }),
            &Piece::Repeat(repeat, body) => {
                let optional = self.optional_rounds(repeat, body, next)?;
                self.sequence(std::iter::repeat_n(&body, repeat.least as usize), optional)
            }
            // What lies ahead is worked out from what lies behind, so it cannot be the other way too.
            Piece::Look(look, _) if self.is_backwards && !look.is_behind => {
                Err(NoResult::Undefined("a look-ahead in a look-behind"))
            }
            &Piece::Look(look, body) => {
                let outer = std::mem::replace(&mut self.is_backwards, look.is_behind);
                let body = self.piece(body, Next::both(MATCH))?;
                self.is_backwards = outer;
                let next = next.unread;
                self.add(Instruction::Look { look, body, next })
            }
        }
    }

    fn sequence<'p>(
        &mut self,
        last_first: impl Iterator<Item = &'p PieceId>,
        mut next: Next,
    ) -> Result<Address, NoResult> {
        for &factor in last_first {
            next = Next {
                unread: self.piece(factor, next)?,
                read: self.piece(factor, Next::both(next.read))?,
            };
        }
        Ok(next.unread)
    }

    /// The rounds beyond the least number.
    fn optional_rounds(
        &mut self,
        repeat: Repeat,
        body: PieceId,
        exit: Next,
    ) -> Result<Next, NoResult> {
        let Some(most) = repeat.most else {
            let again = self.endless(repeat, body, exit.read)?;
            return self.round(repeat, body, again, exit);
        };
        (repeat.least..most).try_fold(exit, |later, _| self.round(repeat, body, later.read, exit))
    }

    /// Where a repeat without a most number comes back to after each round.
    fn endless(
        &mut self,
        repeat: Repeat,
        body: PieceId,
        exit: Address,
    ) -> Result<Address, NoResult> {
        self.has_endless_look_behind |= self.is_backwards;
        let key = (body, exit, [repeat.is_lazy, self.is_backwards]);
        if let Some(&known) = self.loops.get(&key) {
            return Ok(known);
        }
        let again = self.add(Instruction::Fail)?;
        self.loops.insert(key, again);
        let round = self.round(repeat, body, again, Next::both(exit))?;
        self.instructions[again as usize] = Instruction::Either(round.read, FAIL);
        Ok(again)
    }

    /// The choice between the `exit` and one more round, which goes on to `later` if it reads a letter.
    fn round(
        &mut self,
        repeat: Repeat,
        body: PieceId,
        later: Address,
        exit: Next,
    ) -> Result<Next, NoResult> {
        self.depends_on_dialect |= self.may_be_empty[body];
        let mut choice = |exit| {
            let unread = match self.dialect {
                Dialect::JavaScript => FAIL,
                Dialect::Python => exit,
            };
            let round = self.piece(
                body,
                Next {
                    unread,
                    read: later,
                },
            )?;
            if repeat.is_lazy {
                self.either(exit, round)
            } else {
                self.either(round, exit)
            }
        };
        let read = choice(exit.read)?;
        let unread = if exit.unread == exit.read {
            read
        } else {
            choice(exit.unread)?
        };
        Ok(Next { unread, read })
    }

    fn either(&mut self, first: Address, second: Address) -> Result<Address, NoResult> {
        match second {
            FAIL => Ok(first),
            _ => self.add(Instruction::Either(first, second)),
        }
    }
}

fn may_be_empty(pattern: &Pattern) -> Vec<bool> {
    let mut known: Vec<bool> = Vec::new();
    for piece in &pattern.pieces {
        known.push(match piece {
            Piece::Label(..) => false,
            Piece::Anchor(_) | Piece::Look(..) => true,
            Piece::Sequence(factors) => factors.iter().all(|&it| known[it]),
            Piece::Choice(branches) => branches.iter().any(|&it| known[it]),
            Piece::Repeat(repeat, body) => repeat.least == 0 || known[*body],
        });
    }
    known
}

fn order_of(instructions: &[Instruction]) -> Vec<Address> {
    let mut graph = DiGraph::<(), ()>::new();
    for _ in instructions {
        graph.add_node(());
    }
    for (instruction, address) in instructions.iter().zip(0..) {
        match *instruction {
            Instruction::Either(first, next)
            | Instruction::Look {
                body: first, next, ..
            } => {
                graph.extend_with_edges([(first, address), (next, address)]);
            }
            Instruction::Anchor(_, next) => graph.extend_with_edges([(next, address)]),
            _ => {}
        }
    }
    let order = toposort(&graph, None).expect("every cycle reads a letter");
    order.iter().map(|node| node.index() as Address).collect()
}
