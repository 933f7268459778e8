//! Clusters, against brute force and on real files.

mod any;
mod checks;
mod definition;
mod history;
mod quorum;
mod searches;
