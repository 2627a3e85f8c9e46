//! A session as the text of its file.

use toml_edit::{ArrayOfTables, DocumentMut, Item, RawString};

use super::piece::Piece;
use super::scene::Scene;
use super::step::{Step, comment_lines};
use super::timeline::Session;
use crate::text::{Field, FileError, TomlFile};

/// The largest session file that is read.
pub const MAX_SESSION_BYTES: usize = 128 << 20;

impl Session {
    /// Reads the `text` of the file that errors call `name`.
    pub fn parse(name: &str, text: &str) -> Result<Session, FileError> {
        let file = TomlFile::parse(name, text)?;
        let root = file.root();
        root.allow_only(&["format", "title", "step"])?;
        root.get("format")
            .ok_or_else(|| root.error("a session begins with `format = 1`"))?;
        let tables = root
            .get("step")
            .map(Field::items)
            .filter(|tables| !tables.is_empty());
        let tables = tables.ok_or_else(|| root.error("the session has no `[[step]]`"))?;
        let Some(starts) = file.list_layout("step") else {
            // Complaints must have the lines of the file as it is.
            let mut scene = Scene::default();
            for &table in &tables {
                Step::read(table, "".into(), &mut scene)?;
            }
            return Session::parse(name, &with_step_tables(file.into_editable()));
        };
        let mut session = Session::empty(
            with_line_end(&text[..starts[0]]),
            text[starts[tables.len()]..].into(),
        );
        session.title = root.get("title").map(Field::parsed).transpose()?;
        let mut scene = Scene::default();
        for (table, bytes) in tables.into_iter().zip(starts.windows(2)) {
            let step = Step::read(table, with_line_end(&text[bytes[0]..bytes[1]]), &mut scene)?;
            session.push(step, &scene);
        }
        Ok(session)
    }

    /// Whether the file called `name` is meant as a session, sound or not. A line such as
    /// `format=json` is not enough, since that is an expression too.
    pub fn is_meant_by(name: &str, text: &str) -> bool {
        // This spares most files a pass over their lines.
        if !name.ends_with(".toml") && !text.contains("step") {
            return false;
        }
        let lines = || {
            text.lines()
                .map(|line| line.split('#').next().unwrap_or(line).trim())
        };
        let has_line = |wanted| lines().any(|line| line == wanted);
        let sets = |key| {
            lines().any(|line| {
                line.split_once('=')
                    .is_some_and(|(left, _)| left.trim_end() == key)
            })
        };
        if name.ends_with(".toml") && (sets("format") || text.contains(" = ")) {
            return true;
        }
        has_line("[[step]]") || (sets("format") && (sets("step") || has_line("[step]")))
    }

    pub fn to_text(&self) -> String {
        Piece::join(&self.pieces())
    }

    /// The text in shared pieces, so that another thread can have it without a copy.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let steps = self.steps().iter().map(|step| &step.source);
        [&self.head]
            .into_iter()
            .chain(steps)
            .chain([&self.tail])
            .cloned()
            .collect()
    }
}

fn with_line_end(text: &str) -> Piece {
    if text.ends_with('\n') {
        text.into()
    } else {
        format!("{text}\n").into()
    }
}

/// The same session with `[[step]]` tables in place of `step = [{…}]` or `[step]`, so that more can follow.
fn with_step_tables(mut document: DocumentMut) -> String {
    let Some((key, steps)) = document.remove_entry("step") else {
        return document.to_string();
    };
    let mut above = comments(key.leaf_decor().prefix());
    let mut tables = ArrayOfTables::new();
    let mut add = |item: Item, above: String| {
        let Ok(mut table) = item.into_table() else {
            return;
        };
        let own = comments(table.decor().prefix());
        table.decor_mut().set_prefix(format!("\n{above}{own}"));
        table.set_dotted(false);
        table.set_implicit(false);
        tables.push(table);
    };
    let below = comments(steps.as_value().and_then(|value| value.decor().suffix()));
    match steps.as_array() {
        Some(list) => {
            for value in list {
                add(
                    Item::Value(value.clone()),
                    above + &comments(value.decor().prefix()),
                );
                above = comments(value.decor().suffix());
            }
            above += &comments(Some(list.trailing()));
        }
        None => add(steps, std::mem::take(&mut above)),
    }
    document.insert("step", Item::ArrayOfTables(tables));
    format!("{document}{above}{below}")
}

/// The comments among some blanks, a line each.
fn comments(blanks: Option<&RawString>) -> String {
    comment_lines(blanks.and_then(RawString::as_str).unwrap_or_default())
}
