//! An ELF executable: its memory image, its symbols and its instructions.

use super::{Instruction, Isa};
use anyhow::{Context, Result, bail, ensure};
use object::{Architecture, Object, ObjectSegment, ObjectSymbol, ObjectSymbolTable, SymbolKind};
use object::{RelocationFlags, RelocationTarget, elf};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

/// Imported symbols get addresses from here up, where there is no memory.
const IMPORTS: u64 = 0x3000_0000;

/// A part of the memory image, as it is when the program starts.
pub struct Segment {
    pub start: u64,
    pub bytes: Vec<u8>,
    pub is_writable: bool,
}

/// A program, loaded at the addresses that `objdump` shows.
pub struct Program {
    pub isa: Isa,
    pub(super) segments: Vec<Segment>,
    /// Every function's address, by its linker name. Functions with equal code may share an address.
    symbols: FxHashMap<String, u64>,
    /// One demangled name for the start of each function and import.
    functions: BTreeMap<u64, String>,
    instructions: FxHashMap<u64, Instruction>,
}

impl Program {
    pub fn load(path: &Path) -> Result<Self> {
        Self::read(path).with_context(|| format!("cannot load {}", path.display()))
    }

    fn read(path: &Path) -> Result<Self> {
        let data = std::fs::read(path)?;
        let file = object::File::parse(&*data)?;
        let isa = match file.architecture() {
            Architecture::X86_64 => Isa::X86_64,
            Architecture::Aarch64 => Isa::AArch64,
            Architecture::Arm => Isa::Thumb,
            other => bail!("there is no model of {other:?}"),
        };
        ensure!(file.is_little_endian(), "there is no model of big-endian memory");

        let mut segments = Vec::new();
        for segment in file.segments() {
            ensure!(segment.address() + segment.size() <= IMPORTS, "a segment lies too high in memory");
            let mut bytes = segment.data()?.to_vec();
            bytes.resize(segment.size() as usize, 0);
            segments.push(Segment {
                start: segment.address(),
                bytes,
                is_writable: segment.permissions().writable(),
            });
        }
        let mut symbols = FxHashMap::default();
        for symbol in
            file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.is_definition())
        {
            // The lowest bit of a Thumb function's symbol is no part of its address.
            symbols.insert(symbol.name()?.to_owned(), symbol.address() & !u64::from(isa == Isa::Thumb));
        }
        let mut program =
            Self { isa, segments, symbols, functions: BTreeMap::new(), instructions: FxHashMap::default() };
        program.disassemble(path)?;
        program.relocate(&file)?;
        Ok(program)
    }

    /// Does the work of the dynamic linker, for a load address of 0.
    fn relocate(&mut self, file: &object::File<'_>) -> Result<()> {
        for (address, relocation) in file.dynamic_relocations().into_iter().flatten() {
            let RelocationFlags::Elf { r_type } = relocation.flags() else { bail!("not an ELF relocation") };
            let value = match (self.isa, r_type, relocation.target()) {
                (Isa::X86_64, elf::R_X86_64_RELATIVE, _) => relocation.addend() as u64,
                (
                    Isa::X86_64,
                    elf::R_X86_64_GLOB_DAT | elf::R_X86_64_JUMP_SLOT,
                    RelocationTarget::Symbol(index),
                ) => {
                    let symbol = file.dynamic_symbol_table().context("no symbols")?.symbol_by_index(index)?;
                    ensure!(symbol.is_undefined(), "{} is both defined and imported", symbol.name()?);
                    let import = IMPORTS + 16 * index.0 as u64;
                    self.functions.insert(import, symbol.name()?.to_owned());
                    import
                }
                _ => bail!("there is no model of the relocation at {address:#x}"),
            };
            self.image(address, 8)?.copy_from_slice(&value.to_le_bytes());
        }
        Ok(())
    }

    fn disassemble(&mut self, path: &Path) -> Result<()> {
        let mut objdump = Command::new("objdump");
        objdump.args(["--disassemble", "--disassemble-zeroes", "--demangle", "--wide"]).arg(path);
        if self.isa == Isa::X86_64 {
            objdump.args(["-M", "intel"]);
        }
        let output = objdump.output().context("cannot run objdump")?;
        ensure!(output.status.success(), "objdump failed: {}", String::from_utf8_lossy(&output.stderr));

        let hexadecimal = |digits: &str| u64::from_str_radix(digits.trim(), 16);
        for line in String::from_utf8(output.stdout)?.lines() {
            if let [address, encoding, text] = line.splitn(3, '\t').collect::<Vec<_>>()[..] {
                // Data among the code has no instruction, and running into it is an error.
                let Ok(instruction) = Instruction::parse(self.isa, text) else { continue };
                let address = hexadecimal(address.trim_end_matches(':'))?;
                let length = encoding.bytes().filter(u8::is_ascii_hexdigit).count() / 2;
                let bytes = self.image(address, length)?.to_vec();
                self.instructions.insert(address, Instruction { bytes, ..instruction });
            } else if let Some((address, name)) =
                line.strip_suffix(">:").and_then(|line| line.split_once(" <"))
            {
                self.functions.insert(hexadecimal(address)?, name.to_owned());
            }
        }
        Ok(())
    }

    fn image(&mut self, address: u64, length: usize) -> Result<&mut [u8]> {
        let bytes = self.segments.iter_mut().find_map(|segment| {
            segment.bytes.get_mut(address.checked_sub(segment.start)? as usize..)?.get_mut(..length)
        });
        bytes.with_context(|| format!("{address:#x} is in no segment"))
    }

    /// Returns the address of the function with this linker name.
    pub fn symbol(&self, name: &str) -> Result<u64> {
        self.symbols.get(name).copied().with_context(|| format!("the program has no function {name}"))
    }

    pub fn instruction(&self, address: u64) -> Result<&Instruction> {
        self.instructions
            .get(&address)
            .with_context(|| format!("no instruction at {}", self.describe(address)))
    }

    /// Returns every instruction with its address, in order.
    pub fn instructions(&self) -> Vec<(u64, &Instruction)> {
        let mut all: Vec<_> = self.instructions.iter().map(|(&address, found)| (address, found)).collect();
        all.sort_unstable_by_key(|&(address, _)| address);
        all
    }

    /// Returns the demangled name of the function that holds `address`.
    pub fn function_at(&self, address: u64) -> &str {
        self.functions.range(..=address).next_back().map_or("no function", |(_, name)| name)
    }

    pub fn describe(&self, address: u64) -> String {
        format!("{address:#x} in {}", self.function_at(address))
    }

    pub(super) fn starts_function(&self, address: u64) -> bool {
        self.functions.contains_key(&address)
    }

    /// Returns the name of the function of a shared library that `address` stands for.
    pub(super) fn import_at(&self, address: u64) -> Option<&str> {
        self.functions.get(&address).filter(|_| address >= IMPORTS).map(String::as_str)
    }
}
