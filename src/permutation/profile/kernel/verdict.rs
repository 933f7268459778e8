//! What a kernel says of an order. Why it was refused is worked out later.

/// An order is no signed permutation of the reference. The profile has not been touched.
pub(super) struct Invalid;

pub(super) type Verdict = Result<(), Invalid>;
