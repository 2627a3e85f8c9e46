//! `nfalab experiment`: sizes over a family, or over random expressions.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{ValueEnum, value_parser};
use signal_hook::consts::SIGINT;
use signal_hook::{flag, low_level};

use super::options::{Common, Named, SHARED, constructions, forms};
use super::output::{Columns, progress_bar, row};
use super::{Failure, Output, Status};
use crate::automaton::Budget;
use crate::construct::Construction;
use crate::experiment::{
    FAMILIES, Family, FamilyExperiment, FamilyResult, MAX_RANDOM_SIZE, Member, Moments,
    RandomExperiment, RandomResult, ResultFormat, Setup,
};
use crate::expr::Form;
use crate::text::{Charset, grouped, plural};

pub const EXAMPLES: &str = "\
Examples:
  nfalab experiment --family optionals --n 2..64
  nfalab experiment --size 100 --letters 2 --samples 10000 --seed 1
  nfalab experiment --size 20..200:20 -c follow,antimirov --form normalized --format csv

A RANGE is a number, FROM..TO with both ends, FROM..TO:STEP, or several of these with commas.";

const FAMILY: &str = "A family of expressions";
const RANDOM: &str = "Random expressions";
const LONGEST_RANGE: usize = 10_000;
/// The members that the table has room for.
const SHOWN_MEMBERS: usize = 4;

#[derive(clap::Args)]
pub struct Args {
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Measure the members of this family, and fit their growth
    #[arg(long, value_name = "NAME", value_parser = families(), help_heading = FAMILY)]
    #[arg(conflicts_with_all = ["size", "letters", "samples", "seed"])]
    family: Option<&'static Family>,
    /// Which members
    #[arg(long, value_name = "RANGE", value_parser = range, default_value = "2..64", help_heading = FAMILY)]
    #[arg(conflicts_with = "size")]
    n: Range,
    /// Draw syntax trees of this many nodes, each equally likely
    #[arg(long, value_name = "RANGE", value_parser = range, help_heading = RANDOM)]
    size: Option<Range>,
    /// How many different letters there are
    #[arg(long, value_name = "COUNT", value_parser = value_parser!(u32).range(1..), default_value_t = 2)]
    #[arg(help_heading = RANDOM)]
    letters: u32,
    /// How many expressions of each size
    #[arg(long, value_name = "COUNT", value_parser = value_parser!(u32).range(1..), default_value_t = 1000)]
    #[arg(help_heading = RANDOM)]
    samples: u32,
    /// The same seed draws the same expressions
    #[arg(long, value_name = "NUMBER", default_value_t = 1, help_heading = RANDOM)]
    seed: u64,
    /// Measure only these constructions
    #[arg(short, long, value_name = "NAME,...", value_parser = constructions(), value_delimiter = ',')]
    #[arg(help_heading = SHARED)]
    construction: Vec<Construction>,
    /// What is done to each expression first [default: typed]
    #[arg(long, value_parser = forms(), help_heading = SHARED)]
    form: Option<Form>,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    #[value(alias = "text")]
    Table,
    Csv,
    Json,
    Pgfplots,
}

impl Format {
    fn for_files(self) -> Option<ResultFormat> {
        match self {
            Format::Table => None,
            Format::Csv => Some(ResultFormat::Csv),
            Format::Json => Some(ResultFormat::Json),
            Format::Pgfplots => Some(ResultFormat::Pgfplots),
        }
    }
}

/// Rising, and not empty.
#[derive(Clone)]
struct Range(Vec<u32>);

pub fn run(args: &Args, out: &mut Output) -> Result<Status, Failure> {
    let mut setup = Setup {
        form: args.form.unwrap_or_default(),
        ..Setup::default()
    };
    if !args.construction.is_empty() {
        setup.constructions = Construction::with_searches()
            .filter(|known| args.construction.contains(known))
            .collect();
    }
    // The first Ctrl+C ends the measuring, and a second the process.
    let (mut budget, is_interrupted) = (args.common.budget(), Arc::new(AtomicBool::new(false)));
    flag::register_conditional_default(SIGINT, is_interrupted.clone())?;
    flag::register(SIGINT, is_interrupted.clone())?;
    budget.cancel = is_interrupted.into();
    if let Some(family) = args.family {
        let ns = args.n.0.clone();
        over_family(
            FamilyExperiment { family, ns, setup },
            args.format,
            &budget,
            out,
        )?;
    } else if let Some(Range(sizes)) = &args.size {
        let experiment = RandomExperiment {
            sizes: sizes.clone(),
            letters: args.letters,
            samples: args.samples,
            seed: args.seed,
            setup,
        };
        over_random(experiment, args.format, &budget, out)?;
    } else {
        return Err(Failure::Usage(what_to_choose(out.charset)));
    }
    if budget.poll().is_err() {
        out.flush()?;
        out.complain(
            "warning",
            "interrupted, so this is only what was measured so far",
        );
        // A script that runs this must learn of the signal, or it would go on.
        low_level::emulate_default_handler(SIGINT)?;
    }
    Ok(Status::Success)
}

