//! What a basic instruction means to a memory.

use simcheck_base::{Limit, Watch};

use crate::execution::{forecast, working_bytes};
use crate::memory::Memory;
use crate::program::Instruction;

/// A basic RAM instruction: a reply function and an effect. Both must depend on nothing but the
/// instruction and the memory.
///
/// ```
/// use simcheck_ram::thread::{BasicInstruction, Ram, Thread, Used};
/// use simcheck_ram::{Action, Bits, Limits, Memory, Sequence};
///
/// /// Halves register 1, and replies whether it was even.
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// struct Halve;
///
/// impl BasicInstruction for Halve {
///     fn reply(&self, memory: &Memory) -> bool {
///         memory.get(&1.into()).iter().next() == Some(false)
///     }
///
///     fn effect(&self, memory: &mut Memory) {
///         let half = memory.get(&1.into()).iter().skip(1).collect();
///         memory.set(&1.into(), half);
///     }
/// }
///
/// let named = Thread::extract(&Sequence::<Action>::parse("(-halve; !)^ω")?);
/// let thread = named.try_map(|action| match action.to_string().as_str() {
///     "halve" => Ok(Halve),
///     other => Err(format!("`{other}` has no meaning")),
/// })?;
/// let holding = |number: u64| Ram::Operative(Memory::with_inputs(&[Bits::from(number)]));
/// let result = thread.interact(holding(40), &Limits::default()).expect("no limit is reached");
/// assert_eq!((result.used, result.applied), (Used::Stop(4), holding(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait BasicInstruction {
    /// The reply, given the memory before the effect.
    fn reply(&self, memory: &Memory) -> bool;

    /// Changes the memory.
    fn effect(&self, memory: &mut Memory);

    /// Refuses an effect that could not be stopped in time. By default none is refused.
    ///
    /// # Errors
    /// The effect would take more than `spare_bytes`, or more time than `watch` has left.
    fn admit(&self, memory: &Memory, spare_bytes: u64, watch: &Watch) -> Result<(), Limit> {
        let _ = (memory, spare_bytes, watch);
        Ok(())
    }
}

/// The definitions as they stand, with none of the executor's short cuts.
impl BasicInstruction for Instruction {
    fn reply(&self, memory: &Memory) -> bool {
        match self {
            Self::Compare(op, left, right) => op.holds(&memory.read(left).0, &memory.read(right).0),
            Self::Binary(..) | Self::Unary(..) => true,
        }
    }

    fn effect(&self, memory: &mut Memory) {
        let (value, destination) = match self {
            Self::Binary(op, left, right, destination) => {
                (op.apply(memory.read(left).0, memory.read(right).0), destination)
            }
            Self::Unary(op, source, destination) => (op.apply(memory.read(source).0), destination),
            Self::Compare(..) => return,
        };
        memory.set(&memory.locate(destination).0, value);
    }

    fn admit(&self, memory: &Memory, spare_bytes: u64, watch: &Watch) -> Result<(), Limit> {
        let Self::Binary(op, left, right, _) = self else { return Ok(()) };
        let (left, right) = (memory.read(left).0, memory.read(right).0);
        if working_bytes(*op, &left, &right) > spare_bytes {
            return Err(Limit::Memory);
        }
        forecast::check(*op, &left, &right, watch)
    }
}
