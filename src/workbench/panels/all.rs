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

macro_rules! panels {
    ($($slot:ident => $visibility:vis $field:ident: $type:ty,)*) => {
        #[derive(Default)]
        pub struct Panels {
            $($visibility $field: $type,)*
        }

        impl Panels {
            /// The timeline belongs to the session, and is no panel of the model.
            pub fn get(&self, slot: Slot) -> Option<&dyn Panel> {
                match slot {
                    $(Slot::$slot => Some(&self.$field),)*
                    Slot::Timeline => None,
                }
            }

            pub fn get_mut(&mut self, slot: Slot) -> Option<&mut dyn Panel> {
                match slot {
                    $(Slot::$slot => Some(&mut self.$field),)*
                    Slot::Timeline => None,
                }
            }
        }
    };
}

panels! {
    Expression => pub expression: ExpressionPanel,
    Selector => pub selector: SelectorPanel,
    Graph => graph: GraphPanel,
    Table => pub table: TablePanel,
    Inspector => inspector: InspectorPanel,
    Tree => tree: TreePanel,
    Source => source: SourcePanel,
    StepGraph => step_graph: StepGraphPanel,
    StepList => step_list: StepListPanel,
    Worksheet => worksheet: WorksheetPanel,
    Pair => pair: PairPanel,
    Bars => bars: BarsPanel,
    Laws => laws: LawsPanel,
    Language => pub language: LanguagePanel,
    Tests => pub tests: TestsPanel,
    Experiment => pub experiment: ExperimentPanel,
    Word => word: WordPanel,
}
