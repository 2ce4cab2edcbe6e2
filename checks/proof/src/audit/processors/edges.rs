//! Pseudo-random values that favour the edges of arithmetic. Equal seeds give equal values.

use crate::machine::Role;
use crate::machine::word::{Word, ones};

pub struct Edges(u64);

impl Edges {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// This is the generator SplitMix64.
    pub fn uniform(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.uniform() % choices.len() as u64) as usize]
    }

    /// Returns a value for each input.
    /// They come from a few edges, and so are often equal, opposite or one apart.
    pub fn state(&mut self, inputs: &[Word]) -> Vec<u64> {
        let width = self.pick(&[64, 64, 64, 32, 32, 16, 8]);
        let [a, b, c] = [(); 3].map(|()| self.lanes(width, |edges| edges.edge(width)));
        let related = [a, a, !a, a.wrapping_neg(), a.wrapping_add(1), b, b, c];
        // Edges repeat, so only uniform values can tell every register and lane from every other.
        let is_uniform = self.pick(&[true, false, false, false]);
        let draw =
            |input: &Word| if is_uniform || input.bits() == 1 { self.uniform() } else { self.pick(&related) };
        inputs.iter().map(draw).collect()
    }

    /// Returns 64 bits of lanes that suit a role.
    pub fn constant(&mut self, role: Role, width: u32, is_thumb: bool) -> u64 {
        self.lanes(width, |edges| {
            let any = edges.uniform();
            match role {
                // A base and eight times an index still add up to less than the runner's own address.
                Role::Address => 0x0200_0000 + (any & edges.pick(&[0xff, 0xf8, 0xf8, 0xc0])),
                Role::Target => 0x0100_0000 + (any & 0xfc) + u64::from(is_thumb),
                // Bochs mistakes a count of exactly 64 for 0, so only immediates in x86_64.s try that one.
                Role::Count => {
                    edges.pick(&[0, 1, 15, 16, 31, 32, 33, 63, 65, any % 32, any % 64, !(any % 64), any])
                }
                Role::Index => edges.pick(&[any % 8, any % 70, any]),
                Role::Division => {
                    let edge = edges.edge(width);
                    edges.pick(&[0, edge, any])
                }
            }
        })
    }

    fn lanes(&mut self, width: u32, mut lane: impl FnMut(&mut Self) -> u64) -> u64 {
        (0..64)
            .step_by(width as usize)
            .fold(0, |word, start| word | (lane(self) & ones(width) as u64) << start)
    }

    fn edge(&mut self, width: u32) -> u64 {
        let (sign, any) = (1 << (width - 1), self.uniform());
        let run = u64::MAX >> (any % 64) << (any / 64 % u64::from(width));
        self.pick(&[0, 1, u64::MAX, u64::MAX - 1, sign, sign - 1, (1 << 52) - 1, 1 << 52, run, !run, any])
    }
}
