//! The transition table. Only the rows in view are ever worked out.
//!
//! It has a column for each letter, or, where those would be many and mostly empty, a list for each
//! state. A large automaton whose rows are known on demand is read without waiting for it.

use ratatui::layout::Position;

use super::graph::explain_absence;
use super::{Motion, Panel};
use crate::automaton::{Automaton, Counts, Edge, State};
use crate::engine;
use crate::expr::Symbol;
use crate::text::{clip, grouped, plural, width};
use crate::workbench::canvas::{Canvas, Line, scrolled_to};
use crate::workbench::model::{Model, Origin, RunStep};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Table {
    /// The user has asked for the other layout than the one that suits the automaton.
    pub is_flipped: bool,
    top: usize,
    /// The columns, or the entries of each list, scrolled past; beyond those, the labels scroll.
    left: usize,
    page: usize,
    /// The states last brought into view, and how many rows and states there were then.
    followed: (Vec<State>, [usize; 2]),
}

const MOST_COLUMNS: usize = 40;
const LABEL_STEP: usize = 8;

/// What one frame of the table is drawn from.
struct Sheet<'a> {
    source: engine::Table,
    model: &'a Model,
    run_step: Option<&'a RunStep>,
    states: Vec<State>,
    /// The cells that the transitions may fill.
    room: usize,
}

impl Panel for Table {
    fn rows(&self, model: &Model, _: usize) -> usize {
        source(model).map_or(0, |source| source.counts().states as usize + 1)
    }

    fn draw_mut(&mut self, canvas: &mut Canvas, model: &mut Model) {
        let Some(source) = source(model) else {
            canvas.title("Table", Line::default());
            return explain_absence(canvas, &model.automaton);
        };
        let Counts {
            states,
            transitions,
        } = source.counts();
        canvas.title(
            "Table",
            Line::of(
                format!(
                    "{} · {}",
                    plural(states, "state"),
                    plural(transitions, "transition")
                ),
                Role::Muted,
            ),
        );
        let is_built = matches!(source, engine::Table::Built(_));
        canvas.is_stale = if is_built {
            model.is_stale()
        } else {
            model.error.is_some()
        };
        let run_step = model
            .automaton
            .run_step()
            .filter(|_| is_built || model.automaton.is_current());
        self.page = canvas.height().saturating_sub(1);
        self.follow(model, run_step, states as usize);
        canvas.scroll_bar(self.top, self.page, states as usize);

        let margin = (states - 1).to_string().len() + 5;
        let room = canvas.width().saturating_sub(margin);
        let states = (self.top..states as usize)
            .take(self.page)
            .map(|state| State(state as u32))
            .collect();
        let sheet = Sheet {
            source,
            model,
            run_step,
            states,
            room: room - (room / 3).min(40),
        };
        let (lines, entries) = match &sheet.source {
            engine::Table::Built(built)
                if sheet.suits_columns(&built.automaton) != self.is_flipped =>
            {
                sheet.columns(&built.automaton, self.left)
            }
            _ => sheet.lists(self.left),
        };
        let used = lines
            .iter()
            .map(|line| line.width(model.charset))
            .max()
            .unwrap_or(0);
        let scrolled = LABEL_STEP * self.left.saturating_sub(entries);
        let cells = room.saturating_sub(used + 1);
        let labels: Vec<String> = sheet
            .states
            .iter()
            .map(|&state| {
                sheet
                    .source
                    .label(state, model.notation(), scrolled + cells + 1)
            })
            .collect();
        if self.left > entries
            && labels
                .iter()
                .all(|label| width(label) + LABEL_STEP <= scrolled + cells)
        {
            self.left -= 1;
        }
        let mut lines = lines
            .into_iter()
            .map(|line| line.padded(used, model.charset));
        canvas.write(
            margin,
            0,
            &lines
                .next()
                .unwrap_or_default()
                .and(heading(model), Role::Heading),
        );
        for (y, ((line, &state), label)) in (1..).zip(lines.zip(&sheet.states).zip(labels)) {
            let label: String = label.chars().skip(scrolled).collect();
            let line = sheet
                .margin(state, margin)
                .then(line)
                .and(if scrolled > 0 { "…" } else { "" }, Role::Muted)
                .and(label, Role::Index);
            let light = (model.scene.selected == Some(state)).then_some(Role::Selected);
            canvas.write(0, y, &line.padded(canvas.width(), model.charset).lit(light));
        }
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        let states = source(model).map_or(0, |source| source.counts().states as usize);
        match motion {
            Motion::Left => self.left = self.left.saturating_sub(1),
            Motion::Right => self.left += 1,
            _ => {
                let selected =
                    motion.in_list(model.scene.selected.map(State::index), states, self.page);
                model.scene.selected = selected.map(|index| State(index as u32));
            }
        }
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        (self.left, self.top) = (
            self.left.saturating_add_signed(columns.signum()),
            self.top.saturating_add_signed(rows),
        );
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        let states = source(model).map_or(0, |source| source.counts().states as usize);
        if let Some(index) = usize::from(at.y)
            .checked_sub(1)
            .map(|row| self.top + row)
            .filter(|&index| index < states)
        {
            model.scene.selected = Some(State(index as u32));
        }
    }
}

