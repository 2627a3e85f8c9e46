use proptest::collection::vec;
use proptest::prelude::any;
use proptest::proptest;
use proptest::sample::{Index, select};

use super::*;
use crate::automaton::Limits;
use crate::automaton::samples::automaton;
use crate::expr::Syntax;
use crate::seeded::config;

const NUMBER: &str = include_str!("../../../tests/fixtures/formats/number.jff");
const EXPRESSION: &str = include_str!("../../../tests/fixtures/formats/expression.jff");
const EVEN: &str = include_str!("../../../tests/fixtures/formats/even.fa");

/// In the older shape, without `<automaton>`. The body starts on line 2.
fn jflap(body: &str) -> String {
    format!("<structure><type>fa</type>\n{body}</structure>")
}

fn jflap_reading(label: &str) -> String {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    jflap(&format!(
        "{states}<transition><from>0</from><to>1</to><read>{label}</read></transition>"
    ))
}

fn jflap_expression(text: &str) -> String {
    format!("<structure><type>re</type>\n<expression>{text}</expression></structure>")
}

fn expression(text: &str) -> (String, Option<Syntax>) {
    match import("file", text, None, &Budget::default())
        .unwrap()
        .content
    {
        Content::Expression { text, syntax } => (text, syntax),
        Content::Automaton(_) => panic!("read as an automaton: {text}"),
    }
}

fn error(text: &str) -> String {
    import("file", text, None, &Budget::default())
        .unwrap_err()
        .to_string()
}

#[test]
fn a_jflap_automaton_is_read_with_its_names() {
    let (number, warnings) = read(NUMBER);
    assert_eq!(
        names(&number),
        ["begin", "digits", "signed", "done", "signed.1", "signed.2"]
    );
    let expected = automaton(
        "0 - 1, 0 ε 1, 1 0-9 2, 2 0-9 2, 1 i 3, 3 n 4, 4 f 5",
        &[2, 5],
    );
    assert_same_language(&number.automaton, &expected);
    let [word, range] = &warnings[..] else {
        panic!("{warnings:?}")
    };
    assert_eq!(
        word,
        "file, line 48: the label `inf` reads 3 letters in a row, through new states"
    );
    assert!(range.starts_with("file, line 38: an ε-transition follows this range"));
}

#[test]
fn jflap_labels_mean_what_they_do_in_jflap() {
    for (label, transitions, warning) in [
        (
            "a,b",
            "0 a 2, 2 ,\t3, 3 b 1",
            "a choice takes one transition for each letter",
        ),
        ("λ", "0 λ 1", "is a letter"),
        ("[a-cx-z]", "0 a-c 1", "only the range `[a-c]`"),
        ("[z-a]", "1 a 1", "empty range"),
        ("<!-- -->a<![CDATA[<]]>", "0 a 2, 2 < 1", "2 letters"),
    ] {
        let (imported, warnings) = read(&jflap_reading(label));
        assert_same_language(&imported.automaton, &automaton(transitions, &[1]));
        assert!(warnings[0].contains(warning), "{warnings:?}");
    }
}

#[test]
fn a_jflap_expression_has_only_four_operators() {
    assert_eq!(
        expression(EXPRESSION),
        (r"(a+ε)b*(\.+ε)".into(), Some(Syntax::Textbook))
    );
    let (text, _) = expression(&jflap_expression("a |?_1^2\\e\times@epsilonΣ"));
    assert_eq!(
        Syntax::Textbook.parse_word(&text),
        Ok(samples::word("a |?_1^2\\e\times@epsilonΣ"))
    );
}

#[test]
fn fado_files_are_read() {
    let (even, warnings) = read(EVEN);
    assert_same_language(
        &even.automaton,
        &automaton("0 0 0, 0 1 1, 1 0 1, 1 1 0", &[0]),
    );
    assert_eq!(
        (names(&even), warnings),
        (vec!["even".into(), "odd!".into()], Vec::new())
    );
    let (two, warnings) = read("@NFA 2*0 1\n0 a 2\n1 b 3\n3 @epsilon 2\n\n@DFA 0\n0 c 0\n");
    assert_same_language(&two.automaton, &automaton("0 a 1, 0 b 1", &[1]));
    assert!(
        warnings[0].contains("line 6: only the first")
            && warnings[1].contains("2 states are initial")
    );
    assert_same_language(
        &read("@DFA 1\n0 a12 1").0.automaton,
        &chain(&[indexed('a', "12")]),
    );
}

