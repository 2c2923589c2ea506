//! Names the shared library. The C headers are made by the crate in `src/headers`.

fn main() {
    // Clients ask the loader for this name, and get the copy that is loaded already, from wherever that was.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libegads.so");
    println!("cargo::rerun-if-changed=build.rs");
}
