//! An edit against a fresh start. Both end with the counts and a screenful of the table.

use nfalab::internals::speed::{
    Budget, Construction, Edit, Editing, Limits, Syntax, constructions, grouped,
};
use rand::Rng;

use crate::report::{at_least, at_most, cells, code, count, heading, judged, row, time, times};
use crate::timing::{best, greatest, least, timed};
use crate::workloads::{
    self, OPTIONALS, PLACES, PRODUCT, SUM, TREE, Typist, WIDTHS, Workload, named,
};

pub const ON_DEMAND: [&str; 8] = [
    "thompson",
    "thompson-dragon",
    "sipser",
    "sippu",
    "follow-epsilon",
    "position",
    "continuation",
    "follow",
];
pub const QUOTIENTS: [&str; 4] = ["antimirov", "prefix", "suffix", "unified"];

/// Edits are timed in batches of this many, which is several rounds of the typist.
const BATCH: usize = 30;

pub fn fresh(text: &str, construction: Construction, place: f64, budget: &Budget) -> Editing {
    fresh_in(Syntax::Textbook, text, construction, place, budget)
}

fn fresh_in(
    syntax: Syntax,
    text: &str,
    construction: Construction,
    place: f64,
    budget: &Budget,
) -> Editing {
    let mut editing = Editing::new(text, syntax);
    _ = editing.show(construction, place, budget);
    editing
}

pub fn on_demand() {
    let has_target = |workload: &Workload| {
        [SUM, PRODUCT, TREE]
            .iter()
            .any(|it| it.name == workload.name)
    };
    print_edits(Syntax::Textbook, &workloads::ALL, &ON_DEMAND, has_target);
}

/// These two keep sets of letters for each subexpression.
pub fn large_alphabets() {
    print_edits(
        Syntax::Textbook,
        &workloads::LARGE_ALPHABETS,
        &["follow", "follow-epsilon"],
        |_| true,
    );
}

/// The sum, the product and the tree in the `regex` syntax.
pub fn patterns() {
    let workloads = [
        Workload {
            text: |width| (SUM.text)(width).replace('+', "|"),
            ..SUM
        },
        PRODUCT,
        Workload {
            text: |width| (TREE.text)(width).replace('+', "|"),
            ..TREE
        },
    ];
    print_edits(Syntax::Regex, &workloads, &ON_DEMAND, |_| true);
}

/// What a warning and a definition add to an edit of the sum.
pub fn readings() {
    let workloads = [
        SUM,
        Workload {
            name: "sum with a warning",
            text: |width| format!("0&1+{}", (SUM.text)(width)),
        },
        Workload {
            name: "sum as a definition",
            text: |width| format!("X = {}\nX+0", (SUM.text)(width)),
        },
    ];
    print_edits(Syntax::Textbook, &workloads, &["position"], |_| false);
}

