# shellcheck shell=bash
# Sourced by the other scripts: moves to the checkout and puts the tools that `setup` installs on the path.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

usage() {
  echo "Usage: scripts/${0##*/}${1:+ $1}" >&2
  exit 2
}

# shellcheck disable=SC2034 # the other scripts read it
TARGET_DIR="${CARGO_TARGET_DIR:-target}"
# Outside the checkout, so that a fresh clone finds the tools already built.
ARCSTEP_CACHE="${ARCSTEP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/arcstep}"
export PATH="$ARCSTEP_CACHE/bin:$PWD/node_modules/.bin:$PATH"

# Present only where rustup could not supply the wasm target: Debian's Rust, with a standard library built here.
if [ -f "$ARCSTEP_CACHE/sysroot/complete" ]; then
  # Unless Cargo's own folder is on the path, Cargo looks there first for clippy, and finds another Rust's.
  export PATH="$ARCSTEP_CACHE/bin:$PWD/node_modules/.bin:/usr/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$ARCSTEP_CACHE/sysroot -Clinker=wasm-ld-22"
fi
