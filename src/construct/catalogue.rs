//! The table of all constructions. The selector, `compare`, help and the tests read it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::parts::on_demand::OnDemand;
use super::parts::quotient::{CountedQuotient, Quotient};
use super::{
    PreparedExpr, antimirov, antimirov_derivation, bisimulation, brzozowski, common_follow,
    continuation, derivation, dfa, follow, follow_elimination, follow_epsilon, gulan_fernau,
    inductive, mark_before, minimal, position, prefix, simulation, sippu, sipser, smallest, suffix,
    thompson, thompson_dragon, unified, unified_both, unified_joined,
};
use crate::automaton::{Automaton, Budget, Counts, LabelledAutomaton, Provenance, Steps, Stop};
use crate::expr::{Expr, Extensions, Form};
use crate::text::{UnknownName, by_name};
use crate::transform::Transform;

/// One way of turning an expression into an automaton. Get one by its name: `"follow".parse()`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Construction(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Epsilon,
    EpsilonFree,
    Deterministic,
    /// A second way to an automaton that is already listed.
    Route,
    /// Found by a search that is too slow to run unless it is asked for. These come last.
    Search,
}

pub struct Entry {
    name: &'static str,
    pub synonyms: &'static [&'static str],
    pub group: Group,
    /// What a state is: in a word or two for a heading, and in a sentence.
    pub heading: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
    recipe: Recipe,
    /// Present if counts and rows are known without building.
    on_demand: Option<MakeOnDemand>,
    /// Present if the automaton of a plain expression is quicker to build without its labels.
    unlabelled: Option<BuildUnlabelled>,
    /// The form that it brings the expression into, whichever it is given.
    pub own_form: Form,
    /// What it is when given an automaton. `None` if it needs an expression.
    pub on_automaton: Option<Transform>,
    /// What it is when given an extended expression. `None` if it needs a plain one.
    on_extended: Option<OnExtended>,
}

struct OnExtended {
    takes: Extensions,
    build: Build,
    /// In place of the entry's heading and summary.
    states: Option<(&'static str, &'static str)>,
}

type Build = fn(&PreparedExpr, &Budget, &mut Steps) -> Result<LabelledAutomaton, Stop>;

type BuildUnlabelled = fn(&PreparedExpr, &Budget) -> Result<Automaton, Stop>;

/// `None` if it would take too much memory.
type MakeOnDemand = fn(&PreparedExpr) -> Option<Box<dyn OnDemand>>;

enum Recipe {
    Build(Build),
    /// Classes of positions, from which the rest follows.
    Quotient(fn(&PreparedExpr, &Budget) -> Result<Quotient, Stop>),
}

/// The defaults for an entry without ε-transitions, and for one with them.
const EPSILON_FREE: Entry = Entry {
    name: "",
    synonyms: &[],
    group: Group::EpsilonFree,
    heading: "positions",
    summary: "",
    source: "",
    recipe: Recipe::Build(position::build),
    on_demand: None,
    unlabelled: None,
    own_form: Form::Typed,
    on_automaton: None,
    on_extended: None,
};
const WITH_EPSILON: Entry = Entry {
    group: Group::Epsilon,
    heading: "place",
    ..EPSILON_FREE
};

/// A complement of a sum is no sum of complements, so ¬ and ∖ have no partial derivatives.
const BY_PARTIAL_DERIVATIVES: Option<OnExtended> = Some(OnExtended {
    takes: Extensions::ALL
        .without(Extensions::COMPLEMENT)
        .without(Extensions::DIFFERENCE),
    build: antimirov_derivation::build,
    states: None,
});