fn over_family(
    experiment: FamilyExperiment,
    format: Format,
    budget: &Budget,
    out: &mut Output,
) -> Result<(), Failure> {
    let FamilyExperiment { family, ns, .. } = &experiment;
    if ns.iter().any(|&n| n > family.largest_n) {
        let name = family.name;
        let largest = grouped(family.largest_n.into());
        return Err(Failure::new(format!(
            "`--n` is over the limit of {largest} for the family `{name}`"
        )));
    }
    let bar = progress_bar(ns.len() as u64, "members", out.charset);
    let mut so_far = None;
    let result = experiment.run(budget, |partial| {
        bar.set_position(partial.members.len() as u64);
        so_far = Some(partial.clone());
    });
    drop(bar);
    let result = result.or_else(|stop| so_far.ok_or(Failure::new(stop)))?;
    match format.for_files() {
        None => print_family(&result, out)?,
        Some(format) => result.write(format, out)?,
    }
    Ok(())
}

fn print_family(result: &FamilyResult, out: &mut Output) -> io::Result<()> {
    let Family {
        name,
        pattern,
        source,
        summary,
        ..
    } = result.family;
    out.line(&format!("{name}: {pattern}"))?;
    out.line(&out.facts(&[
        source.to_string(),
        format!("{} form", result.setup.form.name()),
    ]))?;
    out.line(summary)?;
    out.line("")?;
    let shown = shown_members(&result.members);
    let across = |name: &str, cell: &dyn Fn(&Member) -> String| -> Vec<String> {
        [name.to_owned()]
            .into_iter()
            .chain(shown.iter().map(|member| cell(member)))
            .collect()
    };
    let mut rows = vec![
        [
            across("size at n =", &|member| grouped(member.n.into())),
            row!["fitted", "claimed"],
        ]
        .concat(),
        across("(expression)", &|member| grouped(member.size.into())),
    ];
    for (at, trend) in result.trends().into_iter().enumerate() {
        let size = |member: &Member| {
            member.counts[at].map_or("over".into(), |counts| grouped(counts.size()))
        };
        let verdict = match trend.agrees {
            Some(true) => out.charset.pick(" ✓", " ok"),
            Some(false) => out.charset.pick(" ✗", " NO"),
            None => "",
        };
        let growth = trend.growth.map_or("-".into(), |growth| growth.to_string());
        let claim = trend
            .claim
            .map_or(String::new(), |claim| format!("{claim}{verdict}"));
        rows.push(
            [
                across(trend.construction.name(), &size),
                row![growth, claim],
            ]
            .concat(),
        );
    }
    out.table(&format!("<{}<<", ">".repeat(shown.len())), &rows)?;
    out.line("")?;
    out.line("Size is states plus transitions. `--format csv` has both for every n.")?;
    if result
        .members
        .iter()
        .any(|member| member.counts.contains(&None))
    {
        out.line("over: over the limit, which `--limit` scales.")?;
    }
    Ok(())
}

/// All if they fit, or else the last, and from there down by halves.
fn shown_members(members: &[Member]) -> Vec<&Member> {
    let mut shown: Vec<&Member> = Vec::new();
    for (at, member) in members.iter().enumerate().rev() {
        let room = SHOWN_MEMBERS - shown.len();
        if room > 0 && (at < room || shown.last().is_none_or(|above| member.n <= above.n / 2)) {
            shown.push(member);
        }
    }
    shown.reverse();
    shown
}

fn over_random(
    experiment: RandomExperiment,
    format: Format,
    budget: &Budget,
    out: &mut Output,
) -> Result<(), Failure> {
    let bar = progress_bar(experiment.total(), "expressions", out.charset);
    let mut so_far = None;
    let result = experiment.run(budget, |partial| {
        let current = partial.slow.unwrap_or(experiment.setup.constructions[0]);
        let rows = partial.rows.iter().filter(|it| it.construction == current);
        bar.set_position(rows.map(|row| row.samples).sum());
        if let Some(slow) = partial.slow {
            bar.set_message(format!("({slow}; Ctrl+C prints what there is) "));
        }
        so_far = Some(partial.clone());
    });
    drop(bar);
    let mut result = result.or_else(|stop| so_far.ok_or(Failure::new(stop)))?;
    result.rows.retain(|row| row.samples > 0);
    match format.for_files() {
        None => print_statistics(&result, out)?,
        Some(format) => result.write(format, out)?,
    }
    Ok(())
}

