#!/bin/sh
# Makes the static library $1. src/Makevars runs it in src/, and describes the variables.
set -eu
if [ -n "${LRSEARCH_STATIC_LIB:-}" ]; then
    exec cp "$LRSEARCH_STATIC_LIB" "$1"
fi

# An R that was started from the desktop has not read the profile that rustup adds this to.
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
if ! command -v cargo >/dev/null; then
    echo "lrsearch is written in Rust, and cargo was not found. Install Rust, and try again." >&2
    exit 1
fi
target=${CARGO_TARGET_DIR:-target}
cp -p crate/manifest.toml crate/Cargo.toml
cargo rustc --manifest-path crate/Cargo.toml --target-dir "$target" --release --locked \
    --lib --crate-type staticlib --no-default-features --features simd
cp "$target/release/liblrsearch.a" "$1"
