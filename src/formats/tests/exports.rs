use proptest::proptest;

use super::*;
use crate::automaton::samples::{automata, automaton, class, overlapping_labels};
use crate::seeded::config;

#[test]
fn each_format_writes_a_small_automaton_as_documented() {
    let small = automaton("0 a 0, 0 a 1, 0 b 1", &[1]);
    let json = concat!(
        r#"{"construction":"follow","form":"typed","size":3,"width":2,"states":["#,
        r#"{"id":0,"label":"{0}","initial":true,"final":false},"#,
        r#"{"id":1,"label":"{1}","initial":false,"final":true}],"transitions":["#,
        r#"{"from":0,"label":"a","to":0},{"from":0,"label":"a","to":1},{"from":0,"label":"b","to":1}]}"#,
        "\n"
    );
    assert_eq!(export("json", &small), json);
    let csv =
        "state,label,initial,final,a,b\n0,\"{0}\",true,false,\"{0,1}\",1\n1,\"{1}\",false,true,,\n";
    assert_eq!(export("csv", &small), csv);
    assert_eq!(
        export("fado", &small),
        "@NFA 1 * 0 $ a b\n0 a 0\n0 a 1\n0 b 1\n"
    );
    let mata =
        "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q1\nq0 97 q0\nq0 97 q1\nq0 98 q1\n";
    assert_eq!(export("mata", &small), mata);
    assert!(export("dot", &small).contains("  1 [shape=doublecircle];\n  start -> 0;\n"));
    assert!(export("mermaid", &small).ends_with("  q0 -->|\"a\"| q0\n  q0 -->|\"a,b\"| q1\n"));
    assert!(export("tikz", &small).contains(r"\path[->] (q0) edge [loop above] node {$a$} (q0);"));
}

/// For each format, labels that it keeps as they are.
fn kept_labels(format: &str) -> Vec<Label> {
    let indexed = [indexed('a', "12"), indexed('[', "01"), indexed('_', "1")];
    match format {
        "json" => [
            awkward_labels(" \0\n\x1b\u{9b}\u{e0001}"),
            indexed.to_vec(),
            vec![class('+', ']')],
        ]
        .concat(),
        "fado" => [awkward_labels(""), indexed.to_vec()].concat(),
        _ => [awkward_labels(" \t\r\n\u{85}"), vec![class('<', 'ƀ')]].concat(),
    }
}

fn assert_kept(format: &str, original: &Automaton) {
    let text = export(format, original);
    let again = read(&text).0.automaton;
    assert_eq!(
        crate::check::are_isomorphic(&again, original, &Budget::default()),
        Ok(true),
        "{text}"
    );
}

