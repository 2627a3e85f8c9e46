//! Classes are shown in their plainest form, which means the same.

use proptest::collection::vec;
use proptest::proptest;
use proptest::sample::select;

use super::faithful::{characters, check};
use super::*;
use crate::expr::Class;
use crate::seeded::config;

#[test]
fn an_arc_shows_the_union_of_its_classes() {
    for (pattern, captions) in [
        (DATE, &[r"─\d─", "─1-9─", "─0,1,2─"][..]),
        (r#""([^"\\]|\\.)*""#, &[r#"[^"\\]"#, r"[^\n]"]),
        (r"\w*c", &[r#""\w but c""#]),
        (r"[\w.]*c|(?s:x.)", &[r#""[\w.] but [cx]""#]),
        (r"(?s).*|a", &["any"]),
        (r"\p{Greek}[a-z]", &[r"─\p{Greek}─", "─[a-z]─"]),
    ] {
        let sketch = pattern_sketch("minimal", pattern);
        check(&sketch, Charset::Unicode);
        let text = picture(&sketch, Charset::Unicode).to_string();
        assert!(
            captions.iter().all(|caption| text.contains(caption)) && !text.contains("--"),
            "{text}"
        );
    }
}

const PARTS: [&str; 12] = [
    r"\w", r"\d", r"\s", r"\W", r"\S", r"\p{L}", "a-f", "c", ",", r"\-", " ", "é-ü",
];

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_plain_class_has_the_same_members(
        whole in vec(select(&PARTS), 1..4),
        missing in vec(select(&PARTS), 1..3),
        charset in select(&CHARSETS),
    ) {
        let set = characters(&format!("[[{}]--[{}]]", whole.concat(), missing.concat()));
        if let Some(set) = set && let Some(label) = Class::label(&set, None) {
            let shown = label.show(charset);
            assert!(!shown.contains("--["), "{shown}");
            assert_eq!(characters(&shown), Some(set), "{shown}");
        }
    }
}
