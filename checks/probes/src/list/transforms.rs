//! The transforms, with a prime for each arithmetic, and lengths for each way through the layers.

use super::changed;
use crate::{Runner, Secrets};
use barrett::word::{
    Barrett16, Barrett32, Barrett64, Ntt16, Ntt32, Ntt64, Prepared16, Prepared32, Prepared64,
};
use core::array::from_fn;
use core::hint::black_box;

/// Probes the negacyclic ring whose root has this order.
macro_rules! ring {
    ($secrets:ident, $runner:ident, $group:literal, $Ntt:ident<$N:literal>, $Prepared:ident, $Barrett:ident, $Word:ident, $q:literal, $order:literal) => {{
        static RING: $Ntt<$N> = $Ntt::negacyclic($Barrett::new($q), $Barrett::new($q).root_of_unity($order));
        let (ring, near) = (black_box(&RING), $q & $secrets.near as $Word);
        let [f, g] = [$secrets.a, $secrets.b].map(|x| from_fn::<_, $N, _>(|i| x[i & 31] as $Word ^ near));
        let prepared = || changed($Prepared::EMPTY, |prepared| ring.prepare(prepared, &g)).0;
        probes!($runner, $group, Silent;
            forward: changed(f, |f| ring.forward(f)).0,
            inverse: changed(f, |f| ring.inverse(f)).0,
            mul: changed(f, |f| ring.mul(f, &g)).0,
            dot: changed(f, |sum| ring.dot(sum, &[f, g], &[g, g])).0,
            mul_prepared: changed(f, |f| ring.mul_prepared(f, &prepared())).0,
            dot_prepared: changed(f, |sum| ring.dot_prepared(sum, &[f, g], &[prepared(), prepared()])).0,
        );
    }};
}

pub fn ml_kem(secrets: &Secrets, runner: Runner<'_>) {
    ring!(secrets, runner, "ntt16/12", Ntt16<256>, Prepared16, Barrett16, u16, 3329, 256);
}

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    ml_kem(secrets, runner);
    ring!(secrets, runner, "ntt16/14", Ntt16<64>, Prepared16, Barrett16, u16, 12289, 128);
    ring!(secrets, runner, "ntt16/16", Ntt16<256>, Prepared16, Barrett16, u16, 40961, 512);
    ring!(secrets, runner, "ntt32/14", Ntt32<8>, Prepared32, Barrett32, u32, 12289, 8);
    ring!(secrets, runner, "ntt32/23", Ntt32<256>, Prepared32, Barrett32, u32, 8_380_417, 512);
    ring!(secrets, runner, "ntt32/30", Ntt32<128>, Prepared32, Barrett32, u32, 1_073_738_753, 128);
    ring!(secrets, runner, "ntt32/31", Ntt32<128>, Prepared32, Barrett32, u32, 0x7800_0001, 256);
    ring!(secrets, runner, "ntt32/32", Ntt32<128>, Prepared32, Barrett32, u32, 0xffff_d001, 256);
    ring!(secrets, runner, "ntt64/50", Ntt64<128>, Prepared64, Barrett64, u64, 0x3_ffff_ffff_c001, 256);
    ring!(secrets, runner, "ntt64/62", Ntt64<64>, Prepared64, Barrett64, u64, 0x3fff_ffff_ffe8_0001, 64);
    ring!(secrets, runner, "ntt64/64", Ntt64<64>, Prepared64, Barrett64, u64, 0xffff_ffff_0000_0001, 128);
}
