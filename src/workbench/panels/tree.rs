//! The syntax tree beside a graph: with the selection and the last edit, or as a step marks it.

use std::borrow::Cow;

use ratatui::layout::{Position, Rect};

use super::viewport::left_margin;
use super::{Motion, Panel};
use crate::automaton::{Climb, TreeMarks};
use crate::diagram::{Light, TreeDrawing, TreePart, TreePicture};
use crate::engine::{describe_climb, describe_node};
use crate::expr::{Expr, Subtree};
use crate::session::{Pane, View};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Model, node_path};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct TreePanel {
    picture: TreePicture,
    /// The cell of the panel at which the picture starts.
    corner: (usize, usize),
    caption: Vec<String>,
    has_links: bool,
}

/// The rows that the Tree view keeps for a caption.
const CAPTION: usize = 4;
/// What a tree that must be folded would like.
const FOLDED: (usize, usize) = (1000, 12);

const LEGEND: &str = "An arrow is a follow link: after a last letter of the part that it leaves \
                      may come a first letter of the part that it reaches.";

impl Panel for TreePanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        least_size(model).1
    }

    fn columns(&self, model: &Model) -> usize {
        least_size(model).0
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        *self = TreePanel::default();
        let Some((expr, marks)) = subject(model) else {
            return;
        };
        let (width, mut height) = (usize::from(inside.width), usize::from(inside.height));
        let is_explained = model.scene.view == View::Tree && height >= 3 * CAPTION;
        if is_explained {
            height -= CAPTION;
        }
        let centre = centre(model, Subtree::root(expr), &marks);
        self.picture = drawing(model, expr, &marks).draw(centre, (width, height));
        self.has_links = marks.has_links;
        let spare = height.saturating_sub(self.picture.height);
        self.corner = (
            left_margin(width.saturating_sub(self.picture.width)),
            spare / 2,
        );
        let room = spare.div_ceil(2) + if is_explained { CAPTION } else { 0 };
        if let Some(caption) = caption(model, expr, &marks) {
            self.caption = wrap(&caption, width.saturating_sub(2), model.charset);
            if self.caption.len() > room {
                self.caption.truncate(if is_explained { room } else { 0 });
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let mut legend = Line::default();
        if self.has_links {
            legend = Line::of("─▶", Role::FollowLink).and(" follow link", Role::Muted);
        }
        let fits = legend.width(canvas.charset) + 10 <= canvas.width();
        canvas.title("Tree", if fits { legend } else { Line::default() });
        if model.types_automaton() {
            let text = "Only an expression has a tree, and the editor holds an automaton.";
            canvas.remark(text, Role::Muted);
        }
        canvas.is_stale = !model.is_text_read();
        for stroke in &self.picture.strokes {
            let is_line = matches!(stroke.part, TreePart::Branch | TreePart::Link);
            let light = stroke.light.map(|light| match light {
                Light::Recomputed => Role::Recomputed,
                Light::Climbed => Role::Path,
                Light::Letter => Role::Linked,
                Light::Node if is_line => Role::Accent,
                Light::Node => Role::Selected,
            });
            let mut line = Line::default();
            line.push_lit(&stroke.text, role(stroke.part), light);
            canvas.write(self.corner.0 + stroke.x, self.corner.1 + stroke.y, &line);
        }
        for (y, line) in (canvas.height() - self.caption.len()..).zip(&self.caption) {
            canvas.write(1, y, &Line::of(line, Role::Note));
        }
    }

    /// Up is the parent, down the first operand, and sideways the next node of that depth.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let Some(snapshot) = model.snapshot().filter(|_| model.scene.view == View::Tree) else {
            return;
        };
        let root = Subtree::root(snapshot.prepared.expr());
        let path = node_path(&model.scene, root.expr);
        let depth = path.len().saturating_sub(1);
        let mut sides = path.windows(2).rev().map(|pair| {
            let (parent, own) = (pair[0].extent(), pair[1].extent());
            // One symbol stands between two operands, and a star's after its only one.
            let left = (parent.start < own.start).then(|| own.start - 2);
            (left, (own.end + 1 < parent.end).then_some(own.end + 1))
        });
        let (symbol, depth) = match (motion, path.last()) {
            (Motion::Up, Some(own)) => (Some(own.start), depth.saturating_sub(1)),
            (Motion::Down, Some(own)) => (Some(own.start), depth + 1),
            (Motion::Left, Some(_)) => (sides.find_map(|it| it.0), depth),
            (Motion::Right, Some(_)) => (sides.find_map(|it| it.1), depth),
            (Motion::End | Motion::PageDown, _) => {
                (Some(root.symbol_of(model.links.near_cursor)), usize::MAX)
            }
            _ => (Some(0), 0),
        };
        let next = symbol.map(|symbol| root.path_to(symbol));
        select(
            next.map(|path| path[depth.min(path.len() - 1)].symbol()),
            model,
        );
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        let x = usize::from(at.x).checked_sub(self.corner.0);
        let y = usize::from(at.y).checked_sub(self.corner.1);
        if model.scene.view != View::Steps {
            select(
                x.zip(y).and_then(|(x, y)| self.picture.symbol_at(x, y)),
                model,
            );
        }
    }
}

