//! The gallery of expressions, and the choice of an experiment.

use crate::experiment::{
    EXAMPLES, FAMILIES, Family, FamilyExperiment, RandomExperiment, Setup, random_expression,
};
use crate::expr::Syntax;
use crate::session::{Pane, View};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Number, Picker, Prompt};
use crate::workbench::model::{Experiment, ExperimentPlan};

/// Each with a word to trace. The first is the one that Champarnaud, Nicart and Ziadi work through.
const CLASSICS: [(&str, &str, &str); 3] = [
    ("(a+b)(a*+ba*+b*)*", "aba", "the papers' running example"),
    ("(a+b)*abb", "aabb", "words that end in abb"),
    ("(b+ab*a)*", "abba", "an even number of a's"),
];
const SIZE: Number = Number {
    name: "size",
    usual: 100,
    least: 1,
    most: 1_000_000,
};
const LETTERS: Number = Number {
    name: "letters",
    usual: 2,
    least: 1,
    most: 1_000_000,
};
const SEED: Number = Number {
    name: "seed",
    usual: 1,
    least: 0,
    most: u32::MAX,
};
/// A chart has no room for more values of n, or more sizes.
const MOST_POINTS: u32 = 64;
const SIZES: u32 = 10;

impl Workbench {
    pub fn open_gallery(&mut self) {
        let mut choices = Vec::new();
        for (text, word, detail) in CLASSICS {
            let load = move |workbench: &mut Workbench| {
                workbench.load(text.into(), Syntax::Textbook, Some(word))
            };
            choices.push(Choice::new(text, detail, load));
        }
        for example in EXAMPLES.iter() {
            let load = |workbench: &mut Workbench| {
                workbench.load(example.expression(), example.syntax, Some(example.word))
            };
            choices.push(Choice::new(
                example.title,
                "from real life, after Ilie and Yu",
                load,
            ));
        }
        choices.push(Choice::new(
            "a random expression…",
            "uniform over the trees of a size",
            Workbench::ask_random_expression,
        ));
        for family in FAMILIES.iter() {
            let ask = |workbench: &mut Workbench| workbench.ask_member(family);
            choices.push(Choice::new(
                format!("{}…", family.name),
                family.pattern,
                ask,
            ));
        }
        self.ask(Picker::new("Gallery", choices));
    }

    pub fn pick_experiment(&mut self) {
        let mut choices = vec![Choice::new(
            "random expressions",
            "uniform over the trees of each size",
            Workbench::ask_random_experiment,
        )];
        for family in FAMILIES.iter() {
            let ask = |workbench: &mut Workbench| workbench.ask_family_experiment(family);
            choices.push(Choice::new(family.name, family.pattern, ask));
        }
        self.ask(Picker::new("Experiment", choices));
    }

    fn ask_member(&mut self, family: &'static Family) {
        let n = Number {
            name: "n",
            usual: 4,
            least: 1,
            most: family.largest_n,
        };
        let load = |workbench: &mut Workbench, [n]: [u32; 1]| {
            workbench.load(family.member(n), Syntax::Textbook, None)
        };
        self.ask(Prompt::numbers(family.pattern, family.summary, [n], load));
    }

    fn ask_random_expression(&mut self) {
        let size = Number { usual: 20, ..SIZE };
        let seed = Number {
            usual: self.step_count() as u32,
            ..SEED
        };
        let load = |workbench: &mut Workbench, [size, letters, seed]: [u32; 3]| {
            workbench.load(
                random_expression(size, letters, seed.into()),
                Syntax::Textbook,
                None,
            );
        };
        self.ask(Prompt::numbers(
            "A random expression",
            "The same numbers always give the same expression.",
            [size, LETTERS, seed],
            load,
        ));
    }

    fn ask_family_experiment(&mut self, family: &'static Family) {
        let to = Number {
            name: "n",
            usual: 16,
            least: 2,
            most: family.largest_n,
        };
        let start = move |workbench: &mut Workbench, [to]: [u32; 1]| {
            let experiment = FamilyExperiment {
                family,
                ns: spread(to, MOST_POINTS),
                setup: workbench.setup(),
            };
            workbench.start_experiment(ExperimentPlan::Family(experiment));
        };
        self.ask(Prompt::numbers(
            &format!("{}, up to", family.pattern),
            family.summary,
            [to],
            start,
        ));
    }

    fn ask_random_experiment(&mut self) {
        let samples = Number {
            name: "samples",
            usual: 200,
            least: 1,
            most: u32::MAX,
        };
        let start = |workbench: &mut Workbench, [size, letters, samples, seed]: [u32; 4]| {
            let experiment = RandomExperiment {
                sizes: spread(size, SIZES),
                letters,
                samples,
                seed: seed.into(),
                setup: workbench.setup(),
            };
            workbench.start_experiment(ExperimentPlan::Random(experiment));
        };
        let hint = "Ten sizes up to this one are measured, with so many samples of each.";
        self.ask(Prompt::numbers(
            "Random expressions",
            hint,
            [SIZE, LETTERS, samples, SEED],
            start,
        ));
    }

    fn setup(&self) -> Setup {
        Setup {
            form: self.model.scene.form,
            ..Setup::default()
        }
    }

    fn start_experiment(&mut self, plan: ExperimentPlan) {
        self.model.experiment = Experiment::new(plan);
        self.model.scene.view = View::Experiment;
        self.model.scene.pane = Pane::Graph;
    }

    fn load(&mut self, expression: String, syntax: Syntax, word: Option<&str>) {
        let mut scene = self.model.scene.clone();
        scene.start_over(expression.into(), syntax);
        scene.word = word.map(Into::into);
        scene.trace = None;
        if scene.view == View::Experiment {
            scene.view = View::Automaton;
        }
        self.model.show_replaced(&scene);
    }
}

/// At most `count` numbers, evenly spaced up to `last`.
fn spread(last: u32, count: u32) -> Vec<u32> {
    let count = count.min(last);
    (1..=count)
        .map(|point| (u64::from(last) * u64::from(point) / u64::from(count)) as u32)
        .collect()
}
