//! The `gramtrace` command.

/// With the system allocator, a third of a large conversion goes on page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    gramtrace::cli::run()
}
