//! The commands, each with its name, its keys, what it does, and the code that does it.

use super::command::{Command, Section, command};
use super::{help, palette};
use crate::session::{Graphs, Pane, View};
use crate::transform::Method;
use crate::workbench::app::{Effect, Workbench};
use crate::workbench::editor::Editor;
use crate::workbench::keys::KeyCode::{
    Backspace, Delete, Down, End, Enter, Esc, F, Home, Insert, Left, PageDown, PageUp, Right, Tab,
    Up,
};
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::layout::Slot;
use crate::workbench::panels::Motion;

pub fn all() -> impl Iterator<Item = &'static Command> {
    SECTIONS.iter().flat_map(|(_, commands)| *commands)
}

/// For a name from the keymap or the footer.
pub fn named(name: &str) -> &'static Command {
    all()
        .find(|command| command.name == name)
        .expect("the keymap has only the table's names")
}

/// Moves and pans are for keys, and would only crowd the palette.
pub fn is_move(command: &Command) -> bool {
    MOVES.iter().any(|other| other.name == command.name)
}

const fn key(code: KeyCode) -> Key {
    Key::plain(code)
}

const fn typed(character: char) -> Key {
    Key::char(character)
}

const fn ctrl(letter: char) -> Key {
    Key::ctrl(letter)
}

