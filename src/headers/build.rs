//! Generates the C headers into `OUT_DIR`. `make generate` copies them to `include/`.
//!
//! cbindgen is given only the modules that a header declares, and no crate is compiled for it.

use std::error::Error;
use std::path::{Path, PathBuf};

use cbindgen::ItemType::{self, Constants, Functions, OpaqueItems, Structs, Typedefs, Unions};
use cbindgen::{Builder, Config, DocumentationStyle, Language};

struct Header {
    name: &'static str,
    about: &'static str,
    /// The modules that are read, with their submodules, below `src`.
    modules: &'static [&'static str],
    items: &'static [ItemType],
    /// The types to declare though no function of the header uses them.
    types: &'static [&'static str],
    /// What comes before the declarations.
    opening: &'static str,
    /// What comes after them.
    closing: &'static str,
}

const HEADERS: [Header; 17] = [
    Header {
        name: "irit.h",
        about: "IRIT's objects and libraries. A handle's fields are reached through the LF_irit functions.",
        modules: &["irit/capi/mod.rs"],
        items: &[Constants, OpaqueItems, Structs, Unions, Typedefs, Functions],
        types: &[],
        opening: "#include <stddef.h>\n#include <stdint.h>\n#include <stdio.h>\n\n\
                  #ifndef TRUE\n#define TRUE 1\n#endif\n#ifndef FALSE\n#define FALSE 0\n#endif\n\n\
                  #ifdef __cplusplus\nextern \"C\"\n#endif\nconst char *LF_lastError(void);\n\nstruct egObject;",
        closing: "",
    },
    Header {
        name: "egads.h",
        about: "The functions of the EGADS 1.24 interface.",
        modules: &["capi/egads/mod.rs"],
        items: &[Functions],
        types: &[],
        opening: "#include <stdio.h>\n#include <stdlib.h>\n\n#include \"egadsTypes.h\"",
        closing: "",
    },
    Header {
        name: "egadsTypes.h",
        about: "The constants and structs of the EGADS 1.24 interface.",
        modules: &["handles/types.rs"],
        items: &[Constants, Structs, Typedefs],
        types: &["egObject", "ego", "egBary"],
        opening: "#include \"egadsErrors.h\"\n\n#define EGADSPROP EGADSprop: Revision 1.24",
        closing: "#include \"egadsStructs.h\"",
    },
    Header {
        name: "egadsErrors.h",
        about: "The return codes of the EGADS 1.24 interface.",
        modules: &["handles/codes.rs"],
        items: &[Constants],
        types: &[],
        opening: "",
        closing: "",
    },
    Header {
        name: "egads_dot.h",
        about: "The sensitivities of the EGADS 1.24 interface.",
        modules: &["capi/dot/mod.rs"],
        items: &[Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "#ifdef __cplusplus\n#include \"Surreal/egadsSurreal.h\"\n#endif",
    },
    Header {
        name: "egadsSplineVels.h",
        about: "The sensitivities of lofts, from callbacks.",
        modules: &["capi/vels.rs"],
        items: &[Structs, Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "",
    },
    Header {
        name: "egadsExtras.h",
        about: "The functions that EGADS 1.24 exports but does not declare.",
        modules: &["capi/extras/mod.rs"],
        items: &[Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "",
    },
    Header {
        name: "egadsStack.h",
        about: "The stack of handles that the examples of EGADS 1.24 use.",
        modules: &["capi/stack.rs"],
        items: &[Structs, Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "",
    },
    Header {
        name: "egadsStructs.h",
        about: "The structs that CAPS takes from EGADS 1.24, which no function has as an argument.",
        modules: &["handles/structs.rs"],
        items: &[Structs, Unions],
        types: &["egAttrs", "egTessel"],
        opening: "#include \"egadsTypes.h\"",
        closing: "",
    },
    Header {
        name: "egadsTris.h",
        about: "The table of sides with which clients of EGADS 1.24 find the neighbours of their own triangles.",
        modules: &["capi/tris.rs"],
        items: &[Constants, Structs, Functions],
        types: &[],
        opening: "",
        closing: "",
    },
    Header {
        name: "egadsSplineFit.h",
        about: "The spline fits of egadsExtras.h, with their forms for C++.",
        modules: &["capi/surreal.rs"],
        items: &[Typedefs],
        types: &[],
        opening: "#include \"egadsExtras.h\"\n#include \"egads_dot.h\"",
        closing: "",
    },
    Header {
        name: "egads_lite.h",
        about: "The names under which PETSc calls EGADSlite.",
        modules: &["capi/lite.rs"],
        items: &[Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "",
    },
    Header {
        name: "eagle.h",
        about: "Eagle's NURBS calls, and the workspace of items that they act on.",
        modules: &["eagle/capi/nurbs/mod.rs"],
        items: &[Constants, Structs, Typedefs, Functions],
        types: &[],
        opening: "#include \"loftsman.h\"\n\n#ifndef TRUE\n#define TRUE 1\n#endif\n#ifndef FALSE\n#define FALSE 0\n#endif",
        closing: "",
    },
    Header {
        name: "eagleLet.h",
        about: "Eagle's LET language.",
        modules: &["eagle/capi/language.rs"],
        items: &[Constants, Structs, Typedefs, Functions],
        types: &[],
        opening: "#include \"loftsman.h\"",
        closing: "",
    },
    Header {
        name: "emp.h",
        about: "The threads and locks of the EGADS 1.24 interface.",
        modules: &["capi/emp.rs"],
        items: &[Functions],
        types: &[],
        opening: "",
        closing: "",
    },
    Header {
        name: "prm.h",
        about: "Parameters for points and triangles that have none, and grids of splines that fit values at them.",
        modules: &["capi/prm/mod.rs"],
        items: &[Constants, Structs, Functions],
        types: &[],
        opening: "",
        closing: "",
    },
    Header {
        name: "loftsman.h",
        about: "Loftsman's additions to the EGADS 1.24 interface.",
        modules: &["capi/loftsman/mod.rs", "handles/assembly.rs", "handles/callbacks.rs"],
        items: &[Constants, Structs, Typedefs, Functions],
        types: &[],
        opening: "#include \"egads.h\"",
        closing: "",
    },
];

#[allow(clippy::field_reassign_with_default, reason = "it reads better, with some fields nested")]
fn config(header: &Header) -> Config {
    let mut config = Config::default();
    config.language = Language::C;
    config.header = Some(format!(
        "/* {}\n * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/{}: do not edit. */",
        header.about, header.modules[0]
    ));
    config.include_guard = Some(header.name.to_uppercase().replace('.', "_"));
    config.no_includes = true;
    config.after_includes = (!header.opening.is_empty()).then(|| header.opening.into());
    config.trailer = (!header.closing.is_empty()).then(|| header.closing.into());
    config.cpp_compat = header.items.contains(&Functions);
    config.usize_is_size_t = true;
    config.line_length = 120;
    // Each line of a comment then starts with a star, so none can be taken for a `#define` by a client that reads text.
    config.documentation_style = DocumentationStyle::Doxy;
    config.export.item_types = header.items.to_vec();
    config.export.include = header.types.iter().map(|&name| name.into()).collect();
    if header.name == "egads.h" {
        // The struct is declared in another crate, so cbindgen cannot see that it is one.
        config.export.rename.insert("egObject".into(), "struct egObject".into());
    }
    if header.name == "irit.h" {
        add_irit_types(&mut config, Path::new("../irit/capi"));
    }
    config
}

/// Declares every public type of the modules in a folder, and gives the array types their names as arguments.
fn add_irit_types(config: &mut Config, folder: &Path) {
    let mut paths: Vec<PathBuf> = folder.read_dir().into_iter().flatten().flatten().map(|own| own.path()).collect();
    paths.sort();
    config.export.rename.insert("ego".into(), "struct egObject *".into());
    for path in paths.iter().filter(|path| !path.ends_with("support")) {
        add_irit_types(config, path);
        for line in std::fs::read_to_string(path).unwrap_or_default().lines() {
            let words: Vec<&str> = line.split([' ', ';']).collect();
            let ["pub", kind @ ("struct" | "union" | "type"), name, ..] = words[..] else { continue };
            config.export.include.push(name.into());
            if kind != "type" {
                // A callback may name a struct that in turn holds the callback.
                config.after_includes.get_or_insert_default().push_str(&format!("\n{kind} {name};"));
            } else if line.contains("= [") {
                config.export.rename.insert(format!("{name}Arg"), name.into());
                config.export.rename.insert(format!("Const{name}Arg"), format!("const {name}"));
            }
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    println!("cargo::rustc-env=TARGET={}", std::env::var("TARGET")?);
    for header in &HEADERS {
        let mut builder = Builder::new().with_config(config(header));
        for module in header.modules {
            println!("cargo::rerun-if-changed=../{}", module.trim_end_matches("/mod.rs"));
            builder = builder.with_src(format!("../{module}"));
        }
        let path = out.join(header.name);
        match builder.generate() {
            Ok(bindings) => drop(bindings.write_to_file(path)),
            // The compiler is about to explain a syntax error better. No stale header is left behind.
            Err(error @ cbindgen::Error::ParseSyntaxError { .. }) => {
                println!("cargo::warning={} is not generated: {error}", header.name);
                std::fs::write(path, "#error the source of this header could not be parsed\n")?;
            }
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}
