# shellcheck shell=bash
# Finds the tools that ./dev needs, and installs the missing ones into a cache outside the checkout.

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.130 # The same as in crates/wasm/Cargo.toml and Trunk.toml.
ESBUILD_VERSION=0.28.0
CACHE=${DOWNWIND_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/downwind}
# Where the makers of Trunk and wasm-bindgen publish their binaries. It may be set to a mirror.
RELEASES=${DOWNWIND_RELEASES:-https://github.com}
export PATH="$CACHE/bin:$CACHE/trunk/bin:$CACHE/binaryen/bin:$CACHE/esbuild/bin:$CACHE/maturin/bin:$CACHE/nodejs/bin:$PATH:$HOME/.cargo/bin"

# By convention any text in NO_COLOR turns colours off, but Trunk accepts only "true" and "false".
if [[ -n ${NO_COLOR:-} ]]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() {
  if [[ -t 2 && -z ${NO_COLOR:-} ]]; then printf '\033[1m== %s\033[0m\n' "$*"; else echo "== $*"; fi >&2
}
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
has_version() { has "$1" && [[ $("$1" --version 2>/dev/null) == *"$2"* ]]; }

# Rust's name for this machine. On Linux it ends in the C library that is given.
platform() {
  local processor
  processor=$(uname -m | sed s/arm64/aarch64/)
  if [[ $OSTYPE == darwin* ]]; then echo "$processor-apple-darwin"; else echo "$processor-unknown-linux-$1"; fi
}

# from_release PROGRAM ARCHIVE SUFFIX installs a program from an archive of its makers, whose checksum
# is in the file ARCHIVE.SUFFIX. It fails if they cannot be reached or their program does not run here.
from_release() {
  local folder=$CACHE/download expected actual
  rm -rf "$folder" && mkdir -p "$folder" "$CACHE/bin"
  fetch() { curl --fail --silent --location --connect-timeout 10 --speed-time 30 "$RELEASES/$1"; }
  expected=$(fetch "$2.$3") && fetch "$2" >"$folder/archive" || return 1
  actual=$(if has sha256sum; then sha256sum; else shasum -a 256; fi <"$folder/archive")
  [[ ${actual:0:64} == "${expected:0:64}" ]] ||
    die "${2##*/} does not match its checksum, and was not installed. Run this again to download it anew."
  tar -xzf "$folder/archive" -C "$folder" || return 1
  local program
  program=$(find "$folder" -type f -name "$1")
  "$program" --version >/dev/null 2>&1 && mv "$program" "$CACHE/bin/" && rm -rf "$folder"
}

# conda-forge's builds come in seconds, where compiling takes minutes.
from_conda() {
  has micromamba && micromamba create --quiet --yes --prefix "$CACHE/${1%%[=>]*}" --channel conda-forge "$1"
}

from_npm() {
  has npm && npm install --global --prefix "$CACHE" --no-audit --no-fund "$1"
}

from_apt() {
  ((EUID == 0)) && has apt-get && say "Installing ${*: -1}" && apt-get update -qq &&
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# A tool compiles several times faster without optimisation, and these tools have little to do.
from_cargo() {
  say "Compiling $1, once; this takes some minutes"
  cargo install --root "$CACHE" --force --debug --config profile.dev.debug=false \
    --config profile.dev.debug-assertions=false "$@"
}

need_rust() {
  has cargo || die "Rust is missing. Install it with rustup, and run this again."
  local minor
  minor=$(cargo --version | cut -d. -f2)
  ((minor >= $1)) || die "This needs Rust 1.$1 or later, and finds 1.$minor. Run \`rustup update\`, and then this again."
}

need_target() {
  [[ -d $(rustc --print target-libdir --target "$1") ]] && return
  say "Adding the Rust target $1"
  has rustup || die "Rust has no $1 target, and there is no rustup to add it."
  rustup target add "$1"
}

need_trunk() {
  has_version trunk "$TRUNK_VERSION" && return
  say "Installing Trunk $TRUNK_VERSION"
  from_release trunk "trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(platform gnu).tar.gz" sha256 ||
    from_conda "trunk=$TRUNK_VERSION" || from_cargo trunk --version "$TRUNK_VERSION" --locked
  hash -r
}

need_bindgen() {
  has_version wasm-bindgen "$BINDGEN_VERSION" && return
  say "Installing wasm-bindgen $BINDGEN_VERSION"
  local archive
  archive=$BINDGEN_VERSION/wasm-bindgen-$BINDGEN_VERSION-$(platform musl).tar.gz
  # Every build waits while these crates read and rewrite the module, so they are optimised a little.
  from_release wasm-bindgen "wasm-bindgen/wasm-bindgen/releases/download/$archive" sha256sum ||
    from_cargo wasm-bindgen-cli --version "$BINDGEN_VERSION" --bin wasm-bindgen --no-default-features \
      --config=profile.dev.package.{walrus,wasm-bindgen-cli-support}.opt-level=1
  hash -r
}

# Before version 120, wasm-opt cannot read what Rust writes today. The site works without it.
need_wasm_opt() {
  has wasm-opt && (($(wasm-opt --version | awk '{print $3}') >= 120)) && return
  say "Installing wasm-opt"
  from_conda binaryen=121 || from_npm binaryen@121.0.0 ||
    say "There is neither micromamba nor npm to get it with: the site will be larger"
  hash -r
}

# The site works without esbuild, but is not minified, and has no single file.
need_esbuild() {
  has_version esbuild "$ESBUILD_VERSION" && return
  say "Installing esbuild $ESBUILD_VERSION"
  from_npm "esbuild@$ESBUILD_VERSION" || from_conda "esbuild=$ESBUILD_VERSION" ||
    say "There is neither npm nor micromamba to get it with: the site will be larger, and have no downwind.html"
  hash -r
}

need_maturin() {
  has maturin && return
  say "Installing maturin"
  from_conda "maturin>=1.9" || from_cargo maturin --locked --no-default-features
  hash -r
}

need_site_tools() {
  need_rust 88
  need_target wasm32-unknown-unknown
  need_trunk
  need_bindgen
}

need_packages() {
  if ! has npm || (($(node -p 'parseInt(process.versions.node)') < 20)); then
    say "Installing Node.js"
    from_conda "nodejs>=22" || { has brew && brew install node; } ||
      die "The tests need Node.js 20 or later. Install it, and run this again."
    hash -r
  fi
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "Installing the npm packages"
    npm ci --no-audit --no-fund
  fi
}

# Sets CHROMIUM to a browser, or leaves it empty for Playwright's own.
need_browser() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    if CHROMIUM=$(command -v "$name"); then
      export CHROMIUM
      return
    fi
  done
  if from_apt chromium && CHROMIUM=$(command -v chromium); then
    export CHROMIUM
  else
    npx playwright install chromium
  fi
}

# The same, but it prefers Chromium's headless shell, which opens a page in half the time.
need_headless_browser() {
  if [[ -z ${CHROMIUM:-} ]] && { has chromium-headless-shell || from_apt chromium-headless-shell; }; then
    CHROMIUM=chromium-headless-shell
  fi
  need_browser
}

# A snap cannot read the profile that Playwright makes for it. Ubuntu's `firefox` is a script that starts one.
is_snap() {
  [[ $1 == /snap/* ]] || grep -qsI /snap/bin/firefox "$1"
}

# Sets FIREFOX to a browser, or leaves it empty, which leaves its tests out. FIREFOX=none asks for that.
need_firefox() {
  local name found wanted=${FIREFOX:-}
  export FIREFOX=
  if [[ $wanted != none ]]; then
    for name in "$wanted" firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox; do
      found=$(command -v "$name") && ! is_snap "$found" && FIREFOX=$found && return
    done
    from_apt firefox-esr && FIREFOX=$(command -v firefox-esr) && return
  fi
  say "Firefox is missing, is a snap or is not wanted, so its tests are left out"
}

# need_python PACKAGE... sets PYTHON to one that has these packages, unless it is set to such a one.
need_python() {
  export PYTHON=${PYTHON:-$CACHE/python/bin/python}
  has "$PYTHON" && "$PYTHON" -c "import $(IFS=,; echo "$*")" 2>/dev/null && return
  say "Installing for Python: $*"
  python3 -m venv "$CACHE/python" || die "This needs Python 3 with venv."
  PYTHON=$CACHE/python/bin/python
  "$PYTHON" -m pip install --quiet "$@"
}

# An exported table needs pdflatex with these two packages.
need_latex() {
  has pdflatex && kpsewhich booktabs.sty geometry.sty >/dev/null && return
  from_apt --no-install-recommends texlive-latex-base texlive-latex-recommended ||
    die "The tests need pdflatex with booktabs. Install texlive-latex-recommended, or BasicTeX on macOS, and run this again."
  hash -r
}

need_peers() {
  need_python numpy
  "$PYTHON" -c 'import ngsolve' 2>/dev/null || "$PYTHON" -m pip install --quiet ngsolve || say "NGSolve is left out"
}
