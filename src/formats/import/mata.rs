//! Mata's `@NFA-explicit`, or plain `@NFA`: lines of the form `%Key values`, and a transition on each other line.
//!
//! A symbol that is a number is a code point, as in our export.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::context::{Context, Fallible, quote};
use super::draft::Draft;
use super::symbols::SymbolNames;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::Symbol;

const SECTIONS: [&str; 5] = ["@NFA-", "@DFA-", "@AFA-", "@NFT-", "@NFTA"];

/// The greatest symbol, which Mata keeps for ε.
const EPSILON: &str = "4294967295";

/// FAdo has `@NFA` too, but no `%` lines.
pub fn recognises(text: &str) -> bool {
    let mut lines = lines(text);
    lines.next().is_some_and(|header| {
        SECTIONS.iter().any(|section| header.starts_with(section))
            || (matches!(header, "@NFA" | "@DFA") && lines.any(|line| line.starts_with('%')))
    })
}

pub fn read(context: &Context) -> Fallible<LabelledAutomaton> {
    let header = lines(context.text).next().unwrap_or(context.text);
    if !matches!(header, "@NFA-explicit" | "@DFA-explicit" | "@NFA" | "@DFA") {
        let message = format!(
            "cannot read Mata's {}: only `@NFA-explicit` is read",
            quote(header)
        );
        return context.fail(header, message);
    }
    let body = || {
        lines(context.text)
            .skip(1)
            .take_while(|line| !line.starts_with('@'))
    };
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        symbols: SymbolNames::default(),
        epsilons: FxHashSet::from_iter([EPSILON]),
        complements: Vec::new(),
    };
    for line in body().filter(|line| line.starts_with("%Epsilon")) {
        reader.epsilons.extend(tokens(line).skip(1).take(1000));
    }
    // Transitions come first, so that states are numbered in their order.
    for line in body().filter(|line| !line.starts_with('%')) {
        context.enter(line);
        let [from, symbol, to] = tokens(line).take(4).collect::<Vec<_>>()[..] else {
            return context.refuse(line, "is not `source symbol target`");
        };
        let from = reader.state(from)?;
        let symbol = reader.symbol(symbol)?;
        let to = reader.state(to)?;
        reader.draft.add_transition(from, symbol, to)?;
    }
    for line in body().filter(|line| line.starts_with('%')) {
        context.enter(line);
        reader.key_line(line)?;
    }
    for (line, excluded) in std::mem::take(&mut reader.complements) {
        let states = (0..reader.draft.names().len() as u32).map(State);
        for state in states.filter(|state| !excluded.contains(state)) {
            context.poll()?;
            reader.mark(line, state);
        }
    }
    if let Some(next) = lines(context.text)
        .skip(1)
        .find(|line| line.starts_with('@'))
    {
        context.warn(next, "only the first of the file's automata is read");
    }
    reader.draft.finish(
        header,
        ["name it as in `%Initial q0`", "name them as in `%Final q1`"],
    )
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    symbols: SymbolNames,
    epsilons: FxHashSet<&'t str>,
    /// The lines that mark all states but some. They wait until all states are known.
    complements: Vec<(&'t str, FxHashSet<State>)>,
}

impl<'t> Reader<'t> {
    fn key_line(&mut self, line: &'t str) -> Fallible {
        let mut tokens = tokens(line);
        let key = tokens.next().unwrap_or("");
        let formula = line[key.len()..].trim();
        let values = tokens.filter(|&token| token != "|" && token != r"\false");
        self.draft.slips.lists_finals |= key == "%Final";
        let negated = || {
            formula.split('&').map(|part| {
                part.trim()
                    .strip_prefix('!')
                    .filter(|name| !name.contains(' '))
            })
        };
        match key {
            "%Initial" | "%Final"
                if formula == r"\true" || negated().all(|name| name.is_some()) =>
            {
                let excluded = negated().flatten().map(|name| self.state(name));
                let excluded = excluded.collect::<Result<_, _>>()?;
                self.complements.push((line, excluded));
            }
            "%Initial" | "%Final" | "%States-enum" | "%States" => {
                for value in values {
                    let state = self.state(value)?;
                    self.mark(line, state);
                }
            }
            "%Alphabet-enum" | "%Alphabet" => {
                for value in values {
                    self.symbol(value)?;
                }
            }
            _ if ["%Alphabet", "%States", "%Epsilon", "%Name"]
                .iter()
                .any(|known| key.starts_with(known)) => {}
            _ => self
                .context
                .warn(key, format!("{} is passed over", quote(key))),
        }
        Ok(())
    }

    fn mark(&mut self, line: &str, state: State) {
        if line.starts_with("%Initial") {
            self.draft.make_initial(state, line);
        } else if line.starts_with("%Final") {
            self.draft.make_final(state);
        }
    }

    fn state(&mut self, token: &str) -> Fallible<State> {
        if !token.starts_with('"') && token.contains(['!', '&', '|', '(', ')', '\\']) {
            let fault = "is part of a formula: list the states, or all others as in `!p & !q`";
            return self.context.refuse(token, fault);
        }
        self.draft.state_named(&self.unquoted(token)?)
    }

    fn symbol(&mut self, token: &str) -> Fallible<Symbol> {
        if self.epsilons.contains(token) {
            return Ok(Symbol::EPSILON);
        }
        if !token.bytes().all(|byte| byte.is_ascii_digit()) {
            let name = self.unquoted(token)?;
            return self.symbols.read(&name, &mut self.draft, self.context);
        }
        let Some(c) = token.parse().ok().and_then(char::from_u32) else {
            return self.context.fail(
                token,
                format!("the symbol {} is no character's code point", quote(token)),
            );
        };
        if c < '\t' {
            self.context.warn(
                token,
                "a number is read as a code point: for the digit 0 write `48` or `\"0\"`",
            );
        }
        let symbol = self.draft.symbol(c.into());
        self.draft.slips.trust(&c.into());
        symbol
    }

    fn unquoted<'a>(&self, token: &'a str) -> Fallible<Cow<'a, str>> {
        let Some(rest) = token.strip_prefix('"') else {
            return Ok(token.into());
        };
        let mut name = String::new();
        let mut chars = rest.chars();
        while let Some(c) = chars.next() {
            match c {
                '"' => return Ok(name.into()),
                '\\' => name.extend(chars.next()),
                c => name.push(c),
            }
        }
        self.context.fail(token, "this quote is not closed")
    }
}

/// Without comments and blank lines. A line that ends in `\` takes in the next.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut previous = ' ';
    let is_end = move |c: char| std::mem::replace(&mut previous, c) != '\\' && c == '\n';
    text.split(is_end)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    let is_gap = move |c: char| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        c.is_whitespace() && !is_quoted
    };
    line.split(is_gap)
        .filter(|token| !matches!(*token, "" | "\\"))
}
