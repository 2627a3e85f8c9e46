//! The automaton in a JSON text. The constants list the stems of the keys, the likeliest first.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::{Entry, Object, items, name};
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::{Label, Symbol};
use crate::formats::import::letters::{class, is_epsilon, is_list, letter};
use crate::formats::import::symbols::SymbolNames;
use crate::formats::import::{Context, Draft, Fallible, LabelLists, quote};

const STATES: &str = "states nodes vertices";
const ALPHABET: &str = "alphabet inputsymbols inputalphabet symbols letters sigma σ";
const TRANSITIONS: &str = "transitions transitionfunction transitiontable transitionmatrix \
    transition delta δ tfunc edges arcs links rules moves on";
const INITIAL: &str = "initial start starting init initials starts";
const FINAL: &str =
    "final accept accepting finals accepts accepted acceptance end terminal terminating";
const FROM: &str = "from source src statefrom origin current start state";
const LETTER: &str = "symbol input read letter label symbols inputs inputsymbol withsymbol \
    char character on with value text event";
const TO: &str = "to target dst dest destination stateto next end targets destinations";
const ID: &str = "id name state label text";
const MACHINES: [(&str, &str); 2] = [
    (
        "stacksymbols stackalphabet pop push",
        "a pushdown automaton",
    ),
    ("tapesymbols tapealphabet blank write", "a Turing machine"),
];
const LAYOUTS: &str = r#"its "transitions" may be [["p","a","q"]], [{"from":"p","symbol":"a","to":"q"}] or {"p":{"a":["q"]}}, beside "initial" and "final""#;
const HOW_TO_MARK: [&str; 2] = [
    r#"add `"initial": "p"`, or give a state `"initial": true`"#,
    r#"add `"final": ["q"]`, or give states `"final": true`"#,
];
/// How deep in lists and objects a transition may lie.
const MAX_DEPTH: usize = 6;

pub fn read(context: &Context) -> Fallible<LabelledAutomaton> {
    let mut file = Object::parse(context.text, context)?;
    // As in `{"dfa": {…}}`.
    if !file.has(TRANSITIONS) {
        let inner = file
            .0
            .iter()
            .flat_map(|it| Object::parse(it.value, context));
        // A state may have transitions of its own, but no list of states, or name of the initial one.
        let names_states = |it: &str| !it.starts_with(['t', 'f']);
        let is_whole = |it: &Object| {
            [STATES, INITIAL, "q q0"]
                .iter()
                .flat_map(|key| it.find(key))
                .any(names_states)
        };
        let mut automata = inner.filter(|it| it.has(TRANSITIONS) && is_whole(it));
        if let Some(first) = automata.next() {
            if let Some(second) = automata.next() {
                context.warn(
                    second.0[0].key,
                    "only the first of the file's automata is read",
                );
            }
            file = first;
        }
    }
    let mut reader = Reader {
        context,
        draft: Draft::new(context),
        states: FxHashMap::default(),
        has_ids: None,
        symbols: FxHashMap::default(),
        lists: LabelLists::default(),
        names: SymbolNames::default(),
        is_verbatim: false,
        arcs: Vec::new(),
    };
    reader.check(&file)?;
    // The keys of a five-tuple may be its symbols. Without transitions beside them, those are states.
    let has_transitions = file.has(TRANSITIONS);
    let part = |names, symbols| {
        file.find(names)
            .or(file.find(symbols).filter(|_| has_transitions))
    };
    let (initial, finals) = (part(INITIAL, "q0 s0 s i"), part(FINAL, "f"));
    let rows = match part(STATES, "q k") {
        Some(states) if states.starts_with(['[', '{']) => reader.add_states(states)?,
        _ if has_transitions => Vec::new(),
        _ => reader.add_states(context.text.trim())?,
    };
    reader.draft.slips.is_exact = file.has("construction");
    reader.draft.slips.lists_finals = finals.is_some();
    if let Some(alphabet) = file.find(ALPHABET) {
        // For automata-lib, whatever is listed is a letter.
        reader.add_alphabet(alphabet, file.has("inputsymbols"))?;
    }
    for (state, row) in rows {
        reader.read_row(state, &row, !has_transitions, 0)?;
    }
    match file.find(TRANSITIONS) {
        Some(transitions) => reader.read_arcs(transitions, None, 0)?,
        None if reader.arcs.is_empty() => return reader.misfit(context.at(0), ""),
        None => {}
    }
    // With all sources known, a list can be told from the name of a subset.
    for (from, symbols, targets) in std::mem::take(&mut reader.arcs) {
        for to in reader.set(targets)? {
            reader.draft.connect(from, &symbols, to)?;
        }
    }
    let place = initial.unwrap_or(context.at(0));
    for state in reader.set(initial.unwrap_or("null"))? {
        reader.draft.make_initial(state, place);
    }
    for state in reader.set(finals.unwrap_or("null"))? {
        reader.draft.make_final(state);
    }
    reader.draft.finish(place, HOW_TO_MARK)
}

