//! The `irit2nff` command.

fn main() -> std::process::ExitCode {
    egads::run_irit2nff()
}
