//! `nfalab build`: one automaton, and the steps that lead to it.

use std::io::Write;

use super::input::{Input, describe, via_expression};
use super::options::{Building, Named, Operand};
use super::{Failure, Output, Status, table};
use crate::automaton::{Budget, State, Stop};
use crate::construct::{Observer, Stage};
use crate::diagram::{self, Excerpt};
use crate::formats::{Described, Format};
use crate::text::{UnknownName, by_name};

pub const EXAMPLES: &str = "\
Examples:
  nfalab build '(a+b)*abb' -c minimal
  nfalab build '(a+b)*abb' -c gulan-fernau --steps --format graph
  nfalab build --syntax regex '[0-9]+(\\.[0-9]+)?' --format tikz > figure.tex
  nfalab build -f homework.jff --format dot | dot -Tsvg > homework.svg";

/// The cells that an imported state's name may take in a picture.
const NAME_CELLS: usize = 16;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operand: Operand,
    /// What to print
    #[arg(long, default_value = "table", value_parser = Named::new(views().map(|view| view.0), view_named))]
    format: View,
    /// First say what each step of the construction does; with `--format graph`, draw each
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    building: Building,
}

#[derive(Clone, Copy)]
enum View {
    Table,
    Graph,
    Export(&'static Format),
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let input = args.operand.load(reading, out)?;
    let described = if args.steps {
        narrate(&input, args, out)?
    } else {
        input.automaton(&args.building, out)?
    };
    match args.format {
        View::Table => {
            heading(&described, out)?;
            table::print(&described, reading.notation(out.charset), out)?;
        }
        View::Graph => {
            heading(&described, out)?;
            graph(&described, args, out)?;
        }
        View::Export(format) => {
            described.export(reading.syntax(), |export| format.write(export, &mut *out))?
        }
    }
    Ok(Status::Success)
}

fn views() -> impl Iterator<Item = (&'static str, View)> {
    let exports = Format::all()
        .iter()
        .map(|format| (format.name, View::Export(format)));
    [("table", View::Table), ("graph", View::Graph)]
        .into_iter()
        .chain(exports)
}

fn view_named(name: &str) -> Result<View, UnknownName> {
    by_name("format", name, views())
}

fn heading(described: &Described, out: &mut Output) -> Result<(), Failure> {
    let counts = out.summary(described.automaton().counts());
    match described {
        Described::Built { construction, .. } => {
            out.line(&format!("{construction}: {counts}"))?;
            out.line(construction.entry().summary)?;
        }
        Described::Imported { .. } => out.line(&counts)?,
    }
    Ok(out.line("")?)
}

fn graph(described: &Described, args: &Args, out: &mut Output) -> Result<(), Failure> {
    let (budget, notation) = (
        args.building.reading.budget(),
        args.building.reading.notation(out.charset),
    );
    let mut excerpt =
        Excerpt::of_automaton(described.automaton(), &[], &budget).map_err(too_large)?;
    if let Described::Imported { .. } = described {
        for (shown, &state) in excerpt.sketch.states.iter_mut().zip(&excerpt.states) {
            let name = described.label(State(state as u32), notation, NAME_CELLS);
            shown.name = shown.name.replacen(&state.to_string(), &name, 1);
        }
    }
    draw(&excerpt, &budget, out)?;
    if !excerpt.is_whole() {
        out.line("The whole is too large to read here: `--format dot` has all of it.")?;
    }
    Ok(())
}

fn draw(excerpt: &Excerpt, budget: &Budget, out: &mut Output) -> Result<(), Failure> {
    let picture = diagram::draw(&excerpt.sketch, out.charset, budget).map_err(too_large)?;
    write!(out, "{picture}")?;
    if !excerpt.is_whole() {
        out.line(&format!(
            "Not shown, behind the states with …: {}.",
            out.summary(excerpt.hidden)
        ))?;
    }
    Ok(())
}

fn too_large(stop: Stop) -> Failure {
    Failure::stopped("the picture", stop)
}

/// Builds the automaton, printing each step as it is taken.
fn narrate(input: &Input, args: &Args, out: &mut Output) -> Result<Described, Failure> {
    let Input::Expression(snapshot) = input else {
        return Err(Failure::new(format!(
            "an automaton's file has no steps: {}",
            via_expression("build --steps")
        )));
    };
    if let View::Export(format) = args.format {
        return Err(Failure::new(format!(
            "`--steps` needs the format `table` or `graph`, not `{}`",
            format.name
        )));
    }
    let Building {
        construction,
        reading,
    } = &args.building;
    let (construction, budget) = (construction.unwrap_or_default(), reading.budget());
    let notation = reading.notation(out.charset);
    let draws = matches!(args.format, View::Graph);
    let mut narrator = Narrator {
        out,
        budget: &budget,
        draws,
        steps: 0,
        failure: None,
    };
    let built = snapshot.watch(construction, notation, &budget, &mut narrator);
    narrator.failure.map_or(Ok(()), Err)?;
    if !draws {
        out.line("")?;
    }
    describe(built, construction, &snapshot.prepared)
}

struct Narrator<'a> {
    out: &'a mut Output,
    budget: &'a Budget,
    draws: bool,
    steps: u64,
    /// A observer cannot fail, so it keeps its failure and calls the construction off.
    failure: Option<Failure>,
}

impl Narrator<'_> {
    fn print(&mut self, reason: &str, stage: &dyn Fn() -> Stage) -> Result<(), Failure> {
        self.steps += 1;
        self.out.line(&format!("{:>3}. {reason}", self.steps))?;
        if self.draws {
            let Stage { sketch, focus } = stage();
            self.out.line("")?;
            draw(
                &Excerpt::of_sketch(&sketch, &focus, self.budget).map_err(too_large)?,
                self.budget,
                self.out,
            )?;
            self.out.line("")?;
            self.out.flush()?;
        }
        Ok(())
    }
}

impl Observer for Narrator<'_> {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self.failure.is_none() {
            self.failure = self
                .print(&reason(), stage)
                .inspect_err(|_| self.budget.cancel.cancel())
                .err();
        }
    }
}
