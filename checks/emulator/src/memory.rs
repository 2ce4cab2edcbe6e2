//! One flat array of bytes, which holds the program, its registers and its constants.

use crate::bits::Bits;

/// Some bytes of the memory.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub start: u32,
    pub len: u32,
}

pub struct Memory {
    values: Vec<u8>,
    secrets: Vec<u8>,
}

impl Memory {
    pub fn new(len: usize) -> Self {
        Self { values: vec![0; len], secrets: vec![0; len] }
    }

    /// Returns a new place that holds `value`.
    pub fn constant(&mut self, value: u128, len: u32) -> Place {
        let start = self.values.len() as u32;
        self.values.extend(&value.to_le_bytes()[..len as usize]);
        self.secrets.resize(self.values.len(), 0);
        Place { start, len }
    }

    pub fn publish(&mut self, place: Place) {
        self.secrets[place.start as usize..][..place.len as usize].fill(0);
    }

    #[inline(always)]
    pub fn read(&self, place: Place) -> Bits {
        let mut bytes = [[0; 16]; 2];
        for (bytes, array) in bytes.iter_mut().zip([&self.values, &self.secrets]) {
            copy(bytes, &array[place.start as usize..], place.len);
        }
        let [value, secret] = bytes.map(u128::from_le_bytes);
        Bits { value, secret, width: 8 * place.len }
    }

    #[inline(always)]
    pub fn write(&mut self, place: Place, bits: Bits) {
        for (x, array) in [(bits.value, &mut self.values), (bits.secret, &mut self.secrets)] {
            copy(&mut array[place.start as usize..], &x.to_le_bytes(), place.len);
        }
    }
}

/// Gives the common lengths a move each, where a call would take most of the emulator's time.
#[inline(always)]
fn copy(to: &mut [u8], from: &[u8], len: u32) {
    match len as usize {
        1 => to[0] = from[0],
        4 => to[..4].copy_from_slice(&from[..4]),
        8 => to[..8].copy_from_slice(&from[..8]),
        len => to[..len].copy_from_slice(&from[..len]),
    }
}
