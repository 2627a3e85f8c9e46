//! `nfalab compare`: the sizes of the constructions, and the papers' laws.

use std::io::Write;

use super::input::{Input, via_expression};
use super::options::{Operand, Reading, Report, SHARED, constructions};
use super::output::{Columns, bar, row};
use super::{Failure, Output, Status};
use crate::automaton::{Budget, Counts, Stop};
use crate::construct::{Construction, LAWS, Law, PreparedExpr, Verdict};
use crate::formats::json_string;
use crate::text::grouped;

pub const EXAMPLES: &str = "\
Examples:
  nfalab compare '(a+b)(a*+ba*+b*)*'
  nfalab compare '(a+b)*a(a+b)^9' -c follow,dfa,minimal
  nfalab compare --syntax regex -f pattern.txt --format json";

const BAR_CELLS: usize = 20;
/// Where sizes differ by more than this factor, the small ones could not be told apart on a linear scale.
const LINEAR_RANGE: u64 = 50;
const EXPRESSION_CELLS: usize = 78;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operand: Operand,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Report,
    /// Compare only these constructions, and leave out the laws
    #[arg(short, long, value_name = "NAME,...", value_parser = constructions(), value_delimiter = ',')]
    #[arg(help_heading = SHARED)]
    construction: Vec<Construction>,
    #[command(flatten)]
    reading: Reading,
}

type Size = (Construction, Result<Counts, Stop>);

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let Input::Expression(snapshot) = args.operand.load(&args.reading, out)? else {
        return Err(Failure::new(format!(
            "constructions start from an expression: {}",
            via_expression("compare")
        )));
    };
    let (prepared, budget) = (&snapshot.prepared, args.reading.budget());
    let (chosen, laws): (Vec<_>, &[Law]) = match args.construction.as_slice() {
        [] => (Construction::all().collect(), LAWS),
        some => (
            Construction::with_routes()
                .filter(|known| some.contains(known))
                .collect(),
            &[],
        ),
    };
    // One at a time, as each may take all the memory that the limit allows.
    let sizes = Vec::from_iter(
        chosen
            .into_iter()
            .map(|chosen| (chosen, chosen.counts(prepared, &budget))),
    );
    if args.format == Report::Json {
        print_json(prepared, &sizes, laws, &budget, out)?;
        return Ok(Status::Success);
    }
    let expr = prepared.expr();
    out.line(
        &args
            .reading
            .notation(out.charset)
            .clipped(expr, EXPRESSION_CELLS),
    )?;
    out.line(&out.facts(&[
        format!("{} syntax", snapshot.source.syntax().name()),
        format!("{} form", prepared.form().name()),
        format!("size {}", grouped(expr.size().into())),
        format!("width {}", grouped(expr.width().into())),
    ]))?;
    print_sizes(&sizes, out)?;
    if !laws.is_empty() {
        out.line("")?;
        out.line("laws")?;
    }
    for law in laws {
        out.flush()?;
        print_law(law, law.evaluate(prepared, &budget), out)?;
    }
    Ok(Status::Success)
}

fn print_sizes(sizes: &[Size], out: &mut Output) -> Result<(), Failure> {
    let totals =
        |sizes: &[Size]| Vec::from_iter(sizes.iter().filter_map(|size| Some(size.1.ok()?.size())));
    let (least, most) = totals(sizes)
        .iter()
        .fold((u64::MAX, 0), |(min, max), &n| (min.min(n), max.max(n)));
    let is_logarithmic = most / least > LINEAR_RANGE;
    let scaled = |size: u64| {
        if is_logarithmic {
            (size as f64).ln_1p()
        } else {
            size as f64
        }
    };

    let mut columns = Columns::new("<>>><<", out.charset);
    let heading = row![
        "",
        "states",
        "transitions",
        "size",
        if is_logarithmic { "(log scale)" } else { "" }
    ];
    // A row's cells, and what runs on after them.
    let mut rows = vec![(heading, None)];
    for group in sizes.chunk_by(|a, b| a.0.entry().group == b.0.entry().group) {
        let smallest = totals(group).into_iter().min().filter(|_| group.len() > 1);
        rows.push((row![group[0].0.entry().group.title()], None));
        for &(construction, counts) in group {
            let mut cells = row![format!("  {construction}")];
            if let Ok(counts) = counts {
                cells.extend([counts.states, counts.transitions, counts.size()].map(grouped));
                let mark = if Some(counts.size()) == smallest {
                    " ← smallest"
                } else {
                    ""
                };
                cells
                    .push(bar(scaled(counts.size()) / scaled(most), BAR_CELLS, out.charset) + mark);
            }
            rows.push((cells, counts.err()));
        }
    }
    rows.iter().for_each(|(cells, _)| columns.fit(cells));
    out.line("")?;
    for (mut cells, stop) in rows {
        cells.extend(stop.map(|stop| stop.to_string()));
        out.line(&columns.set(&cells))?;
    }
    Ok(())
}

fn print_law(law: &Law, verdict: Result<Verdict, Stop>, out: &mut Output) -> Result<(), Failure> {
    let (mark, numbers) = match verdict {
        Ok(Verdict {
            holds: true,
            numbers,
        }) => (out.charset.pick("✓", "ok"), numbers),
        Ok(Verdict {
            holds: false,
            numbers,
        }) => (out.charset.pick("✗", "NO"), numbers),
        Err(_) => (out.charset.pick("?", "??"), "too large to check".into()),
    };
    let statement = law.statement.replace('·', out.charset.pick("·", "*"));
    out.line(&format!("  {mark} {statement}: {numbers}"))?;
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

fn print_json(
    prepared: &PreparedExpr,
    sizes: &[Size],
    laws: &[Law],
    budget: &Budget,
    out: &mut Output,
) -> Result<(), Failure> {
    let sizes = sizes
        .iter()
        .map(|&(name, counts)| format!(r#"{{"name":"{name}",{}}}"#, json_counts(counts)));
    let laws = laws.iter().map(|law| {
        let verdict = match law.evaluate(prepared, budget) {
            Ok(Verdict { holds, numbers }) => {
                format!(r#""holds":{holds},"numbers":{}"#, json_string(&numbers))
            }
            Err(_) => r#""holds":null,"numbers":null"#.into(),
        };
        format!(
            r#"{{"law":{},"source":{},{verdict}}}"#,
            json_string(law.statement),
            json_string(law.source)
        )
    });
    let (size, width, form) = (
        prepared.expr().size(),
        prepared.expr().width(),
        prepared.form().name(),
    );
    let [sizes, laws] = [Vec::from_iter(sizes), Vec::from_iter(laws)].map(|items| items.join(","));
    Ok(writeln!(
        out,
        r#"{{"size":{size},"width":{width},"form":"{form}","constructions":[{sizes}],"laws":[{laws}]}}"#
    )?)
}

/// The members `states` and `transitions`, or `error` in their place.
pub fn json_counts(counts: Result<Counts, impl ToString>) -> String {
    match counts {
        Ok(Counts {
            states,
            transitions,
        }) => format!(r#""states":{states},"transitions":{transitions}"#),
        Err(error) => format!(r#""error":{}"#, json_string(&error.to_string())),
    }
}
