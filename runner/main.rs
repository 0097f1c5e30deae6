//! The `conform7` program.

/// Compiling a suite and decoding messages are mostly small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    conform7::main()
}
