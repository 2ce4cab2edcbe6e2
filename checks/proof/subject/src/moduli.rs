// The standard moduli: name, limbs and value. The subject and the checker both include this list.
moduli! {
    p192_field: 3, "fffffffffffffffffffffffffffffffeffffffffffffffff";
    p224_field: 4, "ffffffffffffffffffffffffffffffff000000000000000000000001";
    p256_field: 4, "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff";
    p256_order: 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
    p384_field: 6,
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff";
    p384_order: 6,
        "ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973";
    p521_field: 9,
        "1ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff\
         ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff";
    p521_order: 9,
        "1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa\
         51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409";
    secp256k1_field: 4, "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f";
    secp256k1_order: 4, "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
    curve25519_field: 4, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed";
    curve25519_order: 4, "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed";
    curve448_field: 7,
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffffffffffffffffffffffffffffffffffffffffffffffffffff";
    bn254_field: 4, "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    bn254_order: 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
    bls12_381_field: 6,
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    bls12_381_order: 4, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    pallas_field: 4, "40000000000000000000000000000000224698fc094cf91b992d30ed00000001";
    pallas_order: 4, "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001";
}
