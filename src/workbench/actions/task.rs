//! One slow thing that the user asked for, done on a thread of its own.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use crate::automaton::{Budget, Cancel};
use crate::workbench::app::Workbench;

type Sequel = Box<dyn FnOnce(&mut Workbench) + Send>;

/// Dropping it stops the work.
pub struct Task {
    pub doing: &'static str,
    cancel: Cancel,
    sequel: Receiver<Sequel>,
}

impl Workbench {
    /// `then` gets the result of `job` on the workbench's thread. An error becomes a message.
    pub(super) fn start_task<T: Send + 'static>(
        &mut self,
        doing: &'static str,
        job: impl FnOnce(&Budget) -> Result<T, String> + Send + 'static,
        then: impl FnOnce(&mut Workbench, T) + Send + 'static,
    ) {
        let (budget, wake) = (
            Budget::new(self.model.workers.limits),
            self.model.workers.wake.clone(),
        );
        let (sender, sequel) = mpsc::channel::<Sequel>();
        self.task = Some(Task {
            doing,
            cancel: budget.cancel.clone(),
            sequel,
        });
        std::thread::spawn(move || {
            let result = job(&budget);
            _ = sender.send(Box::new(move |workbench| match result {
                Ok(value) => then(workbench, value),
                Err(message) => workbench.complain(message),
            }));
            wake();
        });
    }

    pub fn finish_task(&mut self) {
        let result = self.task.as_ref().map(|task| task.sequel.try_recv());
        if let Some(result) = result.filter(|result| !matches!(result, Err(TryRecvError::Empty))) {
            self.task = None;
            result.into_iter().for_each(|sequel| sequel(self));
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
