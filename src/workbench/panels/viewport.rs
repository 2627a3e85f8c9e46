//! A window onto a picture, with states and arcs lit. Every panel that shows a graph uses one.

use ratatui::layout::Position;

use super::Motion;
use crate::automaton::State;
use crate::diagram::{Part, Rect};
use crate::workbench::canvas::{Canvas, Line, thumb};
use crate::workbench::model::{Picture, RunStep};
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct Viewport {
    /// The picture's cell at the top left, negative where a small picture is centred.
    corner: [isize; 2],
    size: [usize; 2],
    /// The boxes that were last brought into view. While they stay, panning is left alone.
    followed: Vec<Rect>,
}

#[derive(Default)]
pub struct Lights<'a> {
    pub selected: Option<State>,
    /// In order.
    pub linked: &'a [State],
    pub run_step: Option<&'a RunStep>,
}

impl Viewport {
    pub fn draw(&mut self, canvas: &mut Canvas, picture: &Picture, lights: &Lights) {
        let Picture {
            diagram,
            excerpt,
            transitions,
        } = picture;
        let indices = |states: &[State]| {
            Vec::from_iter(
                states
                    .iter()
                    .filter_map(|state| excerpt.index_of(state.index())),
            )
        };
        let selected = lights
            .selected
            .and_then(|state| excerpt.index_of(state.index()));
        let linked = indices(lights.linked);
        let active = lights.run_step.map_or(Vec::new(), |run_step| {
            (0..excerpt.states.len())
                .filter(|&index| run_step.is_active(picture.state(index)))
                .collect()
        });
        let arcs_where = |holds: &dyn Fn(&RunStep, usize) -> bool| {
            Vec::from_iter(
                (0..transitions.len())
                    .filter(|&arc| lights.run_step.is_some_and(|run_step| holds(run_step, arc))),
            )
        };
        let taken = arcs_where(&|run_step, arc| run_step.took(transitions[arc]));
        let on_path = arcs_where(&|run_step, arc| run_step.is_on_path(transitions[arc]));
        let own = excerpt
            .sketch
            .arcs
            .iter()
            .enumerate()
            .filter(|(_, arc)| selected.is_some_and(|own| [arc.from, arc.to].contains(&own)));
        let own: Vec<usize> = own.map(|(index, _)| index).collect();

        let path_end = lights
            .run_step
            .and_then(|run_step| run_step.trace.path_state(run_step.step));
        let reached = lights
            .run_step
            .map_or(Vec::new(), |run_step| indices(&run_step.now.reached));
        let leading = indices(path_end.as_slice())
            .into_iter()
            .chain(reached)
            .take(1);
        self.follow(
            canvas,
            picture,
            selected
                .into_iter()
                .chain(linked.first().copied())
                .chain(leading),
        );

        let all = diagram.highlight(
            taken.iter().chain(&own).copied(),
            active.iter().copied(),
            selected,
        );
        let layers = [
            (on_path, Role::Path),
            (taken, Role::Taken),
            (own, Role::Accent),
        ]
        .map(|(arcs, role)| (diagram.highlight(arcs, [], None), role));
        for (y, x) in (0..canvas.height()).flat_map(|y| (0..self.size[0]).map(move |x| (y, x))) {
            let Some([column, row]) = self.cell_at(x, y) else {
                continue;
            };
            let cell = diagram.cell(column, row, &all);
            let Some(glyph) = cell.glyph.filter(|_| cell.part != Part::Blank) else {
                continue;
            };
            let (role, light) = match cell.part {
                Part::Border(index) | Part::Name(index) | Part::InitialMark(index) => {
                    let is_name = matches!(cell.part, Part::Name(_));
                    let light = match (
                        active.contains(&index),
                        selected == Some(index),
                        linked.contains(&index),
                    ) {
                        (true, ..) => Some(if is_name { Role::Active } else { Role::Taken }),
                        (_, true, _) => Some(if is_name {
                            Role::Selected
                        } else {
                            Role::Accent
                        }),
                        (.., true) if is_name => Some(Role::Linked),
                        _ => None,
                    };
                    (
                        if excerpt.sketch.states[index].is_final {
                            Role::FinalState
                        } else {
                            Role::State
                        },
                        light,
                    )
                }
                part => {
                    let layer = layers
                        .iter()
                        .find(|(layer, _)| cell.is_lit && diagram.cell(column, row, layer).is_lit);
                    let plain = if part == Part::Label {
                        Role::ArcLabel
                    } else {
                        Role::Arc
                    };
                    (
                        layer.map_or(
                            if selected.is_some() {
                                Role::Stale
                            } else {
                                plain
                            },
                            |&(_, role)| role,
                        ),
                        None,
                    )
                }
            };
            canvas.put(x, y, glyph, canvas.style(role, light));
        }
        canvas.scroll_bar(
            self.corner[1].max(0) as usize,
            canvas.height(),
            diagram.height(),
        );
    }

