//! Circuits of bellman and halo2, over our fields.

use barrett::{Residue, field_element, prime_field};
use bellman::ConstraintSystem as _;
use bellman::gadgets::num::AllocatedNum;
use bellman::gadgets::test::TestConstraintSystem;
use ff::{Field, PrimeFieldBits, WithSmallOrderMulGroup};
use halo2_proofs::circuit::{Layouter, SimpleFloorPlanner, Value};
use halo2_proofs::dev::MockProver;
use halo2_proofs::plonk::{Advice, Circuit, Column, ConstraintSystem, Error, Instance, Selector};
use halo2_proofs::poly::{EvaluationDomain, Rotation};

prime_field!(Bls12, 4, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", generator = 7);
field_element!(Pallas, 4, "40000000000000000000000000000000224698fc094cf91b992d30ed00000001", generator = 5);

impl halo2_proofs::pasta::arithmetic::VartimeField for Pallas {}

fn decomposition<F: PrimeFieldBits>(x: F) -> [Vec<bool>; 3] {
    let mut system = TestConstraintSystem::new();
    let number = AllocatedNum::alloc(system.namespace(|| "x"), || Ok(x)).unwrap();
    let loose = number.to_bits_le(system.namespace(|| "loose")).unwrap();
    let strict = number.to_bits_le_strict(system.namespace(|| "strict")).unwrap();
    assert!(system.is_satisfied());
    let [loose, strict] =
        [loose, strict].map(|bits| bits.iter().map(|bit| bit.get_value().unwrap()).collect());
    [loose, strict, F::char_le_bits().into_iter().collect()]
}

#[test]
fn bellman_takes_numbers_apart() {
    use halo2_proofs::pasta::Fp;
    assert_eq!(decomposition(-Residue::<Bls12, 4>::from(77)), decomposition(-bls12_381::Scalar::from(77)));
    assert_eq!(
        decomposition(Pallas::from(3).invert().unwrap()),
        decomposition(Fp::from(3).invert().unwrap())
    );
}

/// Knowledge of a cube root of the public input.
struct CubeRoot(Value<Pallas>);

impl Circuit<Pallas> for CubeRoot {
    type Config = (Column<Advice>, Selector);
    type FloorPlanner = SimpleFloorPlanner;

    fn without_witnesses(&self) -> Self {
        Self(Value::unknown())
    }

    fn configure(system: &mut ConstraintSystem<Pallas>) -> Self::Config {
        let (root, selector) = (system.advice_column(), system.selector());
        let cube: Column<Instance> = system.instance_column();
        system.create_gate("cube", |cells| {
            let (x, cube) =
                (cells.query_advice(root, Rotation::cur()), cells.query_instance(cube, Rotation::cur()));
            [cells.query_selector(selector) * (x.clone() * x.clone() * x - cube)]
        });
        (root, selector)
    }

    fn synthesize(
        &self,
        (root, selector): Self::Config,
        mut layouter: impl Layouter<Pallas>,
    ) -> Result<(), Error> {
        layouter.assign_region(
            || "root",
            |mut region| {
                selector.enable(&mut region, 0)?;
                region.assign_advice(|| "x", root, 0, || self.0).map(drop)
            },
        )
    }
}

#[test]
fn halo2_checks_a_circuit() {
    let holds = |root| {
        MockProver::run(4, &CubeRoot(Value::known(root)), vec![vec![27.into()]]).unwrap().verify().is_ok()
    };
    let (three, zeta) = (Pallas::from(3), <Pallas as WithSmallOrderMulGroup<3>>::ZETA);
    assert_eq!([three, three * zeta, three + Pallas::ONE].map(holds), [true, true, false]);
    assert_ne!(zeta, Pallas::ONE);

    // The extended domain is a coset by ZETA.
    let (domain, coefficients) =
        (EvaluationDomain::<Pallas>::new(3, 3), Vec::from_iter((1..=8).map(Pallas::from)));
    let extended = domain.coeff_to_extended(domain.coeff_from_vec(coefficients.clone()));
    assert_eq!(domain.extended_to_coeff(extended)[..8], coefficients);
}

#[test]
fn zeta_is_that_of_pasta_curves() {
    use halo2_proofs::pasta::{Fp, Fq};
    barrett::field_element!(
        Vesta,
        4,
        "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001",
        generator = 5
    );
    assert_eq!(
        <Pallas as WithSmallOrderMulGroup<3>>::ZETA.to_uint().to_le_bytes(),
        ff::PrimeField::to_repr(&Fp::ZETA)
    );
    assert_eq!(
        <Vesta as WithSmallOrderMulGroup<3>>::ZETA.to_uint().to_le_bytes(),
        ff::PrimeField::to_repr(&Fq::ZETA)
    );
}
