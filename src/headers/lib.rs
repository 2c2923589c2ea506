//! The C headers, which `build.rs` makes. These tests hold them current, clean in C and C++, readable as text, and of the
//! released layout.

#![cfg(test)]

use std::fs;
use std::path::Path;

#[allow(non_snake_case, non_camel_case_types, reason = "the names are those of the C interface")]
#[path = "../handles/types.rs"]
mod types;

const INCLUDE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../include");

/// The name and text of each header in a folder.
fn headers(folder: &str) -> Vec<(String, String)> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.filter(|name| name.ends_with(".h")).collect();
    names.sort();
    assert!(names.len() >= 5, "{folder} has only {names:?}");
    names.into_iter().map(|name| (name.clone(), fs::read_to_string(Path::new(folder).join(name)).unwrap())).collect()
}

#[test]
fn the_copies_are_current() {
    assert!(headers(INCLUDE) == headers(env!("OUT_DIR")), "include/ is stale: run `make generate`");
}

#[test]
fn each_compiles_alone_without_a_warning() {
    for (name, _) in headers(INCLUDE) {
        for (language, standard) in [("c", "c99"), ("c++", "c++17")] {
            let mut build = cc::Build::new();
            build.target(env!("TARGET")).host(env!("TARGET")).opt_level(0).cargo_metadata(false);
            let mut command = build.cpp(language == "c++").std(standard).get_compiler().to_command();
            command.args(["-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-I", INCLUDE, "-include", &name]);
            let output = command.args(["-x", language, "/dev/null"]).output().unwrap();
            assert!(output.status.success(), "{name} as {standard}: {}", String::from_utf8_lossy(&output.stderr));
        }
    }
}

/// pyEGADS splits each line into words, and takes the third after `#define` for a decimal integer.
#[test]
fn every_define_is_a_bare_integer() {
    let mut found = Vec::new();
    for (name, text) in headers(INCLUDE).into_iter().filter(|header| header.0 != "irit.h") {
        for line in text.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["#define", "EGADSPROP", ..] => {}
                ["#define", constant, value, ..] => {
                    let value: i32 = value.parse().unwrap_or_else(|_| panic!("{name}: {line}"));
                    found.push(format!("{name} {constant} {value}"));
                }
                _ => {}
            }
        }
    }
    for known in ["egadsTypes.h SREVERSE -1", "egadsErrors.h EGADS_EXTRAPOL -37", "prm.h PRM_INTERNAL -499"] {
        assert!(found.iter().any(|line| line == known), "{known} is missing");
    }
}

/// The sizes and offsets that clang finds, in order. bindgen writes each as `["Size of T"][size_of::<T>() - 8usize];`.
fn layout(bindings: &str, name: &str) -> Vec<usize> {
    let labels = [format!("\"Sizeof{name}\""), format!("\"Offsetoffield:{name}::")];
    let assertions = bindings.split(';').filter(|statement| labels.iter().any(|label| statement.contains(label)));
    assertions.map(|own| own.rsplit('-').next().unwrap().trim_end_matches("usize]").parse().unwrap()).collect()
}

macro_rules! rust_layout {
    ($name:ident: $($field:ident)*) => {
        [size_of::<types::$name>(), $(std::mem::offset_of!(types::$name, $field)),*]
    };
}

#[test]
fn the_structs_have_their_released_layout() {
    let builder = bindgen::builder().header(format!("{INCLUDE}/loftsman.h")).allowlist_type("(eg|lf).*");
    let bindings = builder.generate_comments(false).formatter(bindgen::Formatter::None).generate().unwrap();
    let bindings: String = bindings.to_string().split_whitespace().collect();

    let object = layout(&bindings, "egObject");
    assert_eq!(object, [56, 0, 4, 6, 8, 16, 24, 32, 40, 48]);
    assert_eq!(object, rust_layout!(egObject: magicnumber oclass mtype attrs blind topObj tref prev next));
    assert_eq!(layout(&bindings, "egBary"), [24, 0, 8]);
    assert_eq!(layout(&bindings, "egBary"), rust_layout!(egBary: tri w));
    assert_eq!(layout(&bindings, "lfFinding"), [304, 0, 4, 8, 16, 40, 48]);
    assert_eq!(layout(&bindings, "lfSolution"), [280, 0, 8, 16, 32, 64, 112, 144, 192, 224, 272]);
    assert_eq!(layout(&bindings, "lfKnot"), [32, 0, 4, 8, 16, 24]);
    assert_eq!(layout(&bindings, "lfStretch"), [24, 0, 8]);
}