    /// For a title: what is left out of the picture, and where the view is in its width.
    pub fn extent(&self, picture: &Picture) -> Line {
        let mut line = picture
            .hidden()
            .map_or(Line::default(), |remark| Line::of(remark, Role::Warning));
        const TRACK: usize = 10;
        let shown = thumb(
            self.corner[0].max(0) as usize,
            self.size[0],
            picture.diagram.width(),
            TRACK,
        );
        if !shown.is_empty() {
            line.push(
                if picture.excerpt.is_whole() {
                    "‹"
                } else {
                    " ‹"
                },
                Role::Muted,
            );
            (0..TRACK).for_each(|at| {
                if shown.contains(&at) {
                    line.push("━", Role::Accent)
                } else {
                    line.push("─", Role::Border)
                }
            });
            line.push("›", Role::Muted);
        }
        line
    }

    pub fn pan(&mut self, columns: isize, rows: isize) {
        self.corner = [self.corner[0] + columns, self.corner[1] + rows];
    }

    pub fn state_at(&self, at: Position, picture: &Picture) -> Option<State> {
        let [x, y] = self.cell_at(at.x.into(), at.y.into())?;
        picture
            .diagram
            .state_at(x, y)
            .map(|index| picture.state(index))
    }

    fn cell_at(&self, x: usize, y: usize) -> Option<[usize; 2]> {
        Some([
            x.checked_add_signed(self.corner[0])?,
            y.checked_add_signed(self.corner[1])?,
        ])
    }

    /// Brings into view whichever of the states has changed, the earlier ones first.
    fn follow(&mut self, canvas: &Canvas, picture: &Picture, states: impl Iterator<Item = usize>) {
        let mut boxes: Vec<Rect> = states
            .map(|index| picture.diagram.state_box(index))
            .collect();
        if boxes.is_empty() {
            boxes.extend(
                picture
                    .excerpt
                    .sketch
                    .states
                    .iter()
                    .position(|state| state.is_initial)
                    .map(|index| picture.diagram.state_box(index)),
            );
        }
        let is_resized =
            std::mem::replace(&mut self.size, [canvas.width(), canvas.height()]) != self.size;
        let target = boxes
            .iter()
            .find(|rect| is_resized || !self.followed.contains(rect));
        for (axis, whole) in [picture.diagram.width(), picture.diagram.height()]
            .into_iter()
            .enumerate()
        {
            let (corner, room, whole) = (
                &mut self.corner[axis],
                self.size[axis] as isize,
                whole as isize,
            );
            if let Some(rect) = target {
                let (start, length) = [(rect.x, rect.width), (rect.y, rect.height)]
                    .map(|(a, b)| (a as isize, b as isize))[axis];
                let margin = ((room - length) / 2).clamp(0, [12, 3][axis]);
                *corner = (*corner)
                    .max(start + length + margin - room)
                    .min(start - margin);
            }
            *corner = if whole <= room {
                (whole - room) / 2
            } else {
                (*corner).clamp(0, whole - room)
            };
        }
        self.followed = boxes;
    }
}

/// The state that an arrow key leads to: along an arc in that direction if there is one, and
/// otherwise the nearest that lies that way. The other motions go by number.
pub fn walk(
    picture: &Picture,
    from: Option<State>,
    motion: Motion,
    states: usize,
) -> Option<State> {
    let by_number = |motion: Motion| {
        motion
            .in_list(from.map(State::index), states, 1)
            .map(|index| State(index as u32))
    };
    let (along, sign) = match motion {
        Motion::Left => (0, -1),
        Motion::Right => (0, 1),
        Motion::Up => (1, -1),
        Motion::Down => (1, 1),
        _ => return by_number(motion),
    };
    let Some(own) = from.and_then(|state| picture.excerpt.index_of(state.index())) else {
        return by_number(Motion::Home);
    };
    // A row is about twice as high as a column is wide.
    let centre = |index| {
        let rect = picture.diagram.state_box(index);
        [
            (2 * rect.x + rect.width) as isize,
            2 * (2 * rect.y + rect.height) as isize,
        ]
    };
    let is_joined = |other| {
        picture
            .excerpt
            .sketch
            .arcs
            .iter()
            .any(|arc| [(own, other), (other, own)].contains(&(arc.from, arc.to)))
    };
    let candidates = (0..picture.excerpt.states.len()).filter_map(|other| {
        let offset = |axis: usize| centre(other)[axis] - centre(own)[axis];
        let (ahead, aside) = (sign * offset(along), offset(1 - along).abs());
        (ahead > 4).then(|| ((!is_joined(other), ahead + 3 * aside), other))
    });
    candidates
        .min()
        .map(|(_, other)| picture.state(other))
        .or(from)
}
