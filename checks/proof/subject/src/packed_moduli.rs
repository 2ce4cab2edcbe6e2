// The moduli of the `packed` row: name, limbs and value. Between them they have the least and the most room for lazy
// values, and a top digit that is full, short and empty. The subject and the checker both include this list.
moduli! {
    packed_bn254: 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
    packed_p256_order: 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
    packed_bls12_381: 6,
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    packed_257_bits: 5, "1243f6a8885a308d313198a2e03707344a4093822299f31d0082efa98ec4e6c89";
}
