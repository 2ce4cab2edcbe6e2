//! Tests of the checker on small programs that are written directly as words.

mod algebra;
mod lanes;
mod wrong_kernels;

/// Runs a test on a thread of its own, with no words or atoms yet, and with a deep stack.
fn afresh<T: Send + 'static>(test: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new().stack_size(1 << 28).spawn(test).unwrap().join().unwrap()
}
