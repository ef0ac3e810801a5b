//! Parsing and translating recurse as deep as a file nests, which a thread's usual stack may not hold.

use simcheck_base::Diagnostic;

/// Only the part that is used takes memory.
const BYTES: usize = 256 << 20;

pub(crate) fn with_large_stack<T: Send>(
    work: impl FnOnce() -> Result<T, Diagnostic> + Send,
) -> Result<T, Diagnostic> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| {
            Diagnostic::new(format!("cannot start a thread to read Python in: {error}"))
        })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
