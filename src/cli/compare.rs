//! `nfalab compare`: the sizes of the constructions, and the papers' laws.

use rayon::prelude::*;
use serde::Serialize;

use super::operands::Operands;
use super::options::{ReadOptions, Report, SHARED, constructions};
use super::output::{Columns, CountsOrError, bar, progress_bar, row};
use super::{Failure, Output, Status, input};
use crate::automaton::{Counts, NoResult, QUOTED, complement_remark};
use crate::construct::{Construction, LAWS, Law, Verdict};
use crate::engine::Input;
use crate::expr::Notation;
use crate::question::{Question, Subject};
use crate::text::{Scale, grouped};

pub const EXAMPLES: &str = "\
Examples:
  nfalab compare '(a+b)(a*+ba*+b*)*'
  nfalab compare '(a+b)*a(a+b)^9' -c follow,dfa,minimal
  nfalab compare --syntax regex -f pattern.txt --format json";

const BAR_CELLS: usize = 20;
const EXPRESSION_CELLS: usize = 78;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    /// Compare only these constructions, and leave out the laws
    #[arg(short, long, value_name = "NAME,...", value_parser = constructions(), value_delimiter = ',')]
    #[arg(help_heading = SHARED)]
    construction: Vec<Construction>,
    #[command(flatten)]
    reading: ReadOptions,
}

type Size = (Construction, Result<Counts, NoResult>);

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let budget = args.reading.budget().with_turns();
    let input = input::only(&args.operands, &args.reading, out)?;
    let pipeline = args.reading.pipeline(input)?;
    let constructions = chosen(args, &pipeline.input);
    // The laws speak of an expression.
    let is_whole = args.construction.is_empty();
    let lawful = pipeline.input.expression().filter(|_| is_whole);
    let law_count = lawful.map_or(0, |_| LAWS.len());
    let total = (constructions.len() + law_count) as u64;
    let progress = progress_bar(total, "constructions and laws", out.charset);
    // Large automata take turns, as each may need all the memory that the limit allows.
    let own_budget = || budget.one_of(rayon::current_num_threads());
    let count = |&construction: &Construction| {
        let counts = pipeline.only(construction).counts(&own_budget());
        (construction, counts)
    };
    let count_all = || -> Vec<Size> {
        let sizes = constructions.par_iter().with_max_len(1).map(count);
        sizes.inspect(|_| progress.inc(1)).collect()
    };
    let check_all = || {
        let check = |law| Some((law, Law::evaluate(law, &lawful?.prepared, &own_budget())));
        let verdicts = Vec::from_iter(LAWS.iter().map_while(check).inspect(|_| progress.inc(1)));
        let subject = Subject::new(vec![pipeline.clone()], Notation::default());
        let answer =
            is_whole.then(|| Question::FewestStates.answer(&subject, &own_budget(), &|_| ()));
        (verdicts, answer.and_then(|answer| answer.ok()?.number))
    };
    let ((verdicts, fewest), sizes) = rayon::join(check_all, count_all);
    drop(progress);
    if args.format == Report::Json {
        print_json(&pipeline.input, &sizes, fewest, verdicts, out)?;
        return Ok(Status::Success);
    }
    print_input(&pipeline.input, args.reading.notation(out.charset), out)?;
    print_sizes(&sizes, fewest, out)?;
    if !verdicts.is_empty() {
        out.line("")?;
        out.line("laws")?;
    }
    for (law, verdict) in verdicts {
        print_law(law, verdict, out)?;
    }
    Ok(Status::Success)
}

/// Those that the user named, or else all that apply, in the catalogue's order.
fn chosen(args: &Args, input: &Input) -> Vec<Construction> {
    if !args.construction.is_empty() {
        return Construction::with_searches()
            .filter(|known| args.construction.contains(known))
            .collect();
    }
    Construction::all()
        .filter(|&construction| input.takes(construction))
        .collect()
}

fn print_input(input: &Input, notation: Notation, out: &mut Output) -> std::io::Result<()> {
    match input {
        Input::Expression(snapshot) => {
            let expr = snapshot.prepared.expr();
            out.line(&notation.clipped(expr, EXPRESSION_CELLS))?;
            let mut facts = vec![
                format!("{} syntax", snapshot.source.syntax().name()),
                format!("{} form", snapshot.prepared.form().name()),
                format!("size {}", grouped(expr.size().into())),
                format!("width {}", grouped(expr.width().into())),
            ];
            if let Some(alphabet) = snapshot.prepared.complement_alphabet() {
                facts.push(complement_remark(&alphabet, notation, QUOTED));
            }
            out.line(&out.facts(&facts))
        }
        Input::Automaton(automaton) => {
            out.line(&automaton.name)?;
            out.line(&out.summary(automaton.labelled.automaton.counts()))
        }
    }
}

