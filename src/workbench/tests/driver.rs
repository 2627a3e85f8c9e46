//! A workbench with a home directory, a clock and a screen of its own.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::text::{Charset, Directories, width};
use crate::workbench::app::Workbench;
use crate::workbench::keys::Key;
use crate::workbench::start::Environment;
use crate::workbench::terminal::Input;
use crate::workbench::theme::Depth;
use crate::workbench::{Launch, Start, frame};

pub const RUNNING_EXAMPLE: &str = "(a+b)(a*+ba*+b*)*";

pub const JFLAP: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/fixtures/formats/number.jff"
);

pub struct Driver {
    pub workbench: Workbench,
    pub size: (u16, u16),
    now: Instant,
    home: tempfile::TempDir,
}

impl Driver {
    pub fn new(expression: &str) -> Driver {
        Driver::starting(Start::Expression(expression.into()))
    }

    pub fn starting(start: Start) -> Driver {
        Driver::launch(
            Launch {
                start,
                ..Launch::default()
            },
            tempfile::tempdir().unwrap(),
        )
    }

    pub fn launch(launch: Launch, home: tempfile::TempDir) -> Driver {
        let mut driver = Driver::launch_within(Duration::MAX, launch, home);
        driver.cells();
        driver
    }

    /// Waits only so long for a file, and not at all for the workers.
    pub fn launch_within(patience: Duration, launch: Launch, home: tempfile::TempDir) -> Driver {
        let directories = Some(Directories::under(home.path()));
        let environment = Environment {
            directories,
            charset: Charset::Unicode,
            depth: Depth::Indexed,
            patience,
            wake: Arc::new(|| {}),
        };
        Driver {
            workbench: Workbench::start(launch, environment).unwrap(),
            size: (80, 24),
            now: Instant::now(),
            home,
        }
    }

    pub fn sized(mut self, columns: u16, rows: u16) -> Driver {
        self.size = (columns, rows);
        self.cells();
        self
    }

    /// Closes the workbench.
    pub fn into_home(self) -> tempfile::TempDir {
        self.home
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// Sends a batch and draws, without waiting for the workers.
    pub fn hurry(&mut self, batch: Vec<Input>) -> Buffer {
        self.now += Duration::from_millis(50);
        self.workbench.handle(batch, self.now);
        let mut cells = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.workbench.lay_out(cells.area);
        frame::draw(&self.workbench, &mut cells);
        cells
    }

    pub fn send(&mut self, input: Input) -> &mut Driver {
        self.hurry(vec![input]);
        assert!(
            self.workbench.settle(Duration::from_secs(120)),
            "the workers never finish"
        );
        self
    }

    /// Keys by their names, with blanks between.
    pub fn press(&mut self, keys: &str) -> &mut Driver {
        for key in keys.split(' ') {
            self.send(Input::Key(key.parse().unwrap()));
        }
        self
    }

    pub fn write(&mut self, text: &str) -> &mut Driver {
        for typed in text.chars() {
            self.send(Input::Key(Key::char(typed)));
        }
        self
    }

    /// Answers a prompt, or chooses in a picker.
    pub fn answer(&mut self, text: impl ToString) -> &mut Driver {
        self.send(Input::Paste(text.to_string())).press("Enter")
    }

    pub fn command(&mut self, name: &str) -> &mut Driver {
        self.press("Ctrl+P").answer(name)
    }

    pub fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Driver {
        self.send(Input::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub fn wait(&mut self, seconds: f64) -> &mut Driver {
        self.now += Duration::from_secs_f64(seconds);
        self.send(Input::Wake)
    }

    pub fn cells(&mut self) -> Buffer {
        self.send(Input::Wake).hurry(Vec::new())
    }

    pub fn screen(&mut self) -> String {
        text_of(&self.cells())
    }

    #[track_caller]
    pub fn find(&mut self, text: &str) -> (u16, u16) {
        place_of(text, &self.screen())
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Driver {
        self.find(text);
        self
    }

    #[track_caller]
    pub fn misses(&mut self, text: &str) -> &mut Driver {
        let screen = self.screen();
        assert!(
            !screen.contains(text),
            "`{text}` is on the screen:\n{screen}"
        );
        self
    }
}

/// The cell at which `text` first stands.
#[track_caller]
pub fn place_of(text: &str, screen: &str) -> (u16, u16) {
    for (y, line) in (0..).zip(screen.lines()) {
        if let Some(start) = line.find(text) {
            return (width(&line[..start]) as u16, y);
        }
    }
    panic!("no `{text}` on the screen:\n{screen}")
}

pub fn text_of(cells: &Buffer) -> String {
    let row = |y| {
        let mut line = String::new();
        while let Some(cell) = cells.cell((width(&line) as u16, y)) {
            line.push_str(if width(cell.symbol()) == 0 {
                " "
            } else {
                cell.symbol()
            });
        }
        line.trim_end().to_owned() + "\n"
    };
    (0..cells.area.height).map(row).collect()
}
