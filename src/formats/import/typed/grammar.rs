//! A right-linear grammar as an automaton: a state for each nonterminal, and a path for each rule.

use std::rc::Rc;

use super::rules::{self, Line, Nonterminals, Token};
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::Symbol;
use crate::formats::import::context::{Context, quote};
use crate::formats::import::draft::Draft;
use crate::formats::import::symbols::LabelLists;
use crate::text::{Diagnostic, offset_in};

pub fn read(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        labels: LabelLists::default(),
        has_bars: false,
        has_d: context.text.contains('d'),
        end: None,
    };
    let mut nonterminals = Nonterminals::default();
    rules::visit(context, &mut |line| {
        match line {
            Line::Rule(rule) => {
                nonterminals.add(rule.name);
                reader.draft.state_named(rule.name)?;
                reader.has_bars |= rule.body.contains('|');
            }
            Line::Continuation(_) => reader.has_bars = true,
            Line::Start(_) => {}
            Line::Unreadable(text) => {
                let why =
                    "a name is used before its definition is complete, so the text is a grammar";
                return Err(context.error(
                    text,
                    format!("{} is not a rule such as `S -> aS | b`; {why}", quote(text)),
                ));
            }
        }
        Ok(())
    })?;
    let mut from = State::INITIAL;
    let mut is_equation = false;
    rules::visit(context, &mut |line| match line {
        Line::Rule(rule) => {
            from = reader.draft.state_named(rule.name)?;
            is_equation = rule.is_equation;
            reader.alternatives(from, rule.body, is_equation, &nonterminals)
        }
        Line::Continuation(body) => reader.alternatives(from, body, is_equation, &nonterminals),
        Line::Start(name) => {
            let start = reader
                .draft
                .find(name)
                .ok_or_else(|| context.error(name, format!("{} has no rule", quote(name))))?;
            reader.draft.make_initial(start, name);
            Ok(())
        }
        Line::Unreadable(_) => Ok(()),
    })?;
    if !reader.draft.has_initial() && !reader.draft.names().is_empty() {
        reader.draft.make_initial(State(0), context.at(0));
    }
    reader
        .draft
        .finish(context.at(0), "write a rule such as `S -> aS | b`")
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    labels: LabelLists,
    has_bars: bool,
    /// Whether a `d` occurs, beside which an `e` is more likely a letter than the empty word.
    has_d: bool,
    /// The final state that rules without a nonterminal lead to.
    end: Option<State>,
}

impl Reader<'_> {
    fn alternatives(
        &mut self,
        from: State,
        body: &str,
        is_equation: bool,
        nonterminals: &Nonterminals,
    ) -> Result<(), Diagnostic> {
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

    fn alternative(
        &mut self,
        from: State,
        text: &str,
        nonterminals: &Nonterminals,
    ) -> Result<(), Diagnostic> {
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
                        self.extend(&mut path, [symbol].into())?;
                    }
                }
                _ => {
                    let choice = written
                        .strip_prefix('(')
                        .and_then(|rest| rest.strip_suffix(')'));
                    let letters = choice
                        .filter(|inside| !inside.is_empty())
                        .unwrap_or(written);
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
                let to = if let Some(to) = target {
                    to
                } else {
                    self.end()?
                };
                self.connect(path.at, &symbols, to)?;
            }
        }
        Ok(())
    }

    /// Refuses an alternative that is not letters and then at most one nonterminal.
    fn check(&self, text: &str, nonterminals: &Nonterminals) -> Result<(), Diagnostic> {
        let context = self.context;
        if text.is_empty() {
            return Err(context.error(
                text,
                "an alternative is missing here: write ε for the empty word",
            ));
        }
        // Some books write the empty word as `e`.
        if text == "e" && nonterminals.number(text).is_none() && !self.has_d {
            context.warn(
                text,
                "`e` is a letter: write ε for the empty word, or `'e'` for the letter",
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
            return Err(context.error(text, message));
        }
        for (token, written) in nonterminals.tokens(text) {
            match (token, written) {
                (Token::Undefined, _) => {
                    let escaped = &written[..written.len().min(1)];
                    return Err(context.error(
                        written,
                        format!(
                            r"{} has no rule: add one, or write `\{escaped}` for the letter",
                            quote(written)
                        ),
                    ));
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
                    return Err(context.error(written, message));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn extend(&mut self, path: &mut Path, symbols: Rc<[Symbol]>) -> Result<(), Diagnostic> {
        if let Some(earlier) = path.waiting.replace(symbols) {
            let next = self.draft.add_chain_state(path.from)?;
            self.connect(path.at, &earlier, next)?;
            path.at = next;
        }
        Ok(())
    }

    fn connect(&mut self, from: State, symbols: &[Symbol], to: State) -> Result<(), Diagnostic> {
        for &symbol in symbols {
            self.draft.add_transition(from, symbol, to)?;
        }
        Ok(())
    }

    fn end(&mut self) -> Result<State, Diagnostic> {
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
