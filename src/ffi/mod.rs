//! The C ABI: pointers, statuses and panics, but no algorithm.
//!
//! The doc comments here become `include/lrsearch.h`, so they are written for C. Every function
//! relies on the rules at the top of that header: a pointer is NULL or valid for the length given
//! with it, text ends in a NUL, and nothing else uses a handle that is being changed. A comment
//! that says "by the header's rules" means those.
#![allow(non_camel_case_types, reason = "these are the names that C sees")]

mod arguments;
mod boundary;
mod growable;
mod options;
mod pointers;
mod progress;
mod types;

// The header lists the functions in the order of these modules, so rustfmt must not sort them. The
// unit tests leave them out, since exporting them would compile the whole library a second time.
#[cfg(not(test))]
mod search;

#[cfg(not(test))]
mod cursor;

#[cfg(not(test))]
mod genomes;

#[cfg(not(test))]
mod clusters;

#[cfg(not(test))]
mod comparison;

#[cfg(not(test))]
mod naming;

#[cfg(not(test))]
mod matrix;

#[cfg(not(test))]
mod documents;

#[cfg(not(test))]
mod about;
