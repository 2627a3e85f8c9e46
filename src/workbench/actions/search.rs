//! Searching for the smallest expression that satisfies a condition.

use crate::automaton::Budget;
use crate::experiment::{Search, parse_condition};
use crate::expr::Syntax;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::Prompt;

const EXAMPLE: &str = "follow.states < antimirov.states";

impl Workbench {
    pub fn ask_condition(&mut self) {
        let hint = "Compare size, width and the states, transitions or size of any constructions.";
        let title = "Find the smallest expression over a and b for which";
        let prompt = Prompt::new(title, hint, EXAMPLE, Workbench::find_expression);
        self.ask(prompt.checked(|text| parse_condition(text).map(drop)));
    }

    fn find_expression(&mut self, text: String) {
        let Ok(condition) = parse_condition(&text) else {
            return;
        };
        let search = Search {
            condition,
            letters: 2,
            form: self.model.scene.form,
            up_to: Search::DEFAULT_SIZE,
        };
        let job = move |budget: &Budget| {
            search
                .run(budget, |_, _, _| {})
                .map_err(|stop| stop.to_string())
        };
        self.start_task("Searching", job, move |workbench, finding| {
            let Some(expression) = finding.expression else {
                let size = Search::DEFAULT_SIZE;
                workbench.tell(format!("That holds for no expression of up to size {size}. `nfalab find` can look further."));
                return;
            };
            workbench.replace_input(&expression, Syntax::Textbook);
            workbench.tell(format!("This is the smallest expression for which {text}."));
        });
    }
}
