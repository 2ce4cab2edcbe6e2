//! Copies the attributes of a type that a macro defines onto the items that come with it.

/// Puts the `cfg` and `allow` attributes from a list on an item, and allows it to use a `deprecated` type.
///
/// It looks inside `cfg_attr` too. There, `@if (conditions) [attributes]` stands for those still to be read.
#[doc(hidden)]
#[macro_export]
macro_rules! __guarded {
    ([$(#[doc $($text:tt)*])*] $item:item) => { $item };
    // Each step counts against the compiler's limit on recursion, so a long comment goes 32 lines at a time.
    ([
      #[doc = $d0:tt] #[doc = $d1:tt] #[doc = $d2:tt] #[doc = $d3:tt]
      #[doc = $d4:tt] #[doc = $d5:tt] #[doc = $d6:tt] #[doc = $d7:tt]
      #[doc = $d8:tt] #[doc = $d9:tt] #[doc = $d10:tt] #[doc = $d11:tt]
      #[doc = $d12:tt] #[doc = $d13:tt] #[doc = $d14:tt] #[doc = $d15:tt]
      #[doc = $d16:tt] #[doc = $d17:tt] #[doc = $d18:tt] #[doc = $d19:tt]
      #[doc = $d20:tt] #[doc = $d21:tt] #[doc = $d22:tt] #[doc = $d23:tt]
      #[doc = $d24:tt] #[doc = $d25:tt] #[doc = $d26:tt] #[doc = $d27:tt]
      #[doc = $d28:tt] #[doc = $d29:tt] #[doc = $d30:tt] #[doc = $d31:tt]
      $($rest:tt)*] $item:item) => {
        $crate::__guarded! { [$($rest)*] $item }
    };
    ([#[cfg $($a:tt)*] $($rest:tt)*] $item:item) => { $crate::__guarded! { [@if () [cfg $($a)*] $($rest)*] $item } };
    ([#[cfg_attr $($a:tt)*] $($rest:tt)*] $item:item) => { $crate::__guarded! { [@if () [cfg_attr $($a)*] $($rest)*] $item } };
    ([#[allow $($a:tt)*] $($rest:tt)*] $item:item) => { $crate::__guarded! { [@if () [allow $($a)*] $($rest)*] $item } };
    ([#[deprecated $($a:tt)*] $($rest:tt)*] $item:item) => { $crate::__guarded! { [@if () [deprecated $($a)*] $($rest)*] $item } };
    ([#$other:tt $($rest:tt)*] $item:item) => { $crate::__guarded! { [$($rest)*] $item } };

    ([@if $conditions:tt [cfg $condition:tt $(, $($more:tt)*)?] $($rest:tt)*] $item:item) => {
        $crate::__guarded! { [$(@if $conditions [$($more)*])? $($rest)*] #[cfg(any(not(all $conditions), all $condition))] $item }
    };
    ([@if $conditions:tt [allow $lints:tt $(, $($more:tt)*)?] $($rest:tt)*] $item:item) => {
        $crate::__guarded! { [$(@if $conditions [$($more)*])? $($rest)*] #[cfg_attr(all $conditions, allow $lints)] $item }
    };
    ([@if $conditions:tt [deprecated $(($($why:tt)*))? $(= $note:expr)? $(, $($more:tt)*)?] $($rest:tt)*] $item:item) => {
        $crate::__guarded! { [@if $conditions [allow(deprecated) $(, $($more)*)?] $($rest)*] $item }
    };
    ([@if $conditions:tt [cfg_attr($name:tt $(($($arguments:tt)*))? $(= $value:tt)?, $($inner:tt)*) $(, $($more:tt)*)?]
      $($rest:tt)*] $item:item) => {
        $crate::__guarded! {
            [@if (all $conditions, $name $(($($arguments)*))? $(= $value)?) [$($inner)*] $(@if $conditions [$($more)*])? $($rest)*]
            $item
        }
    };
    ([@if $conditions:tt [$($other:meta $(, $($more:tt)*)?)?] $($rest:tt)*] $item:item) => {
        $crate::__guarded! { [$($(@if $conditions [$($more)*])?)? $($rest)*] $item }
    };
}
