//! A right-linear grammar as an automaton: a state for each nonterminal, and a path for each rule.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lines;
use super::names::ARROWS;
use super::rules::{self, Line, Nonterminals, Token};
use crate::automaton::State;
use crate::expr::Symbol;
use crate::formats::import::letters::{self, Item};
use crate::formats::import::{Context, Draft, Fallible, LabelLists, ReadAutomaton, quote};
use crate::text::offset_in;

pub const NOTATION: &str = "a grammar";
const HOW_TO_MARK: [&str; 2] = [
    "write a rule such as `S -> aS | b`",
    "add a rule without a nonterminal, such as `S -> ε`",
];

pub fn read(context: &Context) -> Fallible<ReadAutomaton> {
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        labels: LabelLists::default(),
        has_bars: false,
        end: None,
    };
    let mut nonterminals = Nonterminals::default();
    rules::visit(context, &mut |line| {
        if let Line::Rule(rule) = line {
            nonterminals.add(rule.name);
            reader.draft.state_named(rule.name)?;
            reader.has_bars |= rule.body.contains('|');
        }
        reader.has_bars |= matches!(line, Line::Continuation(_));
        Ok(())
    })?;
    let mut last = None;
    rules::visit(context, &mut |line| {
        let body = match line {
            Line::Rule(rule) => {
                last = reader.draft.find(rule.name).zip(Some(rule.is_equation));
                rule.body
            }
            Line::Continuation(body) => body,
            Line::Start(name) => return context.tolerate(reader.start(name)).map(drop),
            Line::Unreadable(text) => {
                let is_name = |word: &str| nonterminals.number(word).is_some();
                let has_rule = ARROWS.iter().any(|arrow| text.contains(arrow));
                if !has_rule
                    && lines::pass_title(text, usize::from(last.is_none()), is_name, context)
                {
                    return Ok(());
                }
                let why =
                    "a name is used before its definition is complete, so the text is a grammar";
                let message = format!("{} is not a rule such as `S -> aS | b`; {why}", quote(text));
                return context
                    .tolerate(context.fail::<()>(text, message))
                    .map(drop);
            }
        };
        let (from, is_equation) = last.unwrap_or((State::INITIAL, false));
        // A rule with a fault is a rule all the same.
        context.credit(1);
        let result = reader.alternatives(from, body, is_equation, &nonterminals);
        context.tolerate(result).map(drop)
    })?;
    let place = lines::first(context);
    if !reader.draft.has_initial() && last.is_some() {
        reader.draft.make_initial(State(0), place);
    }
    Ok(ReadAutomaton::new(
        NOTATION,
        reader.draft.finish(place, HOW_TO_MARK)?,
    ))
}

/// Lines that use only the names above them are the definitions of an expression. So it takes a name
/// that is used before its last rule, or rules that make no use of each other at all. With no later
/// use, most of these must hold too: arrows, capitals and blanks, and several lines.
pub fn is_evident(context: &Context) -> bool {
    let mut nonterminals = Nonterminals::default();
    // For each name, the number of its last rule.
    let mut last_rules = FxHashMap::default();
    let (mut count, mut has_arrows, mut is_bookish, mut is_whole) = (0, true, true, true);
    _ = rules::visit(context, &mut |line| {
        if let Line::Rule(rule) = line {
            count += 1;
            last_rules.insert(nonterminals.add(rule.name), count);
            has_arrows &= !rule.is_equation;
            let is_capital = rule
                .name
                .starts_with(|c: char| c.is_uppercase() || c == '<');
            let (is_spaced, has_bar) = (rule.body.starts_with(' '), rule.body.contains('|'));
            is_bookish &= (is_capital && (is_spaced || has_bar)) || (is_spaced && has_bar);
        } else if let Line::Unreadable(text) = line {
            is_whole &= lines::is_sentence(text) || (count == 0 && lines::is_prose(text));
        }
        context.hold(last_rules.len() * size_of::<[String; 3]>())
    });
    let mut is_used_early = has_arrows && count > last_rules.len();
    let (mut number, mut is_used_later) = (0, false);
    _ = rules::visit(context, &mut |line| {
        let (body, is_rule) = match line {
            Line::Rule(rule) => (rule.body, true),
            Line::Continuation(body) => (body, true),
            Line::Unreadable(_) if number == 0 => return Ok(()),
            Line::Start(text) | Line::Unreadable(text) => (text, false),
        };
        number += usize::from(matches!(line, Line::Rule(_)));
        for (token, _) in nonterminals.tokens(body) {
            if let Token::Nonterminal(name) = token {
                is_used_early |= is_rule && last_rules[&name] >= number;
                is_used_later |= number > 1 || !is_rule;
            }
        }
        Ok(())
    });
    let signs = [has_arrows, is_bookish, count > 1].map(usize::from);
    match is_used_later {
        true => is_used_early,
        false => is_whole && signs.iter().sum::<usize>() + usize::from(is_used_early) >= 3,
    }
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    labels: LabelLists,
    has_bars: bool,
    /// The final state that rules without a nonterminal lead to.
    end: Option<State>,
}

