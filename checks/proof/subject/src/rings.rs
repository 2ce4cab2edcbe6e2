// The rings of the `transforms` row. The subject and the checker each define `rings!`.
rings! {
    ml_kem: Ntt16, Prepared16, Barrett16, u16, 256, negacyclic(3_329, 17);
    ml_dsa: Ntt32, Prepared32, Barrett32, u32, 256, negacyclic(8_380_417, 1_753);
    prime14: Ntt16, Prepared16, Barrett16, u16, 256, negacyclic(12_289, 2_401);
    prime30: Ntt32, Prepared32, Barrett32, u32, 256, negacyclic(1_073_738_753, 918_667_916);
    baby_bear: Ntt32, Prepared32, Barrett32, u32, 256, cyclic(2_013_265_921, 23_671_793);
    prime16: Ntt16, Prepared16, Barrett16, u16, 256, negacyclic(64_513, 426);
    goldilocks: Ntt64, Prepared64, Barrett64, u64, 256, cyclic(18_446_744_069_414_584_321, 264_688_053_892_980_182);
    prime32: Ntt32, Prepared32, Barrett32, u32, 256, negacyclic(4_294_962_689, 5_746_985);
    prime50: Ntt64, Prepared64, Barrett64, u64, 256, negacyclic(1_125_899_906_826_241, 5_834_101_087_838);
    prime62: Ntt64, Prepared64, Barrett64, u64, 256, negacyclic(4_611_686_018_425_815_041, 4_770_337_190_238_422);
    prime61: Ntt64, Prepared64, Barrett64, u64, 256, negacyclic(2_305_843_009_213_687_297, 6_252_468_910_406_301);
}
