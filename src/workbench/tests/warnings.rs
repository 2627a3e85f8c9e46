//! Warnings under the editor, and cures on one key.

use super::driver::Driver;
use crate::automaton::Budget;
use crate::engine::Settings;
use crate::experiment::{EXAMPLES, FAMILIES};
use crate::expr::Syntax;
use crate::session::{BUNDLED, OtherText};
use crate::workbench::{Launch, Start};

#[test]
fn one_key_cures_each_warning_in_turn_and_can_be_undone() {
    let mut driver = Driver::new("(eps,a,b)*");
    driver
        .sees("warning 1 of 2: `eps`")
        .sees("Ctrl+D fixes it")
        .sees("width 7");
    driver.press("Ctrl+D").sees("warning: `,`");
    driver.press("Ctrl+D").sees("(ε+a+b)*").misses("warning");
    driver.press("Ctrl+D").sees("no error and no warning");
    driver.press("Ctrl+Z").sees("(ε,a,b)*").sees("warning: `,`");
}

#[test]
fn an_error_offers_its_edit_or_the_other_syntax() {
    Driver::new("a U b")
        .sees("Ctrl+D fixes it")
        .press("Ctrl+D")
        .sees("a + b")
        .sees("width 2");
    for key in ["F3", "Ctrl+D"] {
        Driver::new("[a-z]*")
            .sees("Ctrl+D switches")
            .press(key)
            .sees("regex syntax: + is")
            .sees("width 1");
    }
    Driver::new("(a")
        .misses("fixes it")
        .press("Ctrl+D")
        .sees("no single fix");
}

#[test]
fn a_reference_is_warned_of_too() {
    Driver::new("a?")
        .press("Ctrl+R")
        .answer("a+epsilon")
        .sees("in the reference, `epsilon`");
}

#[test]
fn strict_makes_the_warning_an_error_with_the_same_cure() {
    let launch = Launch {
        start: Start::Expression("a/b".into()),
        strict: true,
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
    driver
        .sees("`/` is a letter here")
        .misses("warning")
        .misses("width");
    driver.press("Ctrl+D").sees("width 2");
}

#[test]
fn the_gallery_and_the_lessons_have_none() {
    let in_syntax = |syntax| Settings {
        syntax,
        ..Settings::default()
    };
    let mut texts = Vec::new();
    for example in EXAMPLES {
        texts.push((example.expression(), in_syntax(example.syntax)));
    }
    for family in FAMILIES {
        texts.push((family.member(4), in_syntax(Syntax::Textbook)));
    }
    for session in BUNDLED.iter().map(|bundled| bundled.session()) {
        for scene in (0..session.steps().len()).map(|step| session.scene_at(step)) {
            let settings = scene.settings().unwrap();
            texts.extend(
                scene
                    .reference
                    .and_then(|other| Some((other.text()?.text.to_string(), settings.clone()))),
            );
            texts.push((scene.expression.to_string(), settings));
        }
    }
    for (text, settings) in texts {
        // A lesson may show an error on purpose.
        if let Ok((_, warnings)) = OtherText::from(&*text).read(settings, &Budget::default()) {
            assert_eq!(warnings, [], "{text}");
        }
    }
}

#[test]
fn one_key_mends_a_whole_list_of_words() {
    let words = Vec::from_iter((0..300).map(|number| format!("wörd{number}")));
    for (keys, union) in [("End", "+"), ("F3", "|")] {
        let mut driver = Driver::new(&words.join("\n"));
        driver
            .press(keys)
            .sees("warning")
            .press("Ctrl+D")
            .misses("warning");
        let text = driver.workbench.model.scene.expression.to_string();
        assert_eq!(text.replace('\n', ""), words.join(union));
    }
}
