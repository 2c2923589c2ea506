//! Each module of the kernel uses only those that are declared before it. Test code may use any.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(Some(path.with_extension("rs")).filter(|file| file.exists())),
    }
}

/// A file's code without its comments and its module of tests, which comes last.
fn product_code(text: &str) -> String {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    code.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n")
}

/// The first names of the paths that follow `root`, as in `root::a::b` and `crate::{a::{b, c}, d}`.
fn modules_after<'a>(root: &str, code: &'a str) -> Vec<&'a str> {
    let word = |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let mut found = Vec::new();
    for rest in code.split(root).skip(1) {
        found.push(word(rest));
        let mut depth = 0;
        for (at, letter) in rest.char_indices() {
            depth += i32::from(letter == '{') - i32::from(letter == '}');
            match (depth, letter) {
                (..=0, _) => break,
                (1, '{' | ',') => found.push(word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    found.retain(|name| !name.is_empty());
    found
}

#[test]
fn paths_are_found_in_groups_too() {
    let code = "use crate::{geom::{Curve, io}, topo};\nfn f(_: crate::mesh::Site) {} // root::capi";
    assert_eq!(modules_after("crate::", &product_code(code)), ["geom", "topo", "mesh"]);
}

#[test]
fn modules_use_only_the_layers_before_them() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let lib = fs::read_to_string(root.join("lib.rs")).unwrap();
    let layers: Vec<&str> = lib.lines().filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';')).collect();
    let mut faults = Vec::new();
    for (level, layer) in layers.iter().enumerate().filter(|(_, layer)| **layer != "testing") {
        let files = sources(&root.join(layer));
        assert!(!files.is_empty(), "{layer} has no sources");
        for file in files.iter().filter(|file| !file.to_string_lossy().ends_with("tests.rs")) {
            let code = product_code(&fs::read_to_string(file).unwrap());
            let depth = file.strip_prefix(root).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
            let used = [modules_after("crate::", &code), modules_after(&"super::".repeat(depth), &code)].concat();
            let later = used.into_iter().filter(|name| layers[level + 1..].contains(name));
            faults.extend(later.map(|name| format!("{} uses {name}", file.display())));
        }
    }
    assert!(layers.contains(&"solve") && faults.is_empty(), "{faults:#?}");
}
