//! The library as programs meet it: the C ABI, the host process and the command.

mod abi;
mod c_programs;
#[cfg(feature = "cli")]
mod clusters;
#[cfg(feature = "cli")]
mod command;
#[cfg(unix)]
mod compiling;
#[cfg(all(feature = "cli", unix))]
mod families;
#[path = "../support/gzip.rs"]
mod gzip;
mod host;
#[path = "../support/mod.rs"]
mod support;