fn select(symbol: Option<u32>, model: &mut Model) {
    if let Some(symbol) = symbol {
        let scene = &mut model.scene;
        (scene.node, scene.selected, scene.pane) = (Some(symbol as usize), None, Pane::Graph);
    }
}

/// The tree to show, with its marks.
fn subject(model: &Model) -> Option<(&Expr, Cow<'_, TreeMarks>)> {
    if model.scene.view == View::Steps {
        let (expr, marks) = model.steps_page()?.tree.as_ref()?;
        return Some((expr, Cow::Borrowed(marks)));
    }
    let snapshot = model.snapshot().filter(|_| !model.types_automaton())?;
    let (expr, links) = (snapshot.prepared.expr(), &model.links);
    let mut marks = TreeMarks {
        has_links: !expr.is_extended(),
        ..TreeMarks::default()
    };
    let is_inner = links.node.as_ref().is_some_and(|(it, _)| it.len() > 1);
    marks
        .nodes
        .extend(links.node.iter().map(|(it, _)| it.clone()));
    if marks.has_links && !is_inner {
        // Links may be those of an earlier text's automaton.
        let positions = links.positions.iter().filter(|&&it| it <= expr.width());
        marks.letters.extend(positions);
    }
    if links.node.is_some() || (model.selected().is_some() && links.states.is_empty()) {
        marks.climb = Climb::ToFollowSet;
    } else if let Some(edit) = model.last_edit() {
        marks.edit = Some((snapshot.since, edit.positions.clone().unwrap_or_default()));
    }
    Some((expr, Cow::Owned(marks)))
}

/// The symbol that a tree opens on if it must be folded.
fn centre(model: &Model, root: Subtree, marks: &TreeMarks) -> u32 {
    let (scene, links) = (&model.scene, &model.links);
    let at_cursor = || root.symbol_of(links.near_cursor);
    match (marks.link, marks.letters.first(), marks.nodes.first()) {
        _ if scene.view != View::Steps && scene.pane == Pane::Expression => at_cursor(),
        (Some(link), ..) => link,
        (_, Some(&letter), _) => root.symbol_of(letter),
        (.., Some(node)) => root.top_symbol_of(node),
        _ => at_cursor(),
    }
}

fn caption(model: &Model, expr: &Expr, marks: &TreeMarks) -> Option<String> {
    match model.scene.view {
        View::Steps => None,
        _ if model.links.node.is_some() => {
            let path = node_path(&model.scene, expr);
            (!path.is_empty()).then(|| describe_node(&path, model.notation()))
        }
        _ if marks.climb != Climb::None && !marks.letters.is_empty() => describe_climb(
            &model.snapshot()?.prepared,
            &marks.letters,
            model.notation(),
        ),
        View::Tree if marks.has_links => Some(LEGEND.into()),
        _ => None,
    }
}

fn drawing<'a>(model: &Model, expr: &'a Expr, marks: &'a TreeMarks) -> TreeDrawing<'a> {
    TreeDrawing {
        expr,
        marks,
        notation: model.notation(),
    }
}

/// Nothing, if there is no tree.
fn least_size(model: &Model) -> (usize, usize) {
    subject(model).map_or((0, 0), |(expr, marks)| {
        drawing(model, expr, &marks).least_size().unwrap_or(FOLDED)
    })
}

fn role(part: TreePart) -> Role {
    match part {
        TreePart::Branch => Role::Arc,
        TreePart::Link => Role::FollowLink,
        TreePart::Letter => Role::Letter,
        TreePart::Index => Role::Index,
        TreePart::Constant => Role::Constant,
        TreePart::Operator => Role::Operator,
        TreePart::Folded => Role::Muted,
        TreePart::Tag => Role::Tag,
    }
}
