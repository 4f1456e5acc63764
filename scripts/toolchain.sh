# Sourced by the other scripts. Moves to the project root and installs what a build lacks.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
bindgen_version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/gramtrace
export PATH=$PWD/node_modules/.bin:$cache/tools/bin:$PATH

has() { command -v "$1" >/dev/null; }
say() { echo "$*" >&2; }
fail() {
  say "error: $*"
  exit 1
}

node -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 1000 + +minor < 20019 ? 1 : 0)' 2>/dev/null &&
  has npm || fail "Node.js 20.19 or later is needed, with npm. See https://nodejs.org."

wasm_environment=
if ! { has rustc && [ -d "$(rustc --print sysroot)/lib/rustlib/$wasm_target" ]; }; then
  # Once the Debian route has been needed, rustup is not asked again.
  if [ -e "$cache/debian-route" ] || ! has rustup || ! { say "Installing the Rust target $wasm_target" && rustup target add $wasm_target; }; then
    has dpkg || fail "Rust with the target $wasm_target is needed. Install it with rustup: https://rustup.rs."
    [ -e "$cache/debian-route" ] || say "Building the wasm standard library from Debian's Rust packages instead (once, about 2 minutes)"
    wasm_environment=$(scripts/debian-wasm-env)
    mkdir -p "$cache" && touch "$cache/debian-route"
  fi
fi
has cargo || eval "$wasm_environment"

# The two compilers may differ, so wasm has a build folder of its own.
with_wasm() (
  eval "$wasm_environment"
  CARGO_TARGET_DIR=$PWD/target/web "$@"
)

# Takes the command, its version, and the arguments of `cargo install`.
need_tool() {
  [[ $("$1" --version 2>/dev/null) == *" $2"* ]] && return
  say "Installing $1 $2 into $cache/tools (once, some minutes)"
  cargo install --debug --force --root "$cache/tools" "${@:3}"
}
need_tool wasm-bindgen "$bindgen_version" "wasm-bindgen-cli@$bindgen_version" --bin wasm-bindgen
need_tool trunk $trunk_version --locked trunk@$trunk_version

if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
  say "Installing the npm packages of package-lock.json into node_modules"
  npm ci --ignore-scripts >&2
fi

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
    scripts/debian-install chromium fonts-dejavu-core ||
    fail "The browser tests need Chromium. Put it on PATH, or set CHROMIUM to its path."
}
