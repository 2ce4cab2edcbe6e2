//! The bit packing that FIPS 203 and FIPS 204 share: `width` bits for each coefficient, lowest first.

pub fn pack(coefficients: &[impl Copy + Into<u32>], width: usize) -> Vec<u8> {
    let bit = |i: usize| (coefficients[i / width].into() >> (i % width) & 1) as u8;
    (0..coefficients.len() * width / 8)
        .map(|byte| (0..8).fold(0, |x, j| x | bit(8 * byte + j) << j))
        .collect()
}

pub fn unpack(bytes: &[u8], width: usize) -> [u32; 256] {
    let bit = |i: usize| u32::from(bytes[i / 8] >> (i % 8) & 1);
    std::array::from_fn(|i| (0..width).fold(0, |x, j| x | bit(width * i + j) << j))
}