fn print_sizes(sizes: &[Size], fewest: Option<u64>, out: &mut Output) -> Result<(), Failure> {
    let totals =
        |sizes: &[Size]| Vec::from_iter(sizes.iter().filter_map(|size| Some(size.1.ok()?.size())));
    let scale = Scale::of(totals(sizes).into_iter());

    let heading = row![
        "",
        "states",
        if fewest.is_some() { "extra" } else { "" },
        "transitions",
        "size",
        if scale.is_logarithmic() {
            "(log scale)"
        } else {
            ""
        }
    ];
    // A row's cells, and what runs on after them.
    let mut rows = vec![(heading, None)];
    for group in sizes.chunk_by(|a, b| a.0.entry().group == b.0.entry().group) {
        let smallest = totals(group).into_iter().min().filter(|_| group.len() > 1);
        rows.push((row![group[0].0.entry().group.title()], None));
        for &(construction, counts) in group {
            let mut cells = row![format!("  {construction}")];
            if let Ok(counts) = counts {
                let extra = fewest
                    .and_then(|fewest| construction.extra_states(counts, fewest))
                    .map(|extra| format!("+{}", grouped(extra)));
                cells.extend([grouped(counts.states), extra.unwrap_or_default()]);
                cells.extend([counts.transitions, counts.size()].map(grouped));
                let mark = if Some(counts.size()) == smallest {
                    " ← smallest"
                } else {
                    ""
                };
                cells.push(bar(scale.share(counts.size()), BAR_CELLS, out.charset) + mark);
            }
            rows.push((cells, counts.err()));
        }
    }
    let columns = Columns::fitted("<>>>><<", rows.iter().map(|(cells, _)| cells), out.charset);
    out.line("")?;
    for (mut cells, stop) in rows {
        cells.extend(stop.map(|stop| stop.to_string()));
        out.line(&columns.set(&cells))?;
    }
    if let Some(fewest) = fewest {
        out.line("")?;
        out.line(&format!(
            "extra: states beyond the {fewest} that any automaton without ε needs"
        ))?;
    }
    Ok(())
}

fn print_law(law: &Law, verdict: Verdict, out: &mut Output) -> Result<(), Failure> {
    let mark = match verdict.holds {
        Some(true) => out.charset.pick("✓", "ok"),
        Some(false) => out.charset.pick("✗", "NO"),
        None => out.charset.pick("?", "??"),
    };
    let statement = law.statement.replace('·', out.charset.pick("·", "*"));
    out.line(&format!("  {mark} {statement}: {}", verdict.remark()))?;
    if let Some(form) = law.form {
        out.line(&format!(
            "  {} {} form; {}",
            out.charset.pick("   ", "    "),
            form.name(),
            law.source
        ))?;
    }
    Ok(())
}

#[derive(Serialize)]
struct Comparison {
    #[serde(flatten)]
    input: InputSize,
    constructions: Vec<ConstructionSize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fewest_states: Option<u64>,
    laws: Vec<LawVerdict>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum InputSize {
    Expression {
        size: u32,
        width: u32,
        form: &'static str,
    },
    Automaton(Counts),
}

#[derive(Serialize)]
struct ConstructionSize {
    name: &'static str,
    #[serde(flatten)]
    counts: CountsOrError,
}

#[derive(Serialize)]
struct LawVerdict {
    law: &'static str,
    source: &'static str,
    holds: Option<bool>,
    numbers: Option<String>,
}

fn print_json(
    input: &Input,
    sizes: &[Size],
    fewest_states: Option<u64>,
    verdicts: Vec<(&Law, Verdict)>,
    out: &mut Output,
) -> Result<(), Failure> {
    let input = match input {
        Input::Expression(snapshot) => {
            let facts = snapshot.prepared.facts();
            InputSize::Expression {
                size: facts.size,
                width: facts.width,
                form: facts.form,
            }
        }
        Input::Automaton(automaton) => InputSize::Automaton(automaton.labelled.automaton.counts()),
    };
    let constructions = sizes
        .iter()
        .map(|&(construction, counts)| ConstructionSize {
            name: construction.name(),
            counts: counts.into(),
        });
    let laws = verdicts.into_iter().map(|(law, verdict)| LawVerdict {
        law: law.statement,
        source: law.source,
        holds: verdict.holds,
        numbers: verdict.numbers,
    });
    out.json(&Comparison {
        input,
        constructions: constructions.collect(),
        fewest_states,
        laws: laws.collect(),
    })
}
