//! Sets of small numbers.

pub use fixedbitset::FixedBitSet as Bits;

/// The set of `members`, all below `bound`.
pub fn bits_of(members: impl IntoIterator<Item = usize>, bound: usize) -> Bits {
    let mut bits = Bits::with_capacity(bound);
    bits.extend(members);
    bits
}