/// As `saveToFile` of FAdo 2.2 writes them.
#[test]
fn what_fado_writes_is_read_as_it_was_meant() {
    let (subsets, _) = read("@DFA \"[1]\" \n\"[0, 1]\" a \"[1]\"\n\"[1]\" \n");
    assert_eq!(names(&subsets), ["[0, 1]", "[1]"]);
    for (text, transitions, finals) in [
        ("@DFA 1 \n0 # 1\n1 \n", "0 # 1", 1),
        (
            "@NFA \"q1\"  * \"q0\" \n\"q0\" # \"q1\"\n\"q1\" \" \"q1\"\n",
            "0 # 1, 1 \" 1",
            1,
        ),
        ("@DFA 0 \n0 \n1 a 0\n", "1 a 0", 0),
        ("@NFA 1 * 0\n0 a 1 # 2\n2 # isolated\n", "0 a 1", 1),
    ] {
        assert_same_language(&read(text).0.automaton, &automaton(transitions, &[finals]));
    }
}

#[test]
fn a_jflap_range_that_epsilon_follows_gets_a_warning() {
    let range = jflap_reading("[a-c]");
    assert_eq!(read(&range).1, [""; 0]);
    let followed = range.replace(
        "</structure>",
        "<transition><from>1</from><to>0</to></transition></structure>",
    );
    assert!(read(&followed).1[0].contains("line 2: an ε-transition follows this range"));
}

#[test]
fn jflap_8_writes_a_range_with_dots() {
    let text = include_str!("../../../tests/fixtures/automata/version-8.jflap");
    let (read, warnings) = read(&text.replace("<input>b<", "<input>0..9<").replacen(
        "<input>a</input>",
        "<input/>",
        1,
    ));
    assert_same_language(&read.automaton, &automaton("0 0-9 0, 0 a 1, 1 0-9 2", &[2]));
    assert_eq!(warnings, [""; 0]);
    assert!(error(&text.replace("\"fsa\"", "\"pda\"")).contains("a pushdown automaton"));
}

#[test]
fn other_text_is_an_expression() {
    for text in [
        "(a+b)*",
        "<!--.*-->",
        "<a>",
        "@epsilon+a",
        "#[0-9a-f]{6}",
        "",
    ] {
        assert_eq!(expression(&format!("{text}\n")), (text.into(), None));
    }
    assert!(
        import("empty.JFF", "", None, &Budget::default())
            .unwrap_err()
            .cause
            .contains("no `<structure>`")
    );
}

