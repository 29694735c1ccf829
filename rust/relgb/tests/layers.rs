//! The shape of the source: layers in the core, and no circle between the files of other crates.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&str; 8] =
    ["runtime", "arithmetic", "linear", "data", "engines", "plan", "algebra", "persistence"];

/// The crates whose files form no circle, from this one.
const CRATES: [&str; 4] = ["../filtrations", "../formats", "../cli", "../../c-api"];

/// The segments of a path from the root of a crate.
type Name = Vec<String>;

/// The paths that each module of a crate names, and those that it only exports again.
#[derive(Default)]
struct Crate {
    uses: BTreeMap<Name, Vec<Name>>,
    exports: BTreeMap<Name, Name>,
}

/// Words and single signs, outside comments and before the unit tests. `::` becomes `§`.
fn tokens(text: &str) -> Vec<String> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().replace("::", " § ");
    let is_word = |c: &char| c.is_alphanumeric() || *c == '_';
    let lines = code.lines().map(|line| Vec::from_iter(line.split("//").next().unwrap().chars()));
    let split = |line: Vec<char>| {
        Vec::from_iter(line.chunk_by(|a, b| is_word(a) && is_word(b)).map(String::from_iter))
    };
    lines.flat_map(split).filter(|token| !token.trim().is_empty()).collect()
}

/// The paths of the tree at the start of `rest`, which is moved past it.
fn paths(rest: &mut &[String], mut prefix: Name) -> Vec<Name> {
    let mut found = Vec::new();
    match rest.split_off_first().unwrap().as_str() {
        "{" => {
            while rest[0] != "}" {
                found.extend(paths(rest, prefix.clone()));
                *rest = &rest[rest.iter().position(|t| t == "," || t == "}").unwrap()..];
                *rest = &rest[usize::from(rest[0] == ",")..];
            }
            *rest = &rest[1..];
            return found;
        }
        "crate" => prefix.clear(),
        "super" => _ = prefix.pop(),
        "self" => {}
        word => prefix.push(word.into()),
    }
    match rest.split_first() {
        Some((sign, later)) if sign == "§" => {
            *rest = later;
            paths(rest, prefix)
        }
        _ => vec![prefix],
    }
}

impl Crate {
    fn read(root: &str) -> Self {
        let mut this = Self::default();
        this.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root).join("src"), &[]);
        this
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        let files: Vec<PathBuf> = folder.read_dir().unwrap().map(|e| e.unwrap().path()).collect();
        for file in files {
            let mut module = parent.to_vec();
            match file.file_stem().unwrap().to_str().unwrap() {
                "tests" => continue,
                "mod" | "lib" | "main" => {}
                name => module.push(name.into()),
            }
            if file.is_dir() {
                self.add(&file, &module);
            } else if file.extension().is_some_and(|extension| extension == "rs") {
                self.add_file(&tokens(&std::fs::read_to_string(file).unwrap()), module);
            }
        }
    }

    fn add_file(&mut self, all: &[String], module: Name) {
        let children = all.windows(2).filter(|pair| pair[0] == "mod").map(|pair| &pair[1][..]);
        let starts: Vec<_> = children.chain(["crate", "super"]).collect();
        let (uses, mut rest) = (self.uses.entry(module.clone()).or_default(), all);
        while let [first, second, ..] = rest {
            let before = &all[..all.len() - rest.len()];
            if !starts.contains(&&first[..]) || second != "§" || before.ends_with(&["§".into()]) {
                rest = &rest[1..];
                continue;
            }
            let is_export = matches!(before, [.., a, b] if b == "use" && (a == "pub" || a == ")"));
            for path in paths(&mut rest, module.clone()) {
                if is_export {
                    self.exports.insert([&module[..], &path[path.len() - 1..]].concat(), path);
                } else {
                    uses.push(path);
                }
            }
        }
    }

    /// The module that defines what a path names.
    fn home<'a>(&'a self, path: &'a [String]) -> &'a [String] {
        let end = (0..=path.len()).rfind(|&end| self.uses.contains_key(&path[..end])).unwrap();
        match path.get(..=end).and_then(|item| self.exports.get(item)) {
            Some(source) => self.home(source),
            None => &path[..end],
        }
    }

    fn edges(&self) -> BTreeSet<(&[String], &[String])> {
        let uses =
            self.uses.iter().flat_map(|(from, paths)| paths.iter().map(move |to| (from, to)));
        uses.map(|(from, to)| (&from[..], self.home(to))).filter(|(from, to)| from != to).collect()
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let core = Crate::read(".");
    let layer = |module: &[String]| LAYERS.iter().position(|layer| *layer == module[0]).unwrap();
    let edges = core.edges();
    let exports =
        core.exports.iter().filter(|e| e.0.len() > 1).map(|(a, b)| (&a[..], core.home(b)));
    let upward = edges.iter().copied().chain(exports).filter(|(from, to)| layer(from) < layer(to));
    assert_eq!(Vec::from_iter(upward), []);
    assert!(edges.iter().any(|(from, to)| from[0] == "algebra" && to == &["data", "ring"]));
}

#[test]
fn the_files_of_the_other_crates_form_no_circle() {
    for root in CRATES {
        let source = Crate::read(root);
        let mut edges = source.edges();
        assert!(!edges.is_empty());
        // What is left when no edge starts or ends a path is circles.
        while let Some(&edge) = edges.iter().find(|(from, to)| {
            !edges.iter().any(|edge| edge.1 == *from) || !edges.iter().any(|edge| edge.0 == *to)
        }) {
            edges.remove(&edge);
        }
        assert_eq!(edges, BTreeSet::new(), "in {root}");
    }
}