struct Reader<'t> {
    context: &'t Context<'t>,
    draft: Draft<'t>,
    /// By what transitions call them.
    states: FxHashMap<Cow<'t, str>, State>,
    /// Once the file has listed its states, whether it gave them ids.
    has_ids: Option<bool>,
    symbols: FxHashMap<Cow<'t, str>, Rc<[Symbol]>>,
    lists: LabelLists,
    names: SymbolNames,
    /// Whether `"ε"` is a letter, as in our export, where `null` is the empty word.
    is_verbatim: bool,
    /// Each with its targets as written.
    arcs: Vec<(State, Rc<[Symbol]>, &'t str)>,
}

impl<'t> Reader<'t> {
    /// From a list, or from a map of objects. Returns the states that are objects.
    fn add_states(&mut self, states: &'t str) -> Fallible<Vec<(State, Object<'t>)>> {
        let context = self.context;
        let (mut rows, mut aliases) = (Vec::new(), Vec::new());
        if states.starts_with('{') {
            for Entry { key, value, .. } in Object::parse(states, context)?.0 {
                if value.starts_with('{') {
                    let state = self.state(name(key, context)?)?;
                    rows.push((state, Object::parse(value, context)?));
                }
            }
            return Ok(rows);
        }
        for item in items(states, context)? {
            if !item.starts_with('{') {
                self.state(name(item, context)?)?;
                continue;
            }
            let row = Object::parse(item, context)?;
            let Some(id) = row.find(ID) else {
                return self.misfit(item, "id");
            };
            let id = name(id, context)?;
            // Other tools may mean anything by these keys.
            let given = |key| name(row.find(key)?, context).ok();
            let given = given("name").or(given("label")).unwrap_or(id.clone());
            let state = self.draft.add_state(&*given)?;
            let is_ours = ["id", "label", "initial", "final"].map(|key| row.has(key));
            self.is_verbatim = is_ours == [true; 4] && id.parse::<u64>().is_ok();
            if self.states.insert(id.clone(), state).is_some() {
                return context.fail(item, format!("two states have the id {id}"));
            }
            aliases.push((given, state));
            rows.push((state, row));
        }
        for (given, state) in aliases {
            self.states.entry(given).or_insert(state);
        }
        self.has_ids = (!self.states.is_empty()).then_some(!rows.is_empty());
        Ok(rows)
    }

    /// A list, or a string of letters.
    fn add_alphabet(&mut self, alphabet: &'t str, is_verbatim: bool) -> Fallible {
        let otherwise = std::mem::replace(&mut self.is_verbatim, is_verbatim);
        for item in items(alphabet, self.context)? {
            let mut text = name(item, self.context)?;
            if item == alphabet && !text.contains(',') {
                text = Vec::from_iter(text.chars().map(String::from))
                    .join(",")
                    .into();
            }
            self.symbols(text)?;
        }
        self.is_verbatim = otherwise;
        self.lists.close_alphabet(&self.draft);
        self.draft.slips.trust_all();
        Ok(())
    }

