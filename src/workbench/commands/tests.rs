use super::table::{SECTIONS, all};
use crate::workbench::keymap::Scope;

#[test]
fn no_name_and_no_key_is_used_twice() {
    for (index, command) in all().enumerate() {
        for other in all().skip(index + 1) {
            assert_ne!(command.name, other.name);
            let scopes_meet = match (command.scope, other.scope) {
                (Scope::In(these), Scope::In(those)) => {
                    these.iter().any(|slot| those.contains(slot))
                }
                (this, that) => this == that,
            };
            let share_a_key = command.keys.iter().any(|key| other.keys.contains(key));
            assert!(
                !(scopes_meet && share_a_key),
                "{} and {}",
                command.name,
                other.name
            );
        }
    }
}

/// `NFALAB_UPDATE=1` writes the page anew.
#[test]
fn the_manual_lists_every_command() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let mut wanted = page.split("\n## ").next().unwrap().to_owned();
    for (title, commands) in SECTIONS {
        wanted += &format!("\n## {title}\n\n| keys | what it does | name |\n| --- | --- | --- |\n");
        for command in *commands {
            let keys: Vec<String> = command.keys.iter().map(|key| format!("`{key}`")).collect();
            wanted += &format!(
                "| {} | {} | `{}` |\n",
                keys.join(" "),
                command.description,
                command.name
            );
        }
    }
    if std::env::var_os("NFALAB_UPDATE").is_some() {
        std::fs::write(path, wanted).unwrap();
    } else {
        assert_eq!(page, wanted);
    }
}
