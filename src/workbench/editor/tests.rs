use proptest::prelude::*;
use proptest::sample::select;
use ratatui::style::Modifier;

use super::*;
use crate::seeded::config;
use crate::workbench::theme::Depth;

fn press(editor: &mut Editor, keys: &str) {
    for name in keys.split(' ') {
        editor.key(name.parse().unwrap());
    }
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
        (&"a+\nxy".into(), Some("a+".into()))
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
    for _ in 0..1000 {
        editor.paste("x");
    }
    assert_eq!(std::iter::from_fn(|| editor.undo()).count(), 1001);
}

#[test]
fn text_wraps_by_glyph_and_what_cannot_be_shown_is_spelt() {
    let mut editor = Editor::wrapping("a₁₂+ε\x1b\nb", Charset::Ascii);
    assert_eq!(shown(&mut editor, 8, 3), ["a_12+\\e", "\\u{1b}", "b"]);
    assert_eq!((editor.rows_needed(8, 9), editor.rows_needed(8, 2)), (3, 2));
    editor.click(Position::new(6, 0), false);
    assert_eq!(editor.cursor(), 4);
    assert_eq!(shown(&mut editor, 8, 1), ["a_12+\\e"]);
    editor.scroll(100);
    assert_eq!(shown(&mut editor, 8, 1), ["b"]);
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
        (None, &"a".into())
    );
    assert!(editor.take_refusal().unwrap().contains("16 MiB"));
}

#[test]
fn the_cursor_steps_over_characters_without_width() {
    let mut editor = Editor::wrapping("\x1be\u{301}\n", Charset::Unicode);
    for expected in [3, 2, 1, 0] {
        press(&mut editor, "Left");
        assert_eq!(editor.cursor(), expected);
    }
    press(&mut editor, "Right Right Delete");
    assert_eq!(editor.text(), "\x1be\n");
}

#[test]
fn a_selection_reaches_beyond_line_and_column_65535() {
    let long_line = "a".repeat(70_000);
    for padding in [long_line, "\n".repeat(70_000)] {
        let mut editor = Editor::wrapping(&format!("{padding}bcdef\nxyz"), Charset::Unicode);
        editor.set_cursor(70_002);
        press(&mut editor, "Shift+Right Shift+Right");
        assert_eq!(editor.selected_text(), Some("de".into()));
        press(&mut editor, "Shift+Left Shift+Left Shift+Left");
        assert_eq!(editor.selected_text(), Some("c".into()));
        press(&mut editor, "Ctrl+Shift+End");
        assert_eq!(editor.key(Key::char('g')), Some(Edit::new(70_002, 7, "g")));
        assert_eq!(editor.text(), format!("{padding}bcg").as_str());
    }
    let mut editor = Editor::wrapping(&"\x1b".repeat(70_000), Charset::Unicode);
    editor.set_cursor(69_999);
    assert_eq!(editor.cursor(), 69_999);
}

#[test]
fn moves_by_word_cross_lines_anywhere_in_a_long_text() {
    let mut editor = Editor::wrapping(&"εb+cd\n".repeat(5000), Charset::Unicode);
    for line in [0, 2500, 4998] {
        editor.set_cursor(6 * line);
        for (key, column) in [
            ("Right", 2),
            ("Right", 3),
            ("Right", 6),
            ("Left", 5),
            ("Left", 3),
        ] {
            press(&mut editor, &format!("Ctrl+{key}"));
            assert_eq!(editor.cursor(), 6 * line + column);
        }
    }
}

#[test]
fn a_search_goes_round_the_ends_and_finds_overlapping_matches() {
    let mut editor = Editor::wrapping("εaaa\nεaa", Charset::Unicode);
    let searches = [
        (Search::Here, 1),
        (Search::Here, 1),
        (Search::Next, 2),
        (Search::Next, 6),
        (Search::Next, 1),
        (Search::Previous, 6),
        (Search::Previous, 2),
        (Search::Previous, 1),
    ];
    for (search, start) in searches {
        editor.find("aa", search);
        assert_eq!(editor.selection(), Some(Span::new(start, start + 2)));
    }
}

#[test]
fn a_match_that_wraps_is_shown_whole() {
    let mut editor = Editor::wrapping("aaaxyaaaaaaaaaaaaaaaaaa", Charset::Unicode);
    shown(&mut editor, 5, 2);
    editor.find("xy", Search::Next);
    assert_eq!(shown(&mut editor, 5, 2), ["aaax", "yaaa"]);
}

#[test]
fn a_line_of_many_blocks_fills_every_row() {
    let mut editor = Editor::wrapping(&"abc".repeat(1000), Charset::Unicode);
    assert_eq!(editor.rows_needed(4, 2000), 1000);
    for cursor in (1015..1036).chain(2045..2060) {
        editor.set_cursor(cursor);
        assert_eq!(shown(&mut editor, 4, 3), ["abc"; 3]);
        press(&mut editor, "Up PageDown Right Right Left");
        assert_eq!(editor.cursor(), cursor + 7);
    }
}