static CATALOGUE: &[Entry] = &[
    Entry {
        name: "thompson",
        summary: "A state is the start or the end of a subexpression.",
        source: "Yamamoto and Fujiwara §3.1",
        recipe: Recipe::Build(thompson::build),
        on_demand: Some(inductive::on_demand::<thompson::Thompson>),
        ..WITH_EPSILON
    },
    Entry {
        name: "thompson-dragon",
        synonyms: &["dragon", "mcnaughton-yamada-thompson"],
        summary: "Thompson's states, but two factors share the one between them.",
        source: "Aho, Lam, Sethi and Ullman §3.7.4",
        recipe: Recipe::Build(inductive::build::<thompson_dragon::Dragon>),
        on_demand: Some(inductive::on_demand::<thompson_dragon::Dragon>),
        ..WITH_EPSILON
    },
    Entry {
        name: "sipser",
        summary: "A state is the start of a subexpression or the end of a letter, and many may be final.",
        source: "Sipser, Lemma 1.55",
        recipe: Recipe::Build(inductive::build::<sipser::Sipser>),
        on_demand: Some(sipser::on_demand),
        ..WITH_EPSILON
    },
    Entry {
        name: "sippu",
        synonyms: &["sippu-soisalon-soininen"],
        summary: "Thompson's states, with the ends of sums and products shared.",
        source: "Ilie and Yu, Theorem 7",
        recipe: Recipe::Build(inductive::build::<sippu::Sippu>),
        on_demand: Some(inductive::on_demand::<sippu::Sippu>),
        ..WITH_EPSILON
    },
    Entry {
        name: "follow-epsilon",
        synonyms: &["ilie-yu"],
        summary: "The ends of subexpressions merge wherever they can; only stars add ε-transitions.",
        source: "Ilie and Yu, Algorithm 4",
        recipe: Recipe::Build(follow_epsilon::build),
        ..WITH_EPSILON
    },
    Entry {
        name: "gulan-fernau",
        synonyms: &["top-down"],
        summary: "One arc with the whole expression is expanded, and needless states are eliminated.",
        source: "Gulan and Fernau §4",
        recipe: Recipe::Build(gulan_fernau::build),
        ..WITH_EPSILON
    },
    Entry {
        name: "position",
        synonyms: &["glushkov"],
        heading: "position",
        summary: "A state is the occurrence of a letter that was read last.",
        source: "Ilie and Yu §5",
        on_demand: Some(position::on_demand),
        ..EPSILON_FREE
    },
    Entry {
        name: "continuation",
        synonyms: &["c-continuation", "berry-sethi"],
        heading: "continuation",
        summary: "A state is a position with the marked expression that may be read after it.",
        source: "Champarnaud, Ouardi and Ziadi, Definition 3",
        recipe: Recipe::Build(continuation::build),
        on_demand: Some(continuation::on_demand),
        ..EPSILON_FREE
    },
    Entry {
        name: "follow",
        summary: "A state is a class of positions with the same follow set and finality.",
        source: "Champarnaud, Nicart and Ziadi, Algorithms 1 and 2",
        recipe: Recipe::Quotient(follow::quotient),
        on_demand: Some(follow::on_demand),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "antimirov",
        synonyms: &["pd", "equation", "partial-derivative", "mirkin"],
        heading: "partial derivative",
        summary: "A state is a partial derivative: one expression for what may still be read.",
        source: "Ilie and Yu, Theorem 18",
        recipe: Recipe::Quotient(antimirov::quotient),
        on_extended: BY_PARTIAL_DERIVATIVES,
        ..EPSILON_FREE
    },
    Entry {
        name: "prefix",
        heading: "prefix label",
        summary: "A state is a class of positions with the same expression for what leads to them.",
        source: "Yamamoto and Fujiwara §4.2",
        recipe: Recipe::Quotient(prefix::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "suffix",
        heading: "suffix label",
        summary: "A state is a class of positions with the same expression for what follows them.",
        source: "Yamamoto and Fujiwara §4.2",
        recipe: Recipe::Quotient(suffix::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified",
        summary: "The smaller of prefix and suffix, with lone positions joined by the other label.",
        source: "Yamamoto and Fujiwara §5",
        recipe: Recipe::Quotient(unified::quotient),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified-joined",
        summary: "The unified automaton, with states of equal rows joined until none are left.",
        source: "Yamamoto and Fujiwara §6",
        recipe: Recipe::Build(unified_joined::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "unified-both",
        summary: "The unified automaton, with equal rows joined forwards and backwards in turn.",
        source: "Yamamoto and Fujiwara, Remark 2",
        recipe: Recipe::Build(unified_both::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "common-follow",
        synonyms: &["cfs", "hromkovic"],
        heading: "next positions",
        summary: "A state is a piece that many follow sets share: more states, for few transitions.",
        source: "Hromkovic, Seibert and Wilke",
        recipe: Recipe::Build(common_follow::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "bisimulation",
        synonyms: &["right-invariant"],
        summary: "A state is a class of the largest right-invariant equivalence on positions.",
        source: "Ilie and Yu §8",
        recipe: Recipe::Build(bisimulation::build),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "simulation",
        summary: "A state is a class of positions that simulate each other, forwards or backwards.",
        source: "Bustan and Grumberg",
        recipe: Recipe::Build(simulation::build),
        own_form: Form::Normalized,
        ..EPSILON_FREE
    },
    Entry {
        name: "brzozowski",
        synonyms: &["derivative"],
        group: Group::Deterministic,
        heading: "derivative",
        summary: "A state is a derivative: the expression for all that may still be read.",
        source: "Ilie and Yu, equations (3)",
        recipe: Recipe::Build(brzozowski::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: brzozowski::build,
            states: None,
        }),
        ..EPSILON_FREE
    },
    Entry {
        name: "dfa",
        synonyms: &["subset", "powerset", "mcnaughton-yamada"],
        group: Group::Deterministic,
        summary: "A state is the set of positions that the position automaton can be in.",
        source: "McNaughton and Yamada",
        recipe: Recipe::Build(dfa::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: derivation::build_subsets,
            states: Some((
                "partial derivatives",
                "A state is a set of partial derivatives, written as their sum.",
            )),
        }),
        on_automaton: Some(Transform::Determinize),
        ..EPSILON_FREE
    },
    Entry {
        name: "mark-before",
        synonyms: &["followpos"],
        group: Group::Deterministic,
        heading: "next positions",
        summary: "A state is the set of positions that may be read next; the one after the last is the end marker.",
        source: "Aho, Lam, Sethi and Ullman §3.9.5",
        recipe: Recipe::Build(mark_before::build),
        ..EPSILON_FREE
    },
    Entry {
        name: "minimal",
        synonyms: &["min", "minimal-dfa", "hopcroft"],
        group: Group::Deterministic,
        heading: "dfa states",
        summary: "A state is a class of dfa states that accept the same words.",
        source: "Hopcroft; Valmari",
        recipe: Recipe::Build(minimal::build),
        unlabelled: Some(minimal::unlabelled),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: minimal::build,
            states: None,
        }),
        on_automaton: Some(Transform::Minimize),
        ..EPSILON_FREE
    },
    Entry {
        name: "follow-elimination",
        synonyms: &["algorithm-20"],
        group: Group::Route,
        summary: "The follow automaton again, by removing the ε-transitions of follow-epsilon.",
        source: "Ilie and Yu, Algorithm 20",
        recipe: Recipe::Build(follow_elimination::build),
        own_form: Form::Reduced,
        ..EPSILON_FREE
    },
    Entry {
        name: "antimirov-derivation",
        synonyms: &["derivation"],
        group: Group::Route,
        heading: "partial derivative",
        summary: "Antimirov's automaton again, by deriving each state in turn.",
        source: "Ilie and Yu, equations (2)",
        recipe: Recipe::Build(antimirov_derivation::build),
        on_extended: BY_PARTIAL_DERIVATIVES,
        ..EPSILON_FREE
    },
    Entry {
        name: "smallest",
        group: Group::Search,
        heading: "",
        summary: "No automaton without ε has fewer states.",
        source: "Kameda and Weiner",
        recipe: Recipe::Build(smallest::build),
        on_extended: Some(OnExtended {
            takes: Extensions::ALL,
            build: smallest::build,
            states: None,
        }),
        ..EPSILON_FREE
    },
];

impl Construction {
    /// The constructions that `nfalab compare` lists, in its order.
    pub fn all() -> impl Iterator<Item = Construction> + Clone {
        Construction::with_routes()
            .filter(|construction| construction.entry().group != Group::Route)
    }

    /// The name that `--construction` takes.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub(crate) fn with_routes() -> impl ExactSizeIterator<Item = Construction> + Clone {
        let listed = CATALOGUE.partition_point(|entry| entry.group != Group::Search);
        Construction::with_searches().take(listed)
    }

    /// Every one that can be named.
    pub(crate) fn with_searches() -> impl ExactSizeIterator<Item = Construction> + Clone {
        (0..CATALOGUE.len()).map(Construction)
    }

    /// For names written in our own code.
    pub(crate) fn named(name: &'static str) -> Construction {
        let index = CATALOGUE.iter().position(|entry| entry.name == name);
        Construction(index.expect("the name is in the catalogue"))
    }

    /// Its index in `with_searches`.
    pub(crate) fn index(self) -> usize {
        self.0
    }

    pub(crate) fn entry(self) -> &'static Entry {
        &CATALOGUE[self.0]
    }

    /// Fails with the name of an operator in `expr` that it is not defined for.
    pub(crate) fn check_defined(self, expr: &Expr) -> Result<(), Stop> {
        let on_extended = self.entry().on_extended.as_ref();
        let takes = on_extended.map_or(Extensions::NONE, |it| it.takes);
        match expr.extensions().without(takes).first_name() {
            Some(operator) => Err(Stop::Undefined(operator)),
            None => Ok(()),
        }
    }

    /// This one if it is defined for `expr`, and otherwise the nearest that is.
    pub(crate) fn or_defined_for(self, expr: &Expr) -> Construction {
        if self.check_defined(expr).is_ok() {
            return self;
        }
        let antimirov = Construction::named("antimirov");
        if antimirov.check_defined(expr).is_ok() {
            return antimirov;
        }
        Construction::named("dfa")
    }

    /// What a state is: a heading, and a sentence.
    pub(crate) fn describe_states(self, expr: &Expr) -> (&'static str, &'static str) {
        let entry = self.entry();
        let extended = self.extended_for(expr).and_then(|it| it.states);
        extended.unwrap_or((entry.heading, entry.summary))
    }

    /// The automaton without building it, if that costs an edit no more than one path.
    pub(crate) fn on_demand(self, prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
        if prepared.expr().is_extended() {
            return None;
        }
        (self.entry().on_demand?)(prepared)
    }

    fn extended_for(self, expr: &Expr) -> Option<&'static OnExtended> {
        self.entry()
            .on_extended
            .as_ref()
            .filter(|_| expr.is_extended())
    }

    pub(crate) fn build(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
    ) -> Result<LabelledAutomaton, Stop> {
        self.build_observed(prepared, budget, &mut Steps::unobserved())
    }

    pub(crate) fn build_observed(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        let entry = self.entry();
        self.check_defined(prepared.expr())?;
        let mut labelled = prepared.within(budget, |budget| {
            match (self.extended_for(prepared.expr()), &entry.recipe) {
                (Some(OnExtended { build, .. }), _) | (None, Recipe::Build(build)) => {
                    build(prepared, budget, steps)
                }
                (None, Recipe::Quotient(quotient)) => {
                    quotient(prepared, budget)?.build(budget, steps)
                }
            }
        })?;
        let (heading, summary) = self.describe_states(prepared.expr());
        labelled.provenance = Provenance {
            construction: Some(entry.name),
            expression: Some(prepared.facts()),
            transforms: Vec::new(),
            heading: Some(heading).filter(|heading| !heading.is_empty()),
            summary: Some(summary),
            complement_alphabet: prepared.complement_alphabet().map(Arc::new),
        };
        Ok(labelled)
    }

    pub(crate) fn build_from_automaton(
        self,
        input: &LabelledAutomaton,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        let transform = self
            .entry()
            .on_automaton
            .ok_or(Stop::Undefined("an automaton"))?;
        let mut labelled = transform.apply(input, &[], budget, steps)?;
        labelled.provenance.construction = Some(self.name());
        Ok(labelled)
    }

    /// For an expression that is counted once. While its rows are short, a quotient is counted in a
    /// third of the time that the first summaries take.
    pub(crate) fn counts(self, prepared: &PreparedExpr, budget: &Budget) -> Result<Counts, Stop> {
        if let Some(unlabelled) = self.entry().unlabelled
            && !prepared.expr().is_extended()
        {
            return Ok(prepared
                .within(budget, |budget| unlabelled(prepared, budget))?
                .counts());
        }
        let measures = prepared.expr().measures();
        let has_long_rows = measures.follow > 16 * u64::from(measures.width);
        if has_long_rows && let Some(on_demand) = self.on_demand(prepared) {
            return Ok(on_demand.counts());
        }
        let quotient = self.quotient_on_demand(prepared, budget)?;
        match quotient.or_else(|| self.on_demand(prepared)) {
            Some(on_demand) => Ok(on_demand.counts()),
            None => Ok(self.build(prepared, budget)?.automaton.counts()),
        }
    }

    /// The automaton without building it, if it is a quotient by classes of positions.
    pub(crate) fn quotient_on_demand(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
    ) -> Result<Option<Box<dyn OnDemand>>, Stop> {
        let entry = self.entry();
        let quotient = match entry.recipe {
            Recipe::Quotient(quotient) if !prepared.expr().is_extended() => {
                prepared.within(budget, |budget| quotient(prepared, budget))?
            }
            _ => return Ok(None),
        };
        let form = match entry.own_form {
            Form::Typed => prepared.form(),
            own => own,
        };
        Ok(Some(Box::new(CountedQuotient {
            counts: quotient.counts(budget)?,
            quotient,
            expr: prepared.in_form(form).expr().clone(),
        })))
    }
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Group::Epsilon => "with ε",
            Group::EpsilonFree => "without ε",
            Group::Deterministic => "deterministic",
            Group::Route => "other routes",
            Group::Search => "by search",
        }
    }
}

impl Default for Construction {
    fn default() -> Construction {
        Construction::named("follow")
    }
}

impl FromStr for Construction {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Construction, UnknownName> {
        for construction in Construction::with_searches() {
            if construction.entry().synonyms.contains(&name) {
                return Ok(construction);
            }
        }
        let named = Construction::with_searches().map(|known| (known.name(), known));
        by_name("construction", name, named)
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Construction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