#[rustfmt::skip]
pub static SECTIONS: &[Section] = &[
    ("General", &[
        command("help", &[typed('?'), key(F(1))], "Help", |w| help::open(w, SECTIONS)),
        command("palette", &[typed(':'), ctrl('p')], "Find a command by name", |w| palette::open(w, all().filter(|command| !is_move(command)))),
        command("gallery", &[typed('b'), ctrl('g')], "Browse examples, families and random expressions", Workbench::open_gallery).found_by("sample example"),
        command("find-expression", &[], "Find the smallest expression for a condition on sizes", Workbench::ask_condition).found_by("search counterexample"),
        command("editor", &[typed('i')], "Go to the editor", |w| w.model.scene.pane = Pane::Expression).found_by("insert type"),
        command("word", &[typed('w')], "Type a word, and trace it", |w| w.model.scene.pane = Pane::Word).found_by("run simulate input string accept membership"),
        command("next-pane", &[key(Tab)], "Next pane", |w| w.turn_pane(1)),
        command("previous-pane", &[Key::shift(Tab)], "Previous pane", |w| w.turn_pane(-1)),
        command("zoom", &[typed('z'), key(F(9))], "Zoom the pane, or back", |w| w.model.scene.zoom ^= true),
        command("back", &[key(Esc)], "Leave a text field; stop, deselect or unzoom", Workbench::back),
        command("quit", &[typed('q'), ctrl('q'), ctrl('c')], "Quit", Workbench::quit).found_by("exit leave"),
    ]),
    ("Expression", &[
        command("syntax", &[typed('y'), key(F(3))], "Switch to another syntax that the text can be in", Workbench::switch_syntax),
        command("fix", &[ctrl('d')], "Do what the error or the warning advises, or give a hint", Workbench::apply_cure),
        command("form", &[typed('m'), key(F(4))], "Simplify first: as typed, reduced, or in star normal form", Workbench::next_form).found_by("normalized"),
        command("construction", &[key(Enter)], "Choose a construction", Workbench::pick_construction).within(&[Slot::Expression]),
        command("alphabet", &[], "Set the alphabet", Workbench::ask_alphabet).found_by("sigma letters"),
        command("complete", &[], "Complete with a dead state, or not", Workbench::toggle_complete).found_by("trap sink total"),
        command("search", &[typed('S')], "Accept a word if a part of it matches, or not", |w| w.model.scene.search ^= true).found_by("grep substring unanchored contains"),
        command("undo", &[ctrl('z'), typed('u')], "Undo", |w| w.retrace(Editor::undo)),
        command("redo", &[ctrl('y'), typed('U')], "Redo", |w| w.retrace(Editor::redo)),
        command("select-all", &[ctrl('a')], "Select all the text", Workbench::select_all),
        command("find", &[typed('/'), ctrl('f')], "Find text in the expression", Workbench::ask_find).found_by("search"),
        command("go-to", &[typed('@'), Key::alt('g')], "Go to a line or column", Workbench::ask_position),
        command("go-to-error", &[typed('!'), Key::alt('e')], "Go to the error", Workbench::go_to_error),
        command("rewrite", &[typed('R'), Key::alt('r')], "Rewrite with only sum, product and star", Workbench::rewrite_as_plain).found_by("plain intersection complement difference shuffle reversal look-around"),
        command("new-line", &[], "Start a new line in the expression", |w| w.model.edit(|editor| editor.paste("\n"))),
    ]),
    ("Automata", &[
        command("type-automaton", &[], "Type an automaton: a table, arcs or a grammar", Workbench::type_automaton).found_by("nfa dfa transition enter input"),
        command("edit-table", &[typed('e')], "Edit the automaton on screen as a table", Workbench::edit_as_table).found_by("change modify"),
        command("then", &[typed('>'), Key::alt('t'), key(F(10))], "Add an operation: determinize, intersect and others", Workbench::pick_operation).found_by("chain convert transform"),
        command("then-back", &[typed('<'), key(Backspace)], "Take back the last operation", Workbench::remove_operation).found_by("remove undo chain"),
        command("by-hand", &[], "Do the conversion by hand, or see its result", Workbench::work_by_hand).found_by("practise practice myself own work check"),
        command("eliminate", &[], "Eliminate states, step by step", |w| w.ask_order(Method::Eliminate)).found_by("elimination gnfa convert regular expression regex"),
        command("to-expression", &[], "Turn the automaton into an expression", Workbench::automaton_to_expression).found_by("convert regex regular"),
        command("fold", &[typed('f')], "Fold or unfold the selected group", |w| w.panels.selector.toggle_group(&w.model)).within(&[Slot::Selector]),
        command("fold-all", &[typed('F')], "Fold or unfold all groups", |w| w.panels.selector.toggle_all(&w.model)).within(&[Slot::Selector]),
    ]),
    ("Views", &[
        command("next-view", &[typed('v'), key(F(2))], "Next view", Workbench::next_view),
        command("view-automaton", &[typed('1'), Key::alt('1')], "View: automaton", |w| w.show_view(View::Automaton)),
        command("view-inspector", &[typed('2'), Key::alt('2')], "View: inspector", |w| w.show_view(View::Inspector)),
        command("view-tree", &[typed('3'), Key::alt('3')], "View: tree", |w| w.show_view(View::Tree)),
        command("view-steps", &[typed('4'), Key::alt('4')], "View: steps", |w| w.show_view(View::Steps)).found_by("work explain"),
        command("view-compare", &[typed('5'), Key::alt('5')], "View: compare", |w| w.show_view(View::Compare)),
        command("view-language", &[typed('6'), Key::alt('6')], "View: language", |w| w.show_view(View::Language)).found_by("words empty finite"),
        command("view-experiment", &[typed('7'), Key::alt('7')], "View: experiment", |w| w.show_view(View::Experiment)),
        command("unfold", &[key(Enter)], "Watch the construction from its first step", Workbench::unfold).within(&[Slot::Selector]),
        command("second", &[key(Enter)], "Compare with a second construction", Workbench::pick_compared).within(&[Slot::Pair, Slot::Bars, Slot::Laws]),
        command("experiment", &[key(Enter)], "Run an experiment", Workbench::pick_experiment).within(&[Slot::Experiment]),
        command("all-curves", &[typed('f')], "Chart every construction, or only a few", |w| w.panels.experiment.shows_all_curves ^= true).within(&[Slot::Experiment]),
    ]),
    ("Word and language", &[
        command("play", &[typed(' '), key(F(5))], "Play or pause the word, or the steps", Workbench::play),
        command("play-word", &[key(Enter)], "Play the word; without one, trace ε", Workbench::play_word).within(&[Slot::Word]),
        command("step-back", &[typed('['), key(F(6))], "One letter or step back", |w| w.step(Motion::Up)),
        command("step-forward", &[typed(']'), key(F(7))], "One letter or step on", |w| w.step(Motion::Down)),
        command("no-word", &[], "Remove the word", |w| w.model.set_word(None)),
        command("reference", &[ctrl('r'), typed('=')], "Set the reference expression or file", Workbench::ask_reference).found_by("compare equivalent equal check answer"),
        command("trace-witness", &[typed('W'), key(F(8))], "Trace a word that tells the two apart", Workbench::trace_witness),
        command("trace-ambiguity", &[typed('A'), Key::alt('a')], "Trace a word that is slow to search, or has several parses", Workbench::trace_ambiguity).found_by("ambiguous backtracking redos exponential"),
        command("xml", &[], "Say whether the expression is deterministic, as XML demands", Workbench::show_xml).found_by("dtd schema one-unambiguous"),
        command("test-accept", &[typed('a')], "Add a test word to accept", |w| w.ask_test(true)).within(&[Slot::Language, Slot::Tests]),
        command("test-reject", &[typed('r')], "Add a test word to reject", |w| w.ask_test(false)).within(&[Slot::Language, Slot::Tests]),
        command("test-remove", &[typed('d'), key(Delete)], "Remove the test word", Workbench::remove_test).within(&[Slot::Tests]),
        command("test-trace", &[key(Enter)], "Trace the test word", Workbench::trace_test).within(&[Slot::Tests]),
    ]),
    ("Files", &[
        command("save", &[ctrl('s'), typed('s')], "Save the session", Workbench::save),
        command("save-as", &[], "Save the session as", Workbench::ask_save_as),
        command("open", &[ctrl('o'), typed('o')], "Open a lesson, session or file", Workbench::pick_file).found_by("import load jflap"),
        command("new", &[], "Start a new session from here", Workbench::new_session),
        command("export", &[typed('x'), ctrl('e')], "Export to a file", Workbench::pick_export).found_by("svg figure image dot tikz latex jflap json picture"),
        command("copy", &[typed('c'), ctrl('k')], "Copy to the clipboard", Workbench::copy),
        command("close-automaton", &[], "Remove the reference", |w| w.model.scene.reference = None),
    ]),
    ("Timeline", &[
        command("timeline", &[ctrl('t'), typed('T')], "Go back through the session, or leave its timeline", Workbench::toggle_timeline),
        command("note", &[ctrl('n'), typed('N')], "Write a note on this step", Workbench::ask_note),
        command("next-exercise", &[typed('n'), Key::alt('n')], "Go to the next unsolved exercise", Workbench::next_exercise),
        command("replay-play", &[typed(' ')], "Timeline: play or pause", Workbench::play_session).in_replay(),
        command("replay-back", &[key(Left), key(PageUp)], "Timeline: previous step", |w| w.seek_by(-1)).in_replay(),
        command("replay-forward", &[key(Right), key(PageDown)], "Timeline: next step", |w| w.seek_by(1)).in_replay(),
        command("replay-first", &[key(Home)], "Timeline: first step", |w| w.seek(0)).in_replay(),
        command("replay-last", &[key(End)], "Timeline: last step", |w| w.seek(usize::MAX)).in_replay(),
        command("note-up", &[key(Up)], "Timeline: scroll a long note up", |w| w.player.scroll_note(-1)).in_replay(),
        command("note-down", &[key(Down)], "Timeline: scroll a long note down", |w| w.player.scroll_note(1)).in_replay(),
        command("seek", &[typed('/')], "Timeline: choose a step", Workbench::pick_step).in_replay(),
        command("slower", &[typed('-')], "Play slower", |w| w.change_speed(-1)).in_replay(),
        command("faster", &[typed('+'), typed('=')], "Play faster", |w| w.change_speed(1)).in_replay(),
        command("take-over", &[key(Enter)], "Timeline: explore from this step", Workbench::take_over).in_replay(),
        command("edit-lesson", &[typed('E')], "Timeline: edit the lesson", |w| palette::offer(w, "Edit the lesson", LESSON)).in_replay(),
    ]),
    ("Editing a lesson", LESSON),
    ("Moving", MOVES),
    ("States", &[
        command("follow-arc", &[key(Enter)], "Follow an arc of the selected state", Workbench::pick_arc).within(&[Slot::Graph, Slot::Table, Slot::Inspector]),
        command("go-to-state", &[typed('#')], "Go to a state by its number", Workbench::ask_state),
        command("table-layout", &[typed('t')], "Table: a column for each letter, or lists", |w| w.panels.table.is_flipped ^= true).within(&[Slot::Table]),
    ]),
    ("Terminal", &[
        command("theme", &[], "Choose a theme", Workbench::pick_theme).found_by("colour color dark light"),
        command("arcs-apart", &[], "Draw each arc apart, or let arcs share lines", Workbench::toggle_arcs_apart).found_by("separate edges transitions graph untangle"),
        command("ascii", &[], "Draw in ASCII, or not", Workbench::toggle_ascii),
        command("mouse", &[], "Use the mouse, or leave it to the terminal", Workbench::toggle_mouse),
        command("redraw", &[ctrl('l')], "Redraw the screen", |w| w.effects.push(Effect::Repaint)),
    ]),
];

