//! The manual. Start with the [`guide`]. This module exists only in the documentation.
//!
//! # For reviewers
//!
//! The package has five more pages. In `docs/`, `speed.md` has every measurement, `proofs.md` says what is proved, `bounds.md`
//! derives each quotient estimate, and `kernels.md` says which code serves which modulus. `CONTRIBUTING.md` is a map of the source.

/// Makes a module of each page. A page links to the others by labels, which its last lines define as files. The first definition of a
/// label counts, so these send it to a module instead. `checks/run lint` finds any that is missing.
macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[doc = "
[a-transform]: crate::manual::packed#a-transform
[arkworks]: crate::manual::libraries#arkworks
[borrowed-or-owned-data]: crate::manual::reference#borrowed-or-owned-data
[bounds]: crate::manual#for-reviewers
[holding-an-rsa-key]: crate::manual::guide#holding-an-rsa-key
[kernels]: crate::manual#for-reviewers
[lattices]: crate::manual::lattices
[libraries]: crate::manual::libraries
[moduli-of-a-special-form]: crate::manual::reference#moduli-of-a-special-form
[packed]: crate::manual::packed
[proofs]: crate::manual#for-reviewers
[routes]: crate::manual#for-reviewers
[security]: crate::manual::security
[speed]: crate::manual#for-reviewers
[stack]: crate::manual::reference#stack
[stored-formats]: crate::manual::reference#stored-formats
[the-constants]: crate::manual#for-reviewers
[transforms]: crate::manual#for-reviewers
[what-a-call-leaves-behind]: crate::manual::security#what-a-call-leaves-behind
[what-is-only-tested]: crate::manual#for-reviewers
[which-check-to-run]: crate::manual#for-reviewers
"]
        #[doc = include_str!(concat!("../", $file))]
        pub mod $module {}
    )*};
}

pages! {
    guide: "docs/guide.md",
    packed: "docs/packed.md",
    lattices: "docs/lattices.md",
    libraries: "docs/libraries.md",
    crypto_bigint: "docs/crypto-bigint.md",
    ruint_and_ark_ff: "docs/ruint-and-ark-ff.md",
    reference: "docs/reference.md",
    security: "SECURITY.md",
    changelog: "CHANGELOG.md",
}