#[test]
fn round_trips_keep_every_label() {
    for format in ["json", "fado", "jff"] {
        assert_kept(format, &chain(&kept_labels(format)));
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn json_keeps_the_automaton(original in automata(1..8, &kept_labels("json"))) {
        assert_kept("json", &original);
    }

    #[test]
    fn fado_keeps_the_automaton(original in automata(1..8, &kept_labels("fado"))) {
        assert_kept("fado", &original);
    }

    #[test]
    fn jflap_keeps_the_automaton(original in automata(1..8, &kept_labels("jff"))) {
        assert_kept("jff", &original);
    }

    #[test]
    fn classes_written_out_keep_the_language(original in automata(1..6, &overlapping_labels())) {
        for format in ["fado", "jff"] {
            assert_same_language(&read(&export(format, &original)).0.automaton, &original);
        }
    }
}

#[test]
fn what_a_format_lacks_is_refused_with_the_reason() {
    let wide = Vec::from_iter((0..20_000).map(|index| indexed('a', &index.to_string())));
    for (format, automaton, reason) in [
        (
            "mata",
            automaton("0 ε 1", &[1]),
            "Mata cannot express ε-transitions",
        ),
        ("mata", chain(&[indexed('a', "1")]), "indexed letter"),
        ("mata", chain(&[class('\0', '\u{ffff}')]), "63,488 letters"),
        (
            "fado",
            chain(&[' '.into()]),
            "FAdo cannot express the letter `␣`",
        ),
        ("fado", chain(&['\x1b'.into()]), "invisible"),
        ("jff", chain(&[indexed('a', "1")]), "indexed letter"),
        ("jff", chain(&['\x1b'.into()]), "U+001B"),
        ("jff", chain(&[class('a', '😀')]), "U+FFFF"),
        ("tikz", chain(&wide), "TeX cannot hold"),
        ("csv", chain(&wide), "16,384 columns"),
    ] {
        let message = try_export(format, &automaton).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn no_control_character_goes_out_raw() {
    for c in [
        '\0', '\t', '\r', '\x1b', '\x7f', '\u{9b}', '\u{202e}', '\u{2028}',
    ] {
        for format in Format::all() {
            let as_letter = try_export(format.name, &chain(&[c.into()]))
                .unwrap_or_else(|error| error.to_string());
            let as_name = export_named(format.name, &chain(&[]), &format!("x{c}y"));
            assert!(
                !as_letter.contains(c) && !as_name.contains(c),
                "{} {c:?}",
                format.name
            );
        }
    }
}

fn warning(format: &str, automaton: &Automaton) -> Option<String> {
    let labelled = LabelledAutomaton::new(automaton.clone(), Singletons);
    Format::named(format)
        .unwrap()
        .warning(&Export::new(&labelled, Syntax::Textbook))
}

#[test]
fn jflap_gets_a_small_class_letter_by_letter_and_a_warning_with_a_range() {
    let small = automaton("0 a-b 1, 1 ε 2", &[2]);
    let text = export("jff", &small);
    assert!(
        text.contains("<read>a</read>") && text.contains("<read>b</read>") && !text.contains('[')
    );
    assert_eq!(warning("jff", &small), None);
    let large = automaton("0 一-龥 1, 1 ε 2", &[2]);
    assert!(export("jff", &large).contains("<read>[一-龥]</read>"));
    assert!(
        warning("jff", &large)
            .unwrap()
            .contains("takes no ε-transition")
    );
}

#[test]
fn mermaids_limit_counts_the_initial_arrow() {
    assert_eq!(warning("mermaid", &chain(&vec!['a'.into(); 499])), None);
    assert!(
        warning("mermaid", &chain(&vec!['a'.into(); 500]))
            .unwrap()
            .contains("has 501")
    );
}

#[test]
fn no_cell_is_a_formula() {
    let csv = export_named(
        "csv",
        &chain(&['='.into(), '+'.into(), '-'.into(), '@'.into()]),
        " =1+\"x\"",
    );
    assert!(csv.starts_with(
        "state,label,initial,final,\"'+\",\"'-\",\"'=\",\"'@\"\n0,\"' =1+\"\"x\"\"\",true"
    ));
}

#[test]
fn mermaid_gets_punctuation_as_entities() {
    let text = export("mermaid", &automaton("0 \" 1, 0 < 1, 0 # 1, 0 ` 1", &[1]));
    assert!(
        text.ends_with("q0 -->|\"#34;,#35;,#60;,#96;\"| q1\n"),
        "{text}"
    );
}

#[test]
fn an_svg_figure_has_every_state_and_arc_and_keeps_text_as_text() {
    let name = "<script>&\"]]>";
    let svg = export_named("svg", &automaton("0 a 0, 0 a 1, 0 b 1, 1 ε 0", &[1]), name);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let all = |tag| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let texts = Vec::from_iter(all("text").filter_map(|node| node.text()));
    assert_eq!(texts, ["a", "a,b", "ε", name, name]);
    // One ring is double, and one arrow marks the initial state.
    let counts = ["circle", "path", "polygon", "script"].map(|tag| all(tag).count());
    assert_eq!(counts, [3, 4, 4, 0]);

    let circles = Vec::from_iter(all("circle").map(|circle| {
        ["cx", "cy", "r"].map(|key| circle.attribute(key).unwrap().parse::<f64>().unwrap())
    }));
    for (head, target) in all("polygon").zip([0, 0, 1, 0]) {
        let points = head.attribute("points").unwrap();
        let tip = Vec::from_iter(points.split([' ', ',']).map(|n| n.parse::<f64>().unwrap()));
        let [x, y, radius] = circles[target];
        assert!(
            ((tip[0] - x).hypot(tip[1] - y) - radius).abs() < 0.2,
            "{svg}"
        );
    }
    assert!(circles[1][0] - circles[0][0] > circles[0][2] + circles[1][2] + 40.0);
}

#[test]
fn arcs_in_both_directions_bend_apart() {
    let tikz = export("tikz", &automaton("0 a 1, 1 b 0", &[1]));
    assert_eq!(tikz.matches("bend left=15").count(), 2, "{tikz}");
}