fn print_statistics(result: &RandomResult, out: &mut Output) -> io::Result<()> {
    let RandomResult {
        experiment, rows, ..
    } = result;
    out.line(&out.facts(&[
        plural(experiment.samples.into(), "sample"),
        plural(experiment.letters.into(), "letter"),
        format!("seed {}", experiment.seed),
        format!("{} form", experiment.setup.form.name()),
    ]))?;
    let is_any_over = rows.iter().any(|row| row.over_limit > 0);
    let if_any_over = |cell: String| if is_any_over { cell } else { String::new() };
    let is_cut_short = (rows.iter()).any(|row| row.samples < experiment.samples.into());
    let if_cut_short = |cell: String| if is_cut_short { cell } else { String::new() };
    let summarized = |moments: &Moments| {
        let decimal = |number: f64| match (number * 10.0).round() as u64 {
            tenths @ ..10_000 => format!("{}.{}", tenths / 10, tenths % 10),
            _ => grouped(number.round() as u64),
        };
        let cells = [
            moments.mean().map(decimal),
            moments.deviation().map(decimal),
            moments.max().map(grouped),
        ];
        cells.map(|cell| cell.unwrap_or("-".into()))
    };
    let mut table = Vec::new();
    for same_size in rows.chunk_by(|a, b| a.size == b.size) {
        let size = format!("size {}", grouped(same_size[0].size.into()));
        let over = if_any_over("over".into());
        table.extend([
            row![],
            row![
                size,
                "states",
                "sd",
                "max",
                "trans.",
                "sd",
                "max",
                "smallest",
                over,
                if_cut_short("samples".into())
            ],
        ]);
        for row in same_size {
            let smallest = format!("{:.1}%", 100.0 * row.smallest as f64 / row.samples as f64);
            let mut cells = row![row.construction];
            cells.extend(
                [&row.states, &row.transitions]
                    .into_iter()
                    .flat_map(summarized),
            );
            cells.extend([smallest, if_any_over(grouped(row.over_limit))]);
            cells.push(if_cut_short(grouped(row.samples)));
            table.push(cells);
        }
    }
    out.table("<>>>>>>>>>", &table)?;
    out.line("")?;
    out.line("States and transitions: mean, standard deviation and maximum.")?;
    out.line("smallest: how often no other had fewer states plus transitions.")?;
    if is_any_over {
        out.line("over: samples over the limit, left out of the means. `--limit` scales it.")?;
    }
    Ok(())
}

fn families() -> Named<&'static Family> {
    Named::new(FAMILIES.iter().map(|family| family.name), Family::named)
}

fn what_to_choose(charset: Charset) -> String {
    let rows = Vec::from_iter(
        FAMILIES
            .iter()
            .map(|family| row![family.name, family.pattern, family.source]),
    );
    let columns = Columns::fitted("<<<", &rows, charset);
    let list: String = rows
        .iter()
        .map(|row| format!("\n  {}", columns.set(row)))
        .collect();
    format!(
        "give `--size 100` for random expressions, or `--family NAME` for one of these:\n{list}"
    )
}

fn range(text: &str) -> Result<Range, String> {
    let number = |digits: &str| match digits.trim().parse::<u128>() {
        Ok(0) => Err("the numbers start at 1".to_owned()),
        Ok(number) if number <= MAX_RANDOM_SIZE.into() => Ok(number as u32),
        Ok(_) => Err(format!(
            "that is over the limit of {}",
            grouped(MAX_RANDOM_SIZE.into())
        )),
        Err(_) => {
            Err("write a number or a range, such as 100, 2..64, 10..100:10 or 8,16,32".to_owned())
        }
    };
    let mut numbers = Vec::new();
    for part in text.split(',') {
        let (from, rest) = part.split_once("..").unwrap_or((part, part));
        let (to, step) = rest.split_once(':').unwrap_or((rest, "1"));
        let from = number(from)?;
        let to = number(to.trim_start_matches('='))?;
        let step = number(step)?;
        if to < from {
            return Err(format!("the range is empty; did you mean {to}..{from}?"));
        }
        numbers.extend((from..=to).step_by(step as usize).take(LONGEST_RANGE + 1));
        if numbers.len() > LONGEST_RANGE {
            let longest = grouped(LONGEST_RANGE as u64);
            return Err(format!(
                "that is over the limit of {longest} numbers; add a step, as in 1000..50000:1000"
            ));
        }
    }
    numbers.sort_unstable();
    numbers.dedup();
    Ok(Range(numbers))
}
