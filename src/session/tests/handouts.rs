use super::*;
use crate::automaton::Budget;
use crate::text::Charset;

fn handout_of(text: &str) -> String {
    let session = Session::parse("lesson", text).unwrap();
    handout(
        &session,
        |_| (),
        Graphs::Text,
        Charset::Unicode,
        Budget::default(),
    )
}

#[test]
fn a_handout_can_hold_its_graphs_as_svg() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let lesson = "format = 1\n[[step]]\nexpression = 'ab'\n\
                  [[step]]\nconstruction = 'gulan-fernau'\nview = 'steps'\nconstruction-step = 0";
    let session = Session::parse("lesson", lesson).unwrap();
    let text = handout(
        &session,
        |_| (),
        Graphs::Svg,
        Charset::Ascii,
        Budget::default(),
    );
    let texts = text.split("base64,").skip(1).map(|rest| {
        let image = BASE64_STANDARD.decode(rest.split(')').next().unwrap());
        let image = String::from_utf8(image.unwrap()).unwrap();
        let image = roxmltree::Document::parse(&image).unwrap();
        let texts = image.descendants().filter(|node| node.has_tag_name("text"));
        Vec::from_iter(texts.filter_map(|node| node.text())).join(" ")
    });
    assert_eq!(Vec::from_iter(texts), ["a b 0 1 2", "ab 0 1"]);
}

#[test]
fn a_handout_has_the_notes_and_each_figure_once() {
    let lesson = r#"
        format = 1
        title = "Stars & <b>bars</b>"
        [[step]]
        expression = "a*b*"
        note = "Is a*b* *one* star?"
        [[step]]
        word = "ba"
        [[step]]
        construction = "dfa"
        view = "steps"
        construction-step = 1
        word = false
        note = "Half way."
        [[step]]
        expression = "a(b"
        [[step]]
        expression = ""
        note = "Write the words that end in b."
        exercise = { answer = "expression", reference = "(a+b)*b" }
    "#;
    insta::assert_snapshot!(handout_of(lesson));
}

#[test]
fn a_large_automaton_is_cut_and_says_so() {
    let text = handout_of("format = 1\n[[step]]\nexpression = 'a^999'");
    assert!(
        text.contains("the first 64 of 1,000 rows") && text.contains("The picture leaves out"),
        "{text}"
    );
}