impl Table {
    /// Scrolls to the selected, linked or active state when that changes.
    fn follow(&mut self, model: &Model, run_step: Option<&RunStep>, states: usize) {
        let active = run_step.and_then(|run_step| {
            run_step
                .trace
                .path_state(run_step.step)
                .or(run_step.now.reached.first().copied())
        });
        let wanted = Vec::from_iter(
            [
                model.scene.selected,
                model.links.states.first().copied(),
                active,
            ]
            .into_iter()
            .flatten(),
        );
        let shape = [self.page, states];
        if let Some(state) = wanted
            .iter()
            .find(|state| self.followed.1 != shape || !self.followed.0.contains(state))
        {
            self.top = scrolled_to(self.top, state.index(), self.page);
        }
        self.top = self.top.min(states.saturating_sub(self.page));
        self.followed = (wanted, shape);
    }
}

impl Sheet<'_> {
    /// `→* 12` with the marks of the run and of the links.
    fn margin(&self, state: State, cells: usize) -> Line {
        let charset = self.model.charset;
        let is_active = self
            .run_step
            .is_some_and(|run_step| run_step.is_active(state));
        let is_final = self.source.row(state, 0..0).is_final;
        let light = is_active.then_some(Role::Active).or(self
            .model
            .links
            .states
            .binary_search(&state)
            .ok()
            .map(|_| Role::Linked));
        let mut line = Line::of(
            if is_active {
                charset.pick("●", "@")
            } else {
                " "
            },
            Role::Taken,
        )
        .and(
            if state == State::INITIAL {
                charset.pick("→", ">")
            } else {
                " "
            },
            Role::Accent,
        )
        .and(if is_final { "*" } else { " " }, Role::FinalState);
        line.push_lit(
            format!("{:>1$}", state.0, cells - 5),
            if is_final {
                Role::FinalState
            } else {
                Role::State
            },
            light,
        );
        line.and("  ", Role::Text)
    }

    /// Columns that do not all fit are worth scrolling through only if they are mostly filled.
    fn suits_columns(&self, automaton: &Automaton) -> bool {
        let (
            labels,
            Counts {
                states,
                transitions,
            },
        ) = (automaton.alphabet().labels(), automaton.counts());
        let cells = || {
            labels
                .iter()
                .map(|label| width(&label.show(self.model.charset)).max(2) + 2)
                .sum::<usize>()
        };
        labels.len() <= MOST_COLUMNS
            && (cells() <= self.room || 3 * transitions >= states * labels.len() as u64)
    }

    /// The heading and the rows with a column for each letter from `left` on; and how many letters there are.
    fn columns(&self, automaton: &Automaton, left: usize) -> (Vec<Line>, usize) {
        let charset = self.model.charset;
        let has_epsilon = self
            .states
            .iter()
            .any(|&state| !automaton.edges_on(state, Symbol::EPSILON).is_empty());
        let symbols = automaton
            .alphabet()
            .symbols()
            .chain(has_epsilon.then_some(Symbol::EPSILON));
        let total = automaton.alphabet().labels().len() + usize::from(has_epsilon);
        let mut lines =
            vec![Line::of(if left > 0 { "‹ " } else { "" }, Role::Muted); self.states.len() + 1];
        let mut used = lines[0].width(charset);
        for (index, symbol) in symbols.enumerate().skip(left) {
            let widest = (self.room / (total - left).min(3)).saturating_sub(3).max(8);
            let name =
                clip(&automaton.alphabet().show(symbol, charset), widest, charset).into_owned();
            let cells = self
                .states
                .iter()
                .map(|&state| self.targets(automaton, state, symbol, widest));
            let column = Vec::from_iter([Line::of(name, Role::Heading)].into_iter().chain(cells));
            let cells = column
                .iter()
                .map(|cell| cell.width(charset))
                .max()
                .unwrap_or(0)
                .max(2)
                + 2;
            if used + cells > self.room && index > left {
                lines[0].push(format!("+{}› ", total - index), Role::Warning);
                break;
            }
            used += cells;
            lines = lines
                .into_iter()
                .zip(column)
                .map(|(line, cell)| line.then(cell.padded(cells, charset)))
                .collect();
        }
        (lines, total)
    }

    fn targets(&self, automaton: &Automaton, state: State, symbol: Symbol, cells: usize) -> Line {
        let edges = automaton.edges_on(state, symbol);
        let mut line = Line::of(
            if edges.is_empty() {
                self.model.charset.pick("·", "-")
            } else {
                ""
            },
            Role::Border,
        );
        for (index, &edge) in edges.iter().enumerate() {
            let (target, rest) = (edge.to.to_string(), format!("+{}", edges.len() - index));
            line.push(if index > 0 { "," } else { "" }, Role::Muted);
            if index > 0
                && line.width(self.model.charset)
                    + target.len()
                    + usize::from(index + 1 < edges.len()) * (rest.len() + 1)
                    > cells
            {
                return line.and(rest, Role::Warning);
            }
            line.push_lit(
                target,
                Role::Text,
                self.run_step
                    .filter(|run_step| run_step.took((state, edge)))
                    .map(|_| Role::Active),
            );
        }
        line
    }

    /// The heading and each row as a list from its entry `left` on; and how long the longest is.
    fn lists(&self, left: usize) -> (Vec<Line>, usize) {
        let charset = self.model.charset;
        let (mut lines, mut longest) = (
            vec![Line::of(
                if left > 0 {
                    format!("‹ from {} on ", left + 1)
                } else {
                    "transitions ".into()
                },
                Role::Heading,
            )],
            0,
        );
        for &state in &self.states {
            let row = self
                .source
                .row(state, left as u64..(left + self.room / 4 + 1) as u64);
            let (mut line, mut rest) = (Line::default(), row.total.saturating_sub(left as u64));
            for (label, to) in &row.edges {
                let name = label.as_ref().map_or("ε".into(), |label| {
                    clip(&label.show(charset), 16, charset).into_owned()
                });
                let is_taken = self.run_step.is_some_and(|run_step| {
                    let symbol = label.as_ref().map_or(Some(Symbol::EPSILON), |label| {
                        run_step.trace.automaton().alphabet().symbol(label)
                    });
                    symbol.is_some_and(|symbol| run_step.took((state, Edge { symbol, to: *to })))
                });
                let entry = Line::of(name, Role::ArcLabel)
                    .and("→", Role::Muted)
                    .and(to, Role::Text)
                    .lit(is_taken.then_some(Role::Active));
                let reserved = if rest > 1 { grouped(rest).len() + 3 } else { 0 };
                if line.width(charset) > 0
                    && line.width(charset) + entry.width(charset) + reserved >= self.room
                {
                    break;
                }
                (line, rest) = (line.then(entry).and(" ", Role::Text), rest - 1);
            }
            lines.push(line.and(
                if rest > 0 {
                    format!("+{}  ", grouped(rest))
                } else {
                    " ".into()
                },
                Role::Warning,
            ));
            longest = longest.max(row.total as usize);
        }
        (lines, longest)
    }
}

fn source(model: &Model) -> Option<engine::Table> {
    let on_demand = model
        .snapshot()
        .filter(|_| !model.shows_file())
        .and_then(|snapshot| {
            engine::Pipeline::plain(engine::Input::Expression(snapshot.clone()))
                .only(model.scene.construction)
                .instant_table()
        });
    let is_large =
        |table: &engine::Table| table.counts().size() > 20_000 || model.automaton.stop().is_some();
    on_demand
        .filter(is_large)
        .or_else(|| Some(engine::Table::Built(model.automaton.shown()?.built.clone())))
}

fn heading(model: &Model) -> &'static str {
    match model.automaton.shown().map(|shown| &shown.origin) {
        Some(Origin::File(..)) => "name",
        _ => model.scene.construction.entry().heading,
    }
}
