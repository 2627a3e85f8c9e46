use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use ratatui::style::Modifier;

use super::*;
use crate::workbench::keys::Key;
use crate::workbench::theme::Depth;

fn press(editor: &mut Editor, keys: &str) {
    keys.split(' ')
        .for_each(|name| _ = editor.key(name.parse().unwrap()));
}

fn painted(
    editor: &mut Editor,
    size: (u16, u16),
    styles: &[(Span, Style)],
) -> (Cells, Option<Position>) {
    static THEME: std::sync::LazyLock<Theme> =
        std::sync::LazyLock::new(|| Theme::default_at(Depth::Colourless));
    let mut cells = Cells::empty(Rect::new(0, 0, size.0, size.1));
    editor.place(cells.area);
    let cursor = editor.render(&mut cells, &THEME, styles);
    (cells, cursor)
}

fn shown(editor: &mut Editor, width: u16, height: u16) -> Vec<String> {
    let cells = painted(editor, (width, height), &[]).0;
    let line = |y| {
        (0..width)
            .map(|x| cells[(x, y)].symbol())
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    (0..height).map(line).collect()
}

#[test]
fn editing_keys_do_what_they_do_elsewhere() {
    let mut editor = Editor::wrapping("ab+εd\nxy", Charset::Unicode);
    press(
        &mut editor,
        "Up Backspace End Ctrl+W Home Shift+Right Shift+Right",
    );
    assert_eq!(
        (editor.text(), editor.selected_text()),
        ("a+\nxy", Some("a+"))
    );
    assert_eq!(editor.key(Key::char('∅')), Some(Edit::new(0, 2, "∅")));
    press(&mut editor, "Ctrl+End Left Ctrl+U Enter z");
    assert_eq!(editor.text(), "∅\n\nzy");
    let left = ["Ctrl+Z", "Ctrl+S", "Tab", "Esc", "F1", "Alt+X"];
    assert!(
        left.iter()
            .all(|name| !editor.handles(name.parse().unwrap()))
    );
    assert!(!Editor::one_line("", Charset::Unicode).handles("Enter".parse().unwrap()));
}

#[test]
fn a_burst_is_undone_at_once_and_history_is_deep() {
    let mut editor = Editor::wrapping("", Charset::Unicode);
    press(&mut editor, "a b c Backspace Backspace");
    assert_eq!(editor.undo(), Some(Edit::new(1, 0, "bc")));
    assert_eq!(editor.undo(), Some(Edit::new(0, 3, "")));
    assert_eq!(editor.redo(), Some(Edit::new(0, 0, "abc")));
    (0..1000).for_each(|_| _ = editor.paste("x"));
    assert_eq!(std::iter::from_fn(|| editor.undo()).count(), 1001);
}

#[test]
fn text_wraps_by_glyph_and_what_cannot_be_shown_is_spelt() {
    let mut editor = Editor::wrapping("a₁₂+ε\x1b\nb", Charset::Ascii);
    assert_eq!(shown(&mut editor, 7, 3), ["a_12+\\e", "\\u{1b}", "b"]);
    assert_eq!((editor.rows_needed(7, 9), editor.rows_needed(7, 2)), (3, 2));
    editor.click(Position::new(6, 0), false);
    assert_eq!(editor.cursor(), 4);
    assert_eq!(shown(&mut editor, 7, 1), ["a_12+\\e"]);
    editor.scroll(100);
    assert_eq!(shown(&mut editor, 7, 1), ["b"]);
}

#[test]
fn later_styles_win_and_the_end_of_the_text_has_a_cell() {
    let (red, blue) = (Style::new().red().bold(), Style::new().blue());
    let styles = [
        (Span::new(0, 2), red),
        (Span::new(1, 2), blue),
        (Span::new(2, 2), red.underlined()),
    ];
    let (cells, cursor) = painted(
        &mut Editor::wrapping("ε語", Charset::Unicode),
        (9, 1),
        &styles,
    );
    assert_eq!(
        [cells[(0, 0)].style().fg, cells[(1, 0)].style().fg],
        [red.fg, blue.fg]
    );
    assert!(cells[(3, 0)].modifier.contains(Modifier::UNDERLINED));
    assert_eq!(cursor, Some(Position::new(3, 0)));
}

#[test]
fn a_long_line_scrolls_sideways_beyond_column_65535() {
    let mut editor = Editor::one_line(&"a".repeat(100_000), Charset::Unicode);
    editor.set_cursor(70_000);
    assert_eq!(editor.paste("b\r\nc"), Some(Edit::new(70_000, 0, "bc")));
    assert_eq!(shown(&mut editor, 5, 1), ["aabca"]);
    assert_eq!(
        editor.place(Rect::new(0, 0, 5, 1)),
        Span::new(69_998, 70_003)
    );
}

#[test]
fn too_much_text_is_refused_with_a_reason() {
    let mut editor = Editor::wrapping("a", Charset::Unicode);
    assert_eq!(
        (editor.paste(&"a".repeat(16 << 20)), editor.text()),
        (None, "a")
    );
    assert!(editor.take_refusal().unwrap().contains("16 MiB"));
}

#[test]
fn the_edits_told_rebuild_the_text_whatever_is_done() {
    let keys = "a + ε 語 ₁ Space Enter Left Right Up Down Home End PageUp PageDown Backspace Delete Ctrl+W Ctrl+U \
                Ctrl+Left Ctrl+Right Ctrl+Delete Shift+Left Shift+Up Shift+End Ctrl+Home";
    let keys: Vec<Key> = keys.split(' ').map(|name| name.parse().unwrap()).collect();
    let pieces = ["", "e\u{301}\t", "x\r\ny\n", "\x1b[2J\r", "(a+b)*語語語𝑎"];
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for round in 0..80 {
        let charset = if round % 2 == 0 {
            Charset::Unicode
        } else {
            Charset::Ascii
        };
        let mut editor = if round % 3 == 0 {
            Editor::one_line("ab", charset)
        } else {
            Editor::wrapping("ab", charset)
        };
        let (mut mirror, mut size) = (String::from("ab"), (6, 3));
        for _ in 0..200 {
            let (piece, cell) = (
                pieces.choose(&mut rng).unwrap(),
                (rng.random_range(0..9), rng.random_range(0..4)),
            );
            let action = rng.random_range(0..24);
            match action {
                0 => size = cell,
                1 => editor.click(cell.into(), rng.random()),
                2 => editor.scroll(rng.random_range(-3..4_i8).into()),
                _ => {}
            }
            let edit = match action {
                0..3 => None,
                3 | 4 => editor.paste(piece),
                5 => editor.undo(),
                6 => editor.redo(),
                7 => editor.apply(&Edit::new(cell.0.into(), cell.1.into(), *piece)),
                8 => editor.set_text(piece),
                _ => editor.key(*keys.choose(&mut rng).unwrap()),
            };
            edit.iter()
                .for_each(|edit| edit.apply(&mut mirror).unwrap());
            assert_eq!(editor.text(), mirror);
            if rng.random() {
                continue;
            }
            let (cells, cursor) = painted(&mut editor, size, &[]);
            assert!(
                cells
                    .content
                    .iter()
                    .flat_map(|cell| cell.symbol().chars())
                    .all(|c| charset.shows(c))
            );
            if edit.is_some() && !cells.area.is_empty() {
                let at = editor.cursor();
                editor.click(cursor.expect("an edit brings the cursor into view"), false);
                assert_eq!(editor.cursor(), at);
            }
        }
        while editor.undo().is_some() {}
        assert_eq!(editor.text(), "ab");
    }
}
