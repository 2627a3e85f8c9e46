//! A graph, drawn on standard output.

use std::io::{IsTerminal, Write};

use super::output::Warn;
use super::{Failure, Output};
use crate::automaton::NoResult;
use crate::diagram::{Diagram, DrawOptions, Excerpt, Fold};
use crate::text::Charset;

/// How `--format graph` draws.
#[derive(clap::Args)]
pub struct GraphOptions {
    /// Fold the graph into so many columns [default: the terminal's, if there is one]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u32).range(1..))]
    width: Option<u32>,
    /// Give each arc of the graph a line of its own
    #[arg(long)]
    apart: bool,
}

impl GraphOptions {
    pub fn is_given(&self) -> bool {
        self.width.is_some() || self.apart
    }

    pub fn draw_options(&self, charset: Charset) -> DrawOptions {
        let terminal = std::io::stdout()
            .is_terminal()
            .then(crossterm::terminal::size);
        let fold = match (self.width, terminal) {
            (Some(width), _) => Fold::Always(width as usize),
            (None, Some(Ok((columns @ 1.., _)))) => Fold::Always(columns.into()),
            _ => Fold::Never,
        };
        DrawOptions {
            spare_columns: 0,
            charset,
            fold,
            is_apart: self.apart,
        }
    }

    /// Says where a picture is not as it was asked for.
    pub fn warn(&self, diagram: &Diagram, out: &Output) -> Result<(), Failure> {
        if self
            .width
            .is_some_and(|width| diagram.width() > width as usize)
        {
            out.warn(Failure::new(format!(
                "this graph cannot be folded into fewer than {} columns",
                diagram.width()
            )))?;
        }
        if self.apart && diagram.shares_lines() {
            out.warn(Failure::new(
                "this graph has too many arcs to draw them apart",
            ))?;
        }
        Ok(())
    }
}

pub fn too_large(stop: NoResult) -> Failure {
    Failure::stopped("the picture", stop)
}

pub fn print(excerpt: &Excerpt, diagram: &Diagram, out: &mut Output) -> Result<(), Failure> {
    write!(out, "{diagram}")?;
    if !excerpt.is_whole() {
        let hidden = out.summary(excerpt.hidden);
        out.line(&format!("Not shown, behind the states with …: {hidden}."))?;
    }
    Ok(())
}
