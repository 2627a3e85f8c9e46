//! How long a construction goes on after it has been called off.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use nfalab::internals::speed::{Budget, Construction, Parsed, constructions};

use crate::report::{code, heading, row, time};
use crate::timing::greatest;
use crate::workloads::{OPTIONALS, RANDOM, SUM, exponential};

/// When the work is called off, in milliseconds.
const MOMENTS: [u64; 5] = [2, 8, 30, 120, 400];

pub fn run() {
    heading(&["expression", "longest wait", "for"]);
    for (title, text) in [
        ("sum, width 100,000", (SUM.text)(100_000)),
        ("random, width 100,000", (RANDOM.text)(100_000)),
        ("optionals, width 3,000", (OPTIONALS.text)(3_000)),
        ("`(a+b)*a(a+b)^39`", exponential(39)),
        (
            "`(a*b+c)^1400000`, size 9,799,999",
            "(a*b+c)^1400000".into(),
        ),
    ] {
        let mut parsed = Parsed::new(&text);
        let waits = constructions().map(|construction| {
            let waits = MOMENTS
                .iter()
                .map_while(|&moment| wait(&mut parsed, construction, moment));
            (greatest(waits), construction)
        });
        let (longest, construction) = waits
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .expect("there are constructions");
        row![title, time(longest), code(construction)];
    }
}

/// Seconds on the clock, since two threads take part. `None` if the work was done before that.
fn wait(parsed: &mut Parsed, construction: Construction, moment: u64) -> Option<f64> {
    let (prepared, budget) = (parsed.prepare(), Budget::default());
    let (finish, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let _built = prepared.build(construction, &budget);
            finish.send(Instant::now())
        });
        finished.recv_timeout(Duration::from_millis(moment)).err()?;
        let cancelled = Instant::now();
        budget.cancel.cancel();
        Some(
            finished
                .recv()
                .ok()?
                .saturating_duration_since(cancelled)
                .as_secs_f64(),
        )
    })
}
