//! `nfalab build`: one automaton, and the steps that lead to it.

use super::operands::Operands;
use super::options::{Building, Named, ReadOptions};
use super::output::Warn;
use super::picture::{GraphOptions, too_large};
use super::steps::narrate;
use super::{Failure, Output, Status, input, picture, table};
use crate::automaton::{LabelledAutomaton, QUOTED};
use crate::diagram::{self, Excerpt};
use crate::engine::{Pipeline, Plan};
use crate::expr::Notation;
use crate::formats::{Export, Format};
use crate::text::{UnknownName, by_name};

pub const EXAMPLES: &str = "\
Examples:
  nfalab build '(a+b)*abb' -c minimal
  nfalab build -f table.txt --then determinize,minimize --steps
  nfalab build -f a.txt -f b.txt --then intersect --steps
  nfalab build '(a+b)*abb' -c gulan-fernau --steps --format graph
  nfalab build --syntax regex '[0-9]+(\\.[0-9]+)?' --format tikz > figure.tex
  nfalab build -f homework.jff --format dot | dot -Tsvg > homework.svg";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// First say what each step of the construction does; with `--format graph`, draw each
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    building: Building,
}

/// How an automaton is printed.
#[derive(clap::Args)]
pub struct Printing {
    /// What to print
    #[arg(long, default_value = "table", value_parser = Named::new(views().map(|view| view.0), view_named))]
    format: View,
    #[command(flatten)]
    graph: GraphOptions,
}

#[derive(Clone, Copy)]
enum View {
    Table,
    Graph,
    Export(&'static Format),
}

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let reading = &args.building.reading;
    let notation = reading.notation(out.charset);
    let budget = reading.budget();
    let pipeline = input::pipeline(&args.operands, &args.building, out)?;
    input::warn_of_unused_options(&pipeline, &args.building, out)?;
    args.printing.warn_of_unused_options(out)?;
    let labelled = if args.steps {
        let Printing { format, graph } = &args.printing;
        check_steps(&pipeline, *format)?;
        let draws = matches!(format, View::Graph).then(|| graph.draw_options(out.charset));
        narrate(notation, draws, &budget, out, |steps| {
            pipeline.build_observed(&budget, steps)
        })??
    } else {
        pipeline.build(&budget)?
    };
    args.printing.print(&labelled, reading, out)?;
    Ok(Status::Success)
}

impl Printing {
    pub fn warn_of_unused_options(&self, out: &Output) -> Result<(), Failure> {
        if self.graph.is_given() && !matches!(self.format, View::Graph) {
            out.warn(Failure::new(
                "`--width` and `--apart` are for `--format graph`",
            ))?;
        }
        Ok(())
    }

    pub fn print(
        &self,
        labelled: &LabelledAutomaton,
        reading: &ReadOptions,
        out: &mut Output,
    ) -> Result<(), Failure> {
        let notation = reading.notation(out.charset);
        let budget = reading.budget();
        let options = self.graph.draw_options(out.charset);
        match self.format {
            View::Table => {
                let legend = "[w] is the Myhill-Nerode class of w, the shortest word that leads to the state.";
                print_heading(
                    labelled,
                    labelled.shows_word_classes().then_some(legend),
                    out,
                )?;
                table::print(labelled, notation, out)?;
            }
            View::Graph => {
                let excerpt =
                    Excerpt::of_labelled(labelled, &[], out.charset, &budget).map_err(too_large)?;
                let diagram =
                    diagram::draw(&excerpt.sketch, options, &budget).map_err(too_large)?;
                self.graph.warn(&diagram, out)?;
                print_heading(labelled, None, out)?;
                picture::print(&excerpt, &diagram, out)?;
                if !excerpt.is_whole() {
                    out.line("The whole is too large to read here: `--format dot` has all of it.")?;
                }
            }
            View::Export(format) => {
                let export = Export::new(labelled, reading.syntax());
                if let Some(warning) = format.warning(&export) {
                    out.warn(Failure::new(warning))?;
                }
                format.write(&export, out)?;
            }
        }
        Ok(())
    }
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

/// Whether there are steps, and room for them in the output.
fn check_steps(pipeline: &Pipeline, view: View) -> Result<(), Failure> {
    let Plan {
        operations,
        complete,
        ..
    } = &pipeline.plan;
    if pipeline.construction().is_none() && operations.is_empty() && !complete {
        return Err(Failure::new(
            "an automaton taken as it is has no steps: add an operation, such as `--then determinize`",
        ));
    }
    if let View::Export(format) = view {
        let name = format.name;
        return Err(Failure::new(format!(
            "`--steps` needs the format `table` or `graph`, not `{name}`"
        )));
    }
    Ok(())
}

fn print_heading(
    labelled: &LabelledAutomaton,
    legend: Option<&str>,
    out: &mut Output,
) -> Result<(), Failure> {
    let counts = out.summary(labelled.automaton.counts());
    match labelled.provenance.title() {
        Some(title) => out.line(&format!("{title}: {counts}"))?,
        None => out.line(&counts)?,
    }
    let remarks = labelled.provenance.remarks.iter().map(String::as_str);
    for sentence in labelled
        .provenance
        .summary
        .into_iter()
        .chain(legend)
        .chain(remarks)
    {
        out.line(sentence)?;
    }
    if let Some(bound) = labelled.lower_bound {
        out.line(&bound.in_words(labelled.automaton.state_count()))?;
    }
    let notation = Notation {
        charset: out.charset,
        ..Notation::default()
    };
    if let Some(remark) = labelled.provenance.complement_remark(notation, QUOTED) {
        out.line(&format!("Here {remark}."))?;
    }
    Ok(out.line("")?)
}
