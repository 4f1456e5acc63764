//! The `gramtrace` command.

fn main() -> std::process::ExitCode {
    gramtrace::cli::run()
}