#[rustfmt::skip]
const LESSON: &[Command] = &[
    command("step-edit", &[], "Change this step in place", Workbench::edit_step).found_by("mend lesson"),
    command("step-insert", &[key(Insert)], "Insert a step after this one", Workbench::insert_step).in_replay(),
    command("step-remove", &[key(Delete)], "Remove this step", Workbench::remove_step).in_replay().found_by("delete"),
    command("step-earlier", &[typed('{'), Key { alt: true, ..key(Left) }], "Move this step earlier", |w| w.move_step(-1)).in_replay(),
    command("step-later", &[typed('}'), Key { alt: true, ..key(Right) }], "Move this step later", |w| w.move_step(1)).in_replay(),
    command("keep-noted", &[], "Keep only the steps that have notes", Workbench::keep_noted_steps),
    command("cut", &[], "Remove the steps after this one", Workbench::ask_cut),
    command("exercise", &[], "Make an exercise of this step", Workbench::ask_exercise).found_by("homework task set"),
    command("handout", &[], "Write a handout in Markdown", |w| w.export_handout(Graphs::Text)).found_by("print export"),
    command("handout-svg", &[], "Write a handout in Markdown, with figures in SVG", |w| w.export_handout(Graphs::Svg)).found_by("print export"),
    command("lesson-title", &[], "Give the lesson a title", Workbench::ask_title),
    command("step-undo", &[ctrl('z')], "Undo a change to the steps", Workbench::undo_revision).in_replay(),
    command("step-redo", &[ctrl('y')], "Redo a change to the steps", Workbench::redo_revision).in_replay(),
];

