//! An arkworks field on `ArkBackend`.

use crate::{Runner, Secrets};
use ark_ff::{AdditiveGroup, BigInt, Field, Fp, Fp256, MontConfig};
use barrett::{ArkBackend, U256};
use core::marker::PhantomData;

#[derive(MontConfig)]
#[modulus = "115792089210356248762697446949407573529996955224135760342422259061068512044369"]
#[generator = "7"]
struct Order;

type Scalar = Fp256<ArkBackend<Order, 4>>;

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    let p = &super::Order::PARAMS;
    let [x, y]: [Scalar; 2] =
        secrets.operands(p.modulus()).map(|x| Fp(BigInt(p.reduce(&x).to_limbs()), PhantomData));
    probes!(runner, "ark", Silent;
        ring: [x + y, x - y, -x, x.double(), x * y, x.square(), Scalar::sum_of_products(&[x, y], &[y, y])].map(|x| U256::from_limbs(x.0.0)),
    );
}