impl Reader<'_> {
    fn start(&mut self, name: &str) -> Fallible {
        let Some(start) = self.draft.find(name) else {
            return self.context.refuse(name, "has no rule");
        };
        self.draft.make_initial(start, name);
        Ok(())
    }

    fn alternatives(
        &mut self,
        from: State,
        body: &str,
        is_equation: bool,
        nonterminals: &Nonterminals,
    ) -> Fallible {
        if is_equation && body.trim_start_matches([' ', '(']).starts_with('{') {
            let message = "a grammar is read from its rules alone: leave out its sets and braces";
            return self.context.fail(body.trim(), message);
        }
        let offset = |text: &str| offset_in(body, text);
        let mut start = 0;
        for (token, text) in nonterminals.tokens(body) {
            let end = offset(text) + text.len();
            // Where no `|` is used, `+` or `/` may stand for it.
            let is_spaced = body[..offset(text)].ends_with(' ') && body[end..].starts_with(' ');
            let is_union = text == "∪"
                || (!self.has_bars
                    && ((text == "+" && is_equation) || (matches!(text, "+" | "/") && is_spaced)));
            if token == Token::Bar || (token == Token::Operator && is_union) {
                self.alternative(from, body[start..offset(text)].trim(), nonterminals)?;
                start = end;
            }
        }
        self.alternative(from, body[start..].trim(), nonterminals)
    }

    fn alternative(&mut self, from: State, text: &str, nonterminals: &Nonterminals) -> Fallible {
        self.check(text, nonterminals)?;
        if nonterminals
            .tokens(text)
            .any(|(token, _)| token == Token::EmptySet)
        {
            return Ok(());
        }
        // The letters last read wait for their target, which is a new state only if more follow.
        let mut path = Path {
            from,
            at: from,
            waiting: None,
        };
        let mut target = None;
        for (token, written) in nonterminals.tokens(text) {
            match token {
                Token::Nonterminal(number) => target = Some(State(number as u32)),
                Token::Word => {
                    for c in written[1..written.len() - 1].chars() {
                        let symbol = self.draft.symbol(c.into())?;
                        self.draft.slips.trust(&c.into());
                        self.extend(&mut path, [symbol].into())?;
                    }
                }
                _ => {
                    let choice = letters::between(written, '(', ')').filter(|it| !it.is_empty());
                    let letters = choice.unwrap_or(written);
                    // Here `\S` is the letter, and no class.
                    let capital = letters
                        .strip_prefix('\\')
                        .filter(|rest| rest.len() == 1 && rest.starts_with(char::is_uppercase));
                    let symbols = self.labels.read(
                        capital.unwrap_or(letters),
                        &mut self.draft,
                        self.context,
                    )?;
                    if *symbols != [Symbol::EPSILON] {
                        self.extend(&mut path, symbols)?;
                    }
                }
            }
        }
        match (path.waiting, target) {
            (None, None) => self.draft.make_final(from),
            (None, Some(to)) => self.draft.add_transition(from, Symbol::EPSILON, to)?,
            (Some(symbols), target) => {
                let to = target.map_or_else(|| self.end(), Ok)?;
                self.draft.connect(path.at, &symbols, to)?;
            }
        }
        Ok(())
    }

    /// Refuses an alternative that is not letters and then at most one nonterminal.
    fn check(&self, text: &str, nonterminals: &Nonterminals) -> Fallible {
        let context = self.context;
        if text.is_empty() {
            return context.fail(
                text,
                "an alternative is missing here: write ε for the empty word",
            );
        }
        if matches!(letters::item(text), Some(Item::Range(..))) {
            context.warn(
                text,
                format!("`{text}` is a word: write `[{text}]` for one letter"),
            );
        } else if text.len() > 1 && text.ends_with('.') && !text.ends_with(r"\.") {
            context.warn(
                text,
                r"the last `.` is a letter: leave it out, or write `\.`",
            );
        }
        let mut tokens = nonterminals
            .tokens(text)
            .skip_while(|(token, _)| !matches!(token, Token::Nonterminal(_)));
        if let (Some((_, name)), Some(_)) = (tokens.next(), tokens.next()) {
            let is_left_linear = text.starts_with(name)
                && !nonterminals
                    .tokens(text)
                    .skip(1)
                    .any(|(token, _)| matches!(token, Token::Nonterminal(_) | Token::Operator));
            let kind = if is_left_linear {
                "left-linear"
            } else {
                "context-free"
            };
            let message = format!(
                "this grammar is not right-linear: {} is {kind}, as its nonterminal {} does not come last",
                quote(text),
                quote(name)
            );
            return context.fail(text, message);
        }
        for (token, written) in nonterminals.tokens(text) {
            match (token, written) {
                (Token::Undefined, _) => {
                    let escaped = &written[..written.len().min(1)];
                    let fault =
                        format!(r"has no rule: add one, or write `\{escaped}` for the letter");
                    return context.refuse(written, &fault);
                }
                (Token::Operator, "+" | "/") if text.len() > 1 && !text.starts_with(written) => {
                    let advice = "write `|` between alternatives";
                    let message =
                        format!(r"`{written}` is a letter here: {advice}, or `\{written}`");
                    context.warn(written, message);
                }
                (Token::Operator, "+" | "/") => {}
                (Token::Operator, _) if text != written => {
                    let message = format!(
                        r"this grammar is not right-linear: a rule has letters and then a nonterminal, but no `{written}`; `\{written}` is the letter"
                    );
                    return context.fail(written, message);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn extend(&mut self, path: &mut Path, symbols: Rc<[Symbol]>) -> Fallible {
        if let Some(earlier) = path.waiting.replace(symbols) {
            let next = self.draft.add_chain_state(path.from)?;
            self.draft.connect(path.at, &earlier, next)?;
            path.at = next;
        }
        Ok(())
    }

    fn end(&mut self) -> Fallible<State> {
        if let Some(end) = self.end {
            return Ok(end);
        }
        let end = self.draft.add_state(self.draft.unused_name("end"))?;
        self.draft.make_final(end);
        Ok(*self.end.insert(end))
    }
}

/// The transitions of one alternative, as far as they are made.
struct Path {
    from: State,
    at: State,
    waiting: Option<Rc<[Symbol]>>,
}
