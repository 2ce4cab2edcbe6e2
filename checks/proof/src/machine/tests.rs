//! Tests of the words and the memory. The instructions are tested by the audit, against processors.

use super::word::{Operation, Values, Word, cone, ones};
use super::{Instruction, Isa, Memory};

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, bound: u32) -> u32 {
        (self.next() % u64::from(bound)) as u32
    }

    fn value(&mut self, bits: u32) -> u128 {
        let run = ones(1 + self.below(bits)) << self.below(bits);
        let any = u128::from(self.next()) << 64 | u128::from(self.next());
        [0, 1, u128::MAX, run, !run, any][self.below(6) as usize] & ones(bits)
    }
}

/// A word, and the value that plain integer arithmetic says it must have.
type Known = (Word, u128);

fn signed((word, value): Known) -> i128 {
    ((value << (128 - word.bits())) as i128) >> (128 - word.bits())
}

/// Applies a random operation to earlier words.
/// It favours recent ones, so that the simplifications meet their cases.
fn grow(random: &mut Random, earlier: &[Known]) -> Known {
    let mut pick = |bits: Option<u32>| {
        let reach = [2, 5, earlier.len() as u32][random.below(3) as usize];
        let (word, value) = earlier[earlier.len() - 1 - random.below(reach) as usize];
        match bits {
            Some(bits) if random.below(5) == 0 => {
                let value = random.value(bits);
                (Word::constant(value, bits), value)
            }
            Some(bits) => (word.resize(bits), value & ones(bits)),
            None => (word, value),
        }
    };
    let (a, x) = pick(None);
    let bits = a.bits();
    let ((b, y), (bit, z), (other, w)) = (pick(Some(bits)), pick(Some(1)), pick(None));
    let (start, count, width) = (random.below(bits), random.below(bits + 2), 1 + random.below(128));
    let (word, value) = match random.below(24) {
        0 => (a + b, x.wrapping_add(y)),
        1 => (a - b, x.wrapping_sub(y)),
        2 => (a * b, x.wrapping_mul(y)),
        3 => (a & b, x & y),
        4 => (a | b, x | y),
        5 => (a ^ b, x ^ y),
        6 => (!a, !x),
        7 => (-a, x.wrapping_neg()),
        8 => (a.slice(start, 1 + random.below(bits - start)), x >> start),
        9 if bits + other.bits() <= 128 => (a.join(other), x | w << bits),
        10 if start > 0 => {
            (a.resize(start).join(b.slice(start, bits - start)), x & ones(start) | y & !ones(start))
        }
        11 => (a.sign_extend(width), signed((a, x)) as u128),
        12 => (a.shift_left(count), x.unbounded_shl(count)),
        13 => (a.shift_right(count), x.unbounded_shr(count)),
        14 => (a.shift_right_signed(count), signed((a, x)).unbounded_shr(count) as u128),
        15 => (bit.select(a, b), if z == 1 { x } else { y }),
        16 if bits < 128 => (a.carrying_add(b, bit).0.join(a.carrying_add(b, bit).1), x + y + z),
        17 if bits < 128 => {
            (a.borrowing_sub(b, bit).0.join(a.borrowing_sub(b, bit).1), x.wrapping_sub(y + z))
        }
        18 if bits < 128 => (a.less(b), u128::from(x < y)),
        19 if bits < 128 => (a.less_signed(b), u128::from(signed((a, x)) < signed((b, y)))),
        20 if bits < 128 => (a.is_zero(), u128::from(x == 0)),
        21 => (a.shift_left(count) | b.shift_right(start), x.unbounded_shl(count) | y >> start),
        _ => (a.resize(width), x),
    };
    (word, value & ones(word.bits()))
}

#[test]
fn simplified_words_keep_their_values() {
    for seed in 1..=2000u64 {
        // Each thread has a graph of its own, which keeps the evaluation short.
        let check = move || {
            let mut random = Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
            let inputs = [1, 8, 32, 64, 64].map(|bits| (Word::unknown(bits), random.value(bits)));
            let mut known = inputs.to_vec();
            for _ in 0..200 {
                known.push(grow(&mut random, &known));
            }
            let words: Vec<_> = known.iter().map(|&(word, _)| word).collect();
            let given = |word| inputs.iter().find(|&&(input, _)| input == word).map(|&(_, value)| value);
            let values = Values::new(&cone(&words, |_| false), given);
            for (word, value) in known {
                assert_eq!(values.of(word), value, "{:?}, from seed {seed}", word.operation());
            }
        };
        std::thread::spawn(check).join().unwrap();
    }
}

#[test]
fn a_word_comes_back_from_memory_as_itself() {
    let mut memory = Memory::default();
    let start = memory.allocate(32);
    for (offset, bits) in (0..16).flat_map(|offset| [8, 16, 32, 64, 128].map(|bits| (offset, bits))) {
        let word = Word::unknown(bits);
        memory.write(start + offset, word).unwrap();
        assert_eq!(memory.read(start + offset, bits).unwrap(), word);
    }
}

#[test]
fn fresh_memory_is_unknown_but_stays_the_same() {
    let mut memory = Memory::default();
    let start = memory.allocate(16);
    let word = memory.read(start, 64).unwrap();
    assert!(matches!(word.operation(), Operation::Unknown(_)));
    assert_eq!(memory.read(start, 64).unwrap(), word);
    assert_ne!(memory.read(start + 8, 64).unwrap(), word);
}

#[test]
fn an_access_outside_an_allocation_fails() {
    let mut memory = Memory::default();
    let (start, _) = (memory.allocate(64), memory.allocate(64));
    for address in [0, start - 1, start + 57, start + 64, u64::MAX] {
        assert!(memory.read(address, 64).is_err() && memory.write(address, Word::zero(64)).is_err());
    }
}

#[test]
fn a_field_does_not_depend_on_the_padding_beside_it() {
    let (field, padding) = (Word::unknown(8), Word::unknown(8));
    let packed = field.resize(64) | padding.resize(64).shift_left(56);
    assert_eq!(packed.resize(8), field);
}

#[test]
fn an_instruction_can_be_parsed_from_its_own_text() {
    for (isa, text, count) in [
        (Isa::X86_64, "vpaddq zmm1{k1}{z},zmm2,QWORD BCST [rip+0x18]        # 1f00 <table>", 3),
        (Isa::X86_64, "jne    2b66d <barrett::f<A, B>+0x1bd>", 1),
        (Isa::AArch64, "ldr\tx1, [x2, x3, lsl #3]", 2),
        (Isa::Thumb, "pop\t{r4, r5, pc}\t@ a comment", 1),
    ] {
        let instruction = Instruction::parse(isa, text).unwrap();
        assert_eq!(instruction.operands.len(), count);
        assert_eq!(Instruction::parse(isa, &instruction.to_string()).unwrap(), instruction);
    }
}