#[rustfmt::skip]
const MOVES: &[Command] = &[
    command("up", &[key(Up), typed('k')], "Move up", |w| w.go(Motion::Up)),
    command("down", &[key(Down), typed('j')], "Move down", |w| w.go(Motion::Down)),
    command("left", &[key(Left), typed('h')], "Move left", |w| w.go(Motion::Left)),
    command("right", &[key(Right), typed('l')], "Move right", |w| w.go(Motion::Right)),
    command("page-up", &[key(PageUp)], "Move a page up", |w| w.go(Motion::PageUp)),
    command("page-down", &[key(PageDown)], "Move a page down", |w| w.go(Motion::PageDown)),
    command("first", &[key(Home), typed('g')], "Move to the first", |w| w.go(Motion::Home)),
    command("last", &[key(End), typed('G')], "Move to the last", |w| w.go(Motion::End)),
    command("pan-up", &[typed('K'), Key::shift(Up)], "Pan up", |w| w.pan(0, -3)),
    command("pan-down", &[typed('J'), Key::shift(Down)], "Pan down", |w| w.pan(0, 3)),
    command("pan-left", &[typed('H'), Key::shift(Left)], "Pan left", |w| w.pan(-8, 0)),
    command("pan-right", &[typed('L'), Key::shift(Right)], "Pan right", |w| w.pan(8, 0)),
];
