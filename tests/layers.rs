//! Imports run one way: a folder uses only those below it, and no files use each other in a circle.
//!
//! Each `use` at the top of a file is followed through re-exports to the file that defines the item.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

/// From the bottom up, as in `docs/code-map.md`.
const LAYERS: &str = "text expr automaton transform check construct diagram formats engine \
                      question session experiment marking workbench cli api internals";

/// Such as `["automaton", "nfa"]`.
type Module = Vec<String>;

/// For each module other than tests, the paths that it imports, from the crate's root.
struct Imports(BTreeMap<Module, Vec<Module>>);

impl Imports {
    fn of_source() -> Imports {
        let mut imports = Imports(BTreeMap::new());
        imports.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        imports
    }

    fn read(&mut self, folder: &Path, parent: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            if name != "mod" {
                module.push(name.into());
            }
            if name == "tests" || !LAYERS.split(' ').any(|layer| layer == module[0]) {
                continue;
            }
            if path.is_dir() {
                self.read(&path, &module);
            } else {
                let paths = imported_paths(&fs::read_to_string(&path).unwrap(), &module);
                self.0.insert(module, paths);
            }
        }
    }

    /// The modules that define what `path` names: several for a glob, none for another crate's item.
    fn definers(&self, path: &[String]) -> Vec<&Module> {
        let mut prefixes = (1..=path.len()).rev();
        let found = prefixes.find_map(|length| self.0.get_key_value(&path[..length]));
        let Some((module, its_imports)) = found else {
            return Vec::new();
        };
        let Some(item) = path.get(module.len()) else {
            return vec![module];
        };
        let passed_on = its_imports
            .iter()
            .filter(|import| *import != path && (item == "*" || import.last() == Some(item)));
        let definers: Vec<&Module> = passed_on.flat_map(|import| self.definers(import)).collect();
        if definers.is_empty() {
            vec![module]
        } else {
            definers
        }
    }

    fn graph(&self) -> DiGraphMap<&Module, ()> {
        let mut graph = DiGraphMap::new();
        for (module, paths) in &self.0 {
            for definer in paths.iter().flat_map(|path| self.definers(path)) {
                graph.add_edge(module, definer, ());
            }
        }
        graph
    }
}

fn imported_paths(source: &str, module: &[String]) -> Vec<Module> {
    let mut written = Vec::new();
    for start in [
        "\nuse ",
        "\npub use ",
        "\npub(crate) use ",
        "\npub(super) use ",
    ] {
        for rest in source.split(start).skip(1) {
            expand("", rest.split(';').next().unwrap(), &mut written);
        }
    }
    let from_root = |written: &String| {
        let mut path = module.to_vec();
        for segment in written.split("::") {
            match segment {
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                "self" => {}
                name => path.push(name.split(" as ").next().unwrap().into()),
            }
        }
        path
    };
    written.iter().map(from_root).collect()
}

/// `a::{b, c::d}` as `a::b` and `a::c::d`.
fn expand(prefix: &str, tree: &str, paths: &mut Vec<String>) {
    let Some((head, rest)) = tree.trim().split_once('{') else {
        paths.push(format!("{prefix}{}", tree.trim()));
        return;
    };
    let mut depth = 0;
    let is_separator = |c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    for branch in rest[..rest.len() - 1].split(is_separator) {
        if !branch.trim().is_empty() {
            expand(&format!("{prefix}{head}"), branch, paths);
        }
    }
}

#[test]
fn a_folder_uses_only_those_below_it() {
    let imports = Imports::of_source();
    let graph = imports.graph();
    assert!(graph.edge_count() > 1000, "the imports were not found");
    let height = |module: &Module| LAYERS.split(' ').position(|layer| layer == module[0]);
    let upwards = graph
        .all_edges()
        .filter(|(from, to, _)| height(to) > height(from));
    let upwards = upwards.map(|(from, to, _)| format!("{} uses {}", from.join("/"), to.join("/")));
    assert_eq!(upwards.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let imports = Imports::of_source();
    let mut circles = Vec::new();
    for component in tarjan_scc(&imports.graph()) {
        if component.len() > 1 {
            let files: Vec<String> = component.iter().map(|module| module.join("/")).collect();
            circles.push(files.join(", "));
        }
    }
    assert!(circles.is_empty(), "{circles:#?}");
}