/// Of a workload without a target, only the construction with the least gain is shown.
fn print_edits(
    syntax: Syntax,
    workloads: &[Workload],
    names: &[&'static str],
    has_target: fn(&Workload) -> bool,
) {
    let edits_at = WIDTHS.map(|width| format!("edit at {}", count(width)));
    let others = [
        "fresh at 100,000",
        "gain (≥ 100×)",
        "growth (≤ 3×)",
        "nodes",
    ]
    .map(String::from);
    heading(
        &[
            &["workload".into(), "construction".into()][..],
            &edits_at,
            &others,
        ]
        .concat(),
    );
    for workload in workloads {
        let texts = WIDTHS.map(workload.text);
        let mut figures = measure_on_demand(syntax, &texts, names);
        let has_target = has_target(workload);
        if !has_target {
            figures.sort_by(|a, b| a.gain().total_cmp(&b.gain()));
            figures.truncate(1);
        }
        for figure in figures {
            let [small, middling, large] = figure.edits.map(|places| time(greatest(places)));
            let (gain, growth) = if has_target {
                (
                    at_least(figure.gain(), 100.0),
                    at_most(figure.growth(), 3.0),
                )
            } else {
                (times(figure.gain()), times(figure.growth()))
            };
            let (name, fresh) = (code(figure.name), time(figure.fresh));
            row![
                workload.name,
                name,
                small,
                middling,
                large,
                fresh,
                gain,
                growth,
                figure.nodes
            ];
        }
    }
}

struct Figures {
    name: &'static str,
    /// By width, and then by place.
    edits: [[f64; 3]; 3],
    fresh: f64,
    /// The most that one edit recomputed.
    nodes: u32,
}

impl Figures {
    fn gain(&self) -> f64 {
        self.fresh / greatest(self.edits[2])
    }

    fn growth(&self) -> f64 {
        greatest(
            self.edits[2]
                .iter()
                .zip(self.edits[0])
                .map(|(large, small)| large / small),
        )
    }
}

fn measure_on_demand(syntax: Syntax, texts: &[String; 3], names: &[&'static str]) -> Vec<Figures> {
    let budget = Budget::default();
    let figures = names.iter().map(|&name| {
        let fresh = best(|| fresh_in(syntax, &texts[2], named(name), 0.5, &budget));
        Figures {
            name,
            edits: [[f64::INFINITY; 3]; 3],
            fresh,
            nodes: 0,
        }
    });
    let mut figures: Vec<Figures> = figures.collect();
    for (at, &place) in PLACES.iter().enumerate() {
        let start = |text: &String| {
            (
                fresh_in(syntax, text, named("position"), place, &budget),
                Typist::new(text, place),
            )
        };
        let mut editors = texts.each_ref().map(start);
        // The widths take turns, so that whatever disturbs the machine disturbs them alike.
        for figure in (0..4).flat_map(|_| 0..names.len()) {
            let Figures {
                name, edits, nodes, ..
            } = &mut figures[figure];
            let construction = named(name);
            for ((editing, typist), edits) in editors.iter_mut().zip(edits) {
                let edit = |_| {
                    editing.edit(&typist.edit());
                    _ = editing.show(construction, place, &budget);
                    *nodes = editing
                        .recomputed()
                        .map_or(*nodes, |recomputed| recomputed.max(*nodes));
                };
                edits[at] = edits[at].min(timed(|| (0..BATCH).for_each(edit)).1 / BATCH as f64);
            }
        }
    }
    figures
}

/// The quotients by labels on the sum of words. A time is the mean of many edits, so that it includes
/// indexing the base, and making a new one when the edits have spread.
pub fn patched() {
    const EDITS: usize = 600;
    let (text, budget) = ((SUM.text)(WIDTHS[2]), Budget::default());
    heading(&[
        "construction",
        "fresh at 100,000",
        "typing in one place",
        "gain (≥ 30×)",
        "each edit elsewhere",
        "gain (≥ 30×)",
    ]);
    for construction in QUOTIENTS.map(named) {
        let mean = |place: f64, edit: &mut dyn FnMut() -> Edit| {
            let mut editing = fresh(&text, construction, place, &budget);
            let edit_and_show = |_| {
                editing.edit(&edit());
                _ = editing.show(construction, place, &budget);
            };
            timed(|| (0..EDITS).for_each(edit_and_show)).1 / EDITS as f64
        };
        let typing = greatest(PLACES.map(|place| {
            let mut typist = Typist::new(&text, place);
            mean(place, &mut || typist.edit())
        }));
        let mut rng = workloads::rng(5);
        let mut anywhere = || Edit::new(rng.random_range(0..text.len()), 0, 'e');
        let scattered = greatest(PLACES.map(|place| mean(place, &mut anywhere)));
        let afresh = best(|| fresh(&text, construction, 0.5, &budget));
        row![
            code(construction),
            time(afresh),
            time(typing),
            at_least(afresh / typing, 30.0),
            time(scattered),
            at_least(afresh / scattered, 30.0)
        ];
    }
}

/// Lower than the product's limits, so that what is quadratic or exponential ends soon.
fn modest() -> Budget {
    Budget::new(Limits {
        states: 50_000,
        transitions: 600_000,
        bytes: 16 << 20,
    })
}

pub fn built() {
    let quotients = QUOTIENTS.map(|name| format!("`{name}` (≥ 2×)"));
    heading(
        &[
            &["workload".into(), "width".into()][..],
            &quotients,
            &["least of the rest (≥ 1×)".into()],
        ]
        .concat(),
    );
    let is_listed = |name| ON_DEMAND.contains(&name) || QUOTIENTS.contains(&name);
    for workload in workloads::ALL {
        for width in WIDTHS {
            let text = (workload.text)(width);
            let mut editors = PLACES.map(|place| Editor {
                editing: Editing::new(&text, Syntax::Textbook),
                typist: Typist::new(&text, place),
                text: text.clone(),
                place,
            });
            let quotients = QUOTIENTS.map(|name| {
                let gain = gain(&mut editors, named(name), &Budget::default());
                gain.map_or("over".into(), |gain| at_least(gain, 2.0))
            });
            let rest = constructions().filter(|construction| !is_listed(construction.name()));
            let rest =
                rest.filter_map(|construction| gain(&mut editors[1..2], construction, &modest()));
            // Where building is nearly all of both sides, they differ by less than two runs do.
            let rest = (width < WIDTHS[2])
                .then(|| least(rest))
                .map(|rest| judged(times(rest), rest >= 0.95));
            cells(
                [
                    &[workload.name.into(), count(width)][..],
                    &quotients,
                    &[rest.unwrap_or_default()],
                ]
                .concat(),
            );
        }
    }
}

struct Editor {
    editing: Editing,
    typist: Typist,
    text: String,
    place: f64,
}

/// Fresh over edit, at the worst of the editors' places. `None` if the automaton is over the limits.
fn gain(editors: &mut [Editor], construction: Construction, budget: &Budget) -> Option<f64> {
    let (mut edited, mut afresh, mut spent) =
        (vec![f64::INFINITY; editors.len()], f64::INFINITY, 0.0);
    for round in 0..12 {
        if round >= 3 && spent > 0.06 {
            break;
        }
        for (
            Editor {
                editing,
                typist,
                text,
                place,
            },
            edited,
        ) in editors.iter_mut().zip(&mut edited)
        {
            let edit = typist.edit();
            edit.apply(text).expect("the typist stays within the text");
            let (shown, seconds) = timed(|| {
                editing.edit(&edit);
                editing.show(construction, *place, budget)
            });
            shown.ok()?;
            (*edited, spent) = (edited.min(seconds), spent + seconds);
        }
        let Editor { text, place, .. } = &editors[editors.len() / 2];
        afresh = afresh.min(timed(|| fresh(text, construction, *place, budget)).1);
    }
    Some(afresh / greatest(edited))
}

pub fn quadratic() {
    let (text, position, budget) = (
        (OPTIONALS.text)(20_000),
        named("position"),
        Budget::default(),
    );
    let mut editing = Editing::new(&text, Syntax::Textbook);
    let transitions = editing
        .show(position, 0.0, &budget)
        .map_or(0, |counts| counts.transitions);
    let scrolled =
        (0..=10).map(|tenths| best(|| editing.show(position, f64::from(tenths) / 10.0, &budget)));
    let scrolled = time(greatest(scrolled));
    heading(&[
        "transitions",
        "from the text to the first screenful",
        "any other screenful",
    ]);
    row![
        grouped(transitions),
        time(best(|| fresh(&text, position, 0.0, &budget))),
        scrolled
    ];
}
