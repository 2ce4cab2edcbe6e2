//! All of this package's `unsafe`: the symbols by which the checker finds its functions.

/// Exports each function as `$prefix` followed by its name, and evaluates to their addresses.
macro_rules! export {
    ($prefix:expr; $(fn $name:ident($($argument:tt: $Type:ty),*) $body:block)*) => {
        &[$({
            // SAFETY: the prefixes differ, and so no two functions have one name.
            #[unsafe(export_name = concat!($prefix, "_", stringify!($name)))]
            extern "C" fn $name($($argument: $Type),*) $body
            $name as *const ()
        }),*]
    };
}

/// A bare-metal program starts here.
// SAFETY: nothing else has this name.
#[cfg(not(unix))]
#[unsafe(no_mangle)]
extern "C" fn start() {
    crate::main();
}
