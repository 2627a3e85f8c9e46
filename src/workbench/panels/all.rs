//! One of each panel, found by its slot.

use super::Panel;
use super::bars::BarsPanel;
use super::experiment::ExperimentPanel;
use super::expression::ExpressionPanel;
use super::graph::GraphPanel;
use super::inspector::InspectorPanel;
use super::language::LanguagePanel;
use super::laws::LawsPanel;
use super::pair::PairPanel;
use super::selector::SelectorPanel;
use super::steps::{SourcePanel, StepGraphPanel, StepListPanel};
use super::table::TablePanel;
use super::test_words::TestsPanel;
use super::tree::TreePanel;
use super::word::WordPanel;
use super::worksheet::WorksheetPanel;
use crate::workbench::layout::Slot;

#[derive(Default)]
pub struct Panels {
    pub expression: ExpressionPanel,
    pub selector: SelectorPanel,
    graph: GraphPanel,
    pub table: TablePanel,
    inspector: InspectorPanel,
    tree: TreePanel,
    source: SourcePanel,
    step_graph: StepGraphPanel,
    step_list: StepListPanel,
    worksheet: WorksheetPanel,
    pair: PairPanel,
    bars: BarsPanel,
    laws: LawsPanel,
    pub language: LanguagePanel,
    pub tests: TestsPanel,
    pub experiment: ExperimentPanel,
    word: WordPanel,
}

impl Panels {
    /// The timeline belongs to the session, and is no panel of the model.
    pub fn get(&self, slot: Slot) -> Option<&dyn Panel> {
        Some(match slot {
            Slot::Expression => &self.expression,
            Slot::Selector => &self.selector,
            Slot::Graph => &self.graph,
            Slot::Table => &self.table,
            Slot::Inspector => &self.inspector,
            Slot::Tree => &self.tree,
            Slot::Source => &self.source,
            Slot::StepGraph => &self.step_graph,
            Slot::StepList => &self.step_list,
            Slot::Worksheet => &self.worksheet,
            Slot::Pair => &self.pair,
            Slot::Bars => &self.bars,
            Slot::Laws => &self.laws,
            Slot::Language => &self.language,
            Slot::Tests => &self.tests,
            Slot::Experiment => &self.experiment,
            Slot::Word => &self.word,
            Slot::Timeline => return None,
        })
    }

    pub fn get_mut(&mut self, slot: Slot) -> Option<&mut dyn Panel> {
        Some(match slot {
            Slot::Expression => &mut self.expression,
            Slot::Selector => &mut self.selector,
            Slot::Graph => &mut self.graph,
            Slot::Table => &mut self.table,
            Slot::Inspector => &mut self.inspector,
            Slot::Tree => &mut self.tree,
            Slot::Source => &mut self.source,
            Slot::StepGraph => &mut self.step_graph,
            Slot::StepList => &mut self.step_list,
            Slot::Worksheet => &mut self.worksheet,
            Slot::Pair => &mut self.pair,
            Slot::Bars => &mut self.bars,
            Slot::Laws => &mut self.laws,
            Slot::Language => &mut self.language,
            Slot::Tests => &mut self.tests,
            Slot::Experiment => &mut self.experiment,
            Slot::Word => &mut self.word,
            Slot::Timeline => return None,
        })
    }
}