#[test]
fn moves_up_and_down_keep_their_column_past_a_short_line() {
    let mut editor = Editor::wrapping("abcd\nx\nabcdef", Charset::Unicode);
    editor.set_cursor(3);
    press(&mut editor, "Down Down");
    assert_eq!(editor.line_and_column(editor.cursor()), (3, 4));
}

#[test]
fn an_escape_is_deleted_whole_and_among_equal_letters_the_one_at_the_cursor_goes() {
    let mut editor = Editor::wrapping("aaaεεε", Charset::Ascii);
    let mut key = |name: &str| editor.key(name.parse().unwrap());
    key("Left");
    assert_eq!(key("Backspace"), Some(Edit::new(4, 1, "")));
    assert_eq!(key("ε"), Some(Edit::new(4, 0, "ε")));
    key("Home");
    assert_eq!(key("Delete"), Some(Edit::new(0, 1, "")));
    assert_eq!(key("a"), Some(Edit::new(0, 0, "a")));
}

#[test]
fn the_selection_is_drawn_where_the_cursor_has_scrolled_away() {
    let mut editor = Editor::wrapping("ab\ncd\nef\ngh", Charset::Unicode);
    editor.set_cursor(1);
    press(&mut editor, "Ctrl+Shift+End");
    shown(&mut editor, 4, 2);
    editor.scroll(-2);
    let (cells, cursor) = painted(&mut editor, (4, 2), &[]);
    let is_selected = |cell: (u16, u16)| cells[cell].modifier.contains(Modifier::REVERSED);
    assert_eq!(
        [(0, 0), (1, 0), (1, 1)].map(is_selected),
        [false, true, true]
    );
    assert_eq!((cells[(0, 0)].symbol(), cursor), ("a", None));
}

#[derive(Clone, Debug)]
enum Event {
    Key(Key),
    Paste(&'static str),
    SetText(&'static str),
    Apply(Edit),
    Undo,
    Redo,
    Click(Position, bool),
    Scroll(isize),
    Resize(u16, u16),
}

fn event() -> impl Strategy<Value = Event> {
    let keys = "a + ε 語 ₁ Space Enter Left Right Up Down Home End PageUp PageDown Backspace Delete \
                Ctrl+W Ctrl+U Ctrl+Left Ctrl+Right Ctrl+Delete Shift+Left Shift+Up Shift+End Ctrl+Home";
    let keys: Vec<Key> = keys.split(' ').map(|name| name.parse().unwrap()).collect();
    let piece = || {
        let long = "ab語₁₂ab語₁₂ab語₁₂ab語₁₂ab語₁₂ab語₁₂ab語₁₂ab語₁₂";
        select(vec![
            "",
            "e\u{301}\t",
            "x\r\ny\n",
            "\x1b[2J\r",
            "(a+b)*𝑎",
            long,
        ])
    };
    let cell = || (0..9_u16, 0..4_u16);
    prop_oneof![
        15 => select(keys).prop_map(Event::Key),
        2 => piece().prop_map(Event::Paste),
        1 => piece().prop_map(Event::SetText),
        1 => (0..9_usize, 0..4_usize, piece())
            .prop_map(|(at, delete, text)| Event::Apply(Edit::new(at, delete, text))),
        1 => Just(Event::Undo),
        1 => Just(Event::Redo),
        1 => (cell(), any::<bool>()).prop_map(|(cell, drag)| Event::Click(cell.into(), drag)),
        1 => (-3..4_isize).prop_map(Event::Scroll),
        1 => cell().prop_map(|(width, height)| Event::Resize(width, height)),
    ]
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_reported_edits_rebuild_the_text(
        wraps: bool,
        charset in select(vec![Charset::Unicode, Charset::Ascii]),
        events in prop::collection::vec((event(), any::<bool>()), 0..200),
    ) {
        let mut editor = Editor::new("ab", Viewport::new(wraps, charset));
        let mut copy = String::from("ab");
        let mut size = (6, 3);
        for (event, is_drawn) in events {
            let mut edit = None;
            match event {
                Event::Key(key) => edit = editor.key(key),
                Event::Paste(text) => edit = editor.paste(text),
                Event::SetText(text) => edit = editor.set_text(text),
                Event::Apply(wanted) => edit = editor.apply(wanted),
                Event::Undo => edit = editor.undo(),
                Event::Redo => edit = editor.redo(),
                Event::Click(cell, extend) => editor.click(cell, extend),
                Event::Scroll(steps) => editor.scroll(steps),
                Event::Resize(width, height) => size = (width, height),
            }
            if let Some(edit) = &edit {
                edit.apply(&mut copy).unwrap();
            }
            prop_assert_eq!(editor.text(), copy.as_str());
            if !is_drawn {
                continue;
            }
            let (cells, cursor) = painted(&mut editor, size, &[]);
            for cell in &cells.content {
                prop_assert!(cell.symbol().chars().all(|c| charset.shows(c)));
            }
            // A wide character and the cursor after it take three cells.
            if edit.is_some() && size.0 >= 3 && size.1 > 0 {
                let offset = editor.cursor();
                editor.click(cursor.expect("an edit brings the cursor into view"), false);
                prop_assert_eq!(editor.cursor(), offset);
            }
        }
        while editor.undo().is_some() {}
        prop_assert_eq!(editor.text(), "ab");
    }
}
