//! The two organelles.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Organelle {
    Mitochondrion,
    Plastid,
}