#[test]
fn errors_name_the_cause_and_the_line() {
    let json = |states: &str, transitions: &str| {
        format!("{{\"states\":[{states}],\n\"transitions\":[\n{transitions}]}}")
    };
    let initial = r#"{"id":0,"initial":true}"#;
    for (text, expected) in [
        (
            NUMBER.replace("<initial/>", ""),
            "line 3: the automaton has no initial state",
        ),
        (
            NUMBER.replace(">fa<", ">pda<"),
            "line 2: this JFLAP file is a pushdown automaton (`pda`)",
        ),
        (
            NUMBER.replace(">fa<", ">mealy<"),
            "line 2: this JFLAP file is of type `mealy`",
        ),
        (
            NUMBER.replace("id=\"7\"", "id=\"3\""),
            "line 15: two states have the id `3`",
        ),
        (
            NUMBER.replace("<to>8", "<to>9"),
            "line 47: no state has the id `9`",
        ),
        (NUMBER.replace("</y>", "</x>"), "line 7: malformed XML"),
        (
            NUMBER[..NUMBER.find("<note>").unwrap()].into(),
            "the file ends before its elements are closed",
        ),
        (
            format!("\n\n{}", jflap("<state/>")),
            "line 4: this state has no `id`",
        ),
        (
            jflap("<transition/>"),
            "line 2: this transition has no `<from>`",
        ),
        (
            "<?xml version=\"1.0\"?><svg/>".into(),
            "line 1: this XML is not a JFLAP file",
        ),
        (jflap_expression("(a+b"), "line 2: in the expression `(a+b`"),
        (
            jflap_expression(""),
            "line 2: the JFLAP file's `<expression>` is missing or empty",
        ),
        (
            "@NFA 1 * 0\n0 a 1\n0 a\n".into(),
            "line 3: `0 a` is not `source symbol target`",
        ),
        (
            "@NFA 1 *\n0 a 1\n".into(),
            "line 1: the automaton has no initial state",
        ),
        (
            "@NFA 1\n0 if 1\n".into(),
            "line 2: the symbol `if` is not a letter",
        ),
        (
            "@NFA 1\n0 a1 1\n0 \"a_1\" 1\n".into(),
            "line 3: `a1` and `a_1` would be the same letter",
        ),
        (
            "@NFA 1\n0 a \"1\x1b\n".into(),
            "line 2: `\"1\\u{1b}` is not a name",
        ),
        (
            "@Transducer 1\n0 a b 1\n".into(),
            "line 1: cannot read `@Transducer`",
        ),
        ("@NFA-bits\n".into(), "only `@NFA-explicit` is read"),
        (
            json(r#"{"id":0}"#, ""),
            "line 1: the automaton has no initial state",
        ),
        (
            json(initial, r#"{"from":0,"label":"a","to":4}"#),
            "line 3: no state has the id 4",
        ),
        (
            json(initial, r#"{"from":0,"lable":"a","to":0}"#),
            "line 3: this JSON is not an automaton: missing field `label`",
        ),
        (
            json(initial, r#"{"from":0,"label":"[a][b]","to":0}"#),
            "line 3: `[a][b]` is not a label",
        ),
        (json(initial, r#"{"from":0,}"#), "line 3: malformed JSON"),
        (
            r#"{"equal":true}"#.into(),
            r#"its "transitions" may be [["p","a","q"]], [{"#,
        ),
    ] {
        assert!(
            error(&text).contains(expected),
            "{} lacks {expected}",
            error(&text)
        );
    }
}

#[test]
fn hostile_files_get_an_error() {
    let entities: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let bomb = format!(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE structure [<!ENTITY e0 \"a\">{entities}]>{}",
        jflap("&e9;")
    );
    assert!(error(&bomb).contains("line 2: a JFLAP file has no `<!DOCTYPE`"));
    assert!(
        error(&jflap(&("<a>".repeat(100_000) + &"</a>".repeat(100_000))))
            .contains("no initial state")
    );
    assert!(error(&jflap(&format!("<a {}/>", "b=\"\" ".repeat(5000)))).contains("attributes"));
    assert!(error(&format!("{{\"states\":{}", "[".repeat(100_000))).contains("malformed JSON"));
    assert!(
        error(&jflap_expression(
            &("(".repeat(20_000) + "a" + &")".repeat(20_000))
        ))
        .contains("nested")
    );
    assert!(error(&" ".repeat(MAX_FILE_BYTES + 1)).contains("over the limit of 64 MiB"));
    let budget = Budget::new(Limits {
        states: 10,
        ..Limits::default()
    });
    let long_label = import("file", &jflap_reading(&"a".repeat(100)), None, &budget);
    assert_eq!(
        long_label.unwrap_err().cause,
        "the automaton is over the limit of 10 states"
    );
}

fn originals() -> Vec<String> {
    let json = export("json", &read(NUMBER).0.automaton).replace("},", "},\n");
    vec![NUMBER.into(), EXPRESSION.into(), EVEN.into(), json]
}

fn debris() -> Vec<char> {
    AWKWARD.chars().chain("\n \0".chars()).collect()
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn damaged_files_are_read_or_refused_within_their_lines(
        original in select(originals()),
        damage in vec((any::<Index>(), 0..5_usize, select(debris())), 1..4),
    ) {
        let mut chars = Vec::from_iter(original.chars());
        for (at, removed, inserted) in damage {
            let at = at.index(chars.len());
            chars.splice(at..chars.len().min(at + removed), [inserted]);
        }
        let text = String::from_iter(chars);
        let messages = match import("file", &text, None, &Budget::default()) {
            Ok(imported) => imported.warnings,
            Err(error) => vec![error],
        };
        for message in messages {
            let lines = text.lines().count();
            assert!(message.line.is_some_and(|line| line <= lines + 1), "{message}");
            assert!(!message.cause.contains(char::is_control), "{message}");
        }
    }
}