    /// A state's marks and transitions. Its other keys are letters, if those can be nowhere else.
    fn read_row(
        &mut self,
        state: State,
        row: &Object<'t>,
        has_letters: bool,
        depth: usize,
    ) -> Fallible {
        let kind = row.find("type kind").unwrap_or("").to_lowercase();
        let is = |names: &str| {
            // As in `"type": "accepting"`.
            let says = |name| kind.contains(name) && !kind.contains("non");
            let is_set = matches!(row.find(names), Some("true" | "1" | r#""true""#));
            is_set || names.split(' ').take(2).any(says)
        };
        if is(INITIAL) {
            self.draft.make_initial(state, row.0[0].key);
        }
        if is(FINAL) {
            self.draft.make_final(state);
        }
        self.draft.slips.lists_finals |= row.has(FINAL);
        if let Some(transitions) = row.find(TRANSITIONS) {
            return self.read_arcs(transitions, Some(state), depth + 1);
        }
        let is_known = |entry: &Entry| {
            [INITIAL, FINAL, ID, FROM, "type kind"]
                .iter()
                .any(|it| entry.is(it))
        };
        let mut letters = row.0.iter().filter(|entry| has_letters && !is_known(entry));
        letters.try_for_each(|entry| self.add_arc(state, entry.key, entry.value))
    }

    /// All the transitions, or those of one state: a map, or a list of objects or of lists.
    fn read_arcs(&mut self, value: &'t str, from: Option<State>, depth: usize) -> Fallible {
        let context = self.context;
        if depth > MAX_DEPTH || !value.starts_with(['[', '{']) {
            return self.misfit(value, "");
        }
        if value.starts_with('{') {
            let map = Object::parse(value, context)?;
            return map
                .0
                .iter()
                .try_for_each(|it| self.read_entry(it, from, depth));
        }
        for item in items(value, context)? {
            if item.starts_with('{') {
                self.read_record(item, from, depth)?;
                continue;
            }
            let mut parts = items(item, context)?;
            if let ([pair, to], None) = (&parts[..], from) {
                parts = [items(pair, context)?, vec![to]].concat();
            }
            let is_state = |part| name(part, context).is_ok_and(|it| self.states.contains_key(&it));
            let (from, label, to) = match (from, &parts[..]) {
                (Some(from), &[label, to]) => (from, label, to),
                (None, &[from, to, label])
                    if self.has_ids.is_some()
                        && !label.starts_with('[')
                        && is_state(to)
                        && !is_state(label) =>
                {
                    (self.state(name(from, context)?)?, label, to)
                }
                (None, &[from, label, to]) => (self.state(name(from, context)?)?, label, to),
                _ => return self.misfit(item, ""),
            };
            self.add_arc(from, label, to)?;
        }
        Ok(())
    }

    /// The key is a state, or a pair such as `"p,a"`, or a letter of the state `from`.
    fn read_entry(&mut self, entry: &Entry<'t>, from: Option<State>, depth: usize) -> Fallible {
        if let Some(from) = from {
            return self.add_arc(from, entry.key, entry.value);
        }
        let key = name(entry.key, self.context)?;
        let is_row = entry.value.ends_with('}') || self.states.contains_key(&key);
        let Some(pair) = key
            .trim_matches(['(', ')'])
            .rsplit_once(',')
            .filter(|_| !is_row)
        else {
            let from = self.state(key)?;
            return self.read_arcs(entry.value, Some(from), depth + 1);
        };
        let [from, label] = [pair.0, pair.1].map(|it| it.trim_matches([' ', '\'']).to_owned());
        let (from, symbols) = (self.state(from.into())?, self.symbols(label.into())?);
        self.arcs.push((from, symbols, entry.value));
        Ok(())
    }

    /// An object in a list: one transition, or all those of a state.
    fn read_record(&mut self, text: &'t str, mut from: Option<State>, depth: usize) -> Fallible {
        let record = Object::parse(text, self.context)?;
        self.check(&record)?;
        if let Some(source) = record.find(FROM).filter(|it| !it.starts_with('{')) {
            from = Some(self.state(name(source, self.context)?)?);
        }
        match (from, record.find(LETTER), record.find(TO)) {
            (Some(from), Some(label), Some(to)) => self.add_arc(from, label, to),
            (Some(from), None, None) => self.read_row(from, &record, true, depth),
            // The label is required, so that a misspelt key does not pass for ε.
            (Some(_), None, _) => self.misfit(text, "label"),
            (Some(_), _, None) => self.misfit(text, "to"),
            (None, None, None) => self.read_arcs(text, None, depth + 1),
            (None, ..) => self.misfit(text, "from"),
        }
    }

    fn add_arc(&mut self, from: State, labels: &'t str, targets: &'t str) -> Fallible {
        for label in items(labels, self.context)? {
            let label = if label == "null" { r#""""# } else { label };
            let symbols = self.symbols(name(label, self.context)?)?;
            self.arcs.push((from, symbols, targets));
        }
        self.context.hold(size_of_val(&self.arcs[..]))
    }

    fn symbols(&mut self, text: Cow<'t, str>) -> Fallible<Rc<[Symbol]>> {
        if let Some(symbols) = self.symbols.get(&text) {
            return Ok(symbols.clone());
        }
        let (context, draft) = (self.context, &mut self.draft);
        let advice = "is not a label: write one letter, `a_12`, a class in brackets, or null for ε";
        let fault = |_| context.error(&text, format!("{} {advice}", quote(&text)));
        let symbols: Rc<[Symbol]> = match letter(&text).map(Label::Letter).or(class(&text)) {
            Some(label) if self.is_verbatim || !is_epsilon(&text) => {
                [self.lists.symbol(label, &text, draft, context)?].into()
            }
            _ if text.is_empty() => [Symbol::EPSILON].into(),
            _ if is_list(&text) => self.lists.read(&text, draft, context)?,
            _ => [self.names.read(&text, draft, context).map_err(fault)?].into(),
        };
        self.symbols.insert(text, symbols.clone());
        Ok(symbols)
    }

    fn state(&mut self, name: Cow<'t, str>) -> Fallible<State> {
        let message = match (self.states.get(&name), self.has_ids) {
            (Some(&state), _) => return Ok(state),
            (None, None) => {
                let state = self.draft.state_named(&name)?;
                return Ok(*self.states.entry(name).or_insert(state));
            }
            (None, Some(true)) => format!("no state has the id {name}"),
            (None, Some(false)) => format!("{} is not in \"states\"", quote(&name)),
        };
        self.context.fail(self.context.current(), message)
    }

    /// No state, one, or several: in a list, or with commas in a string.
    fn set(&mut self, value: &'t str) -> Fallible<Vec<State>> {
        let context = self.context;
        let is_one = value.starts_with('[')
            && name(value, context).is_ok_and(|it| self.states.contains_key(&it));
        let items = if is_one {
            vec![value]
        } else {
            items(value, context)?
        };
        let mut states = Vec::new();
        for mut item in items.into_iter().filter(|&item| item != "null") {
            if item.starts_with('{') {
                let record = Object::parse(item, context)?;
                self.check(&record)?;
                item = record.find(TO).or(record.find(ID)).unwrap_or(item);
            }
            let text = name(item, context)?;
            if self.states.contains_key(&text) || item.starts_with('[') {
                states.push(self.state(text)?);
                continue;
            }
            for member in text
                .split(',')
                .map(str::trim)
                .filter(|it| !["", "-", "∅"].contains(it))
            {
                states.push(self.state(member.to_owned().into())?);
            }
        }
        Ok(states)
    }

    /// Refuses a key that stands twice, and the keys of other machines.
    fn check(&self, object: &Object) -> Fallible {
        let mut keys = FxHashSet::default();
        for entry in &object.0 {
            let is_unused = matches!(entry.value, "null" | "[]" | r#""""#);
            let message = match MACHINES
                .iter()
                .find(|(names, _)| entry.is(names) && !is_unused)
            {
                Some((_, kind)) => format!("this JSON is {kind}: only finite automata can be read"),
                None if keys.insert(entry.key) => continue,
                None => format!("the key {} stands twice", quote(entry.key)),
            };
            return self.context.fail(entry.key, message);
        }
        Ok(())
    }

    /// `field` is what is missing, if that is known.
    fn misfit<T>(&self, place: &str, field: &str) -> Fallible<T> {
        let missing = format!("missing field `{field}`; ");
        let missing = if field.is_empty() { "" } else { &missing };
        let message = format!("this JSON is not an automaton: {missing}{LAYOUTS}");
        self.context.fail(place, message)
    }
}
