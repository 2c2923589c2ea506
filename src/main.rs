//! The `loftsman` command.

fn main() -> std::process::ExitCode {
    egads::run_command()
}
