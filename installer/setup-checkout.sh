# Sourced by ./run and ./test: makes .venv in the checkout and installs what Qt needs from the system.
# The caller sets EXTRAS to "" or "[dev]" and has changed to the checkout.

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; elif command -v sudo >/dev/null; then sudo "$@"; else return 1; fi
}

# Install Debian packages; where that is impossible, name them and fail.
install_packages() {
  if command -v apt-get >/dev/null; then
    echo "Installing system packages: $*" >&2
    as_root apt-get update -qq >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2 && return
  fi
  echo "Gear Studio needs these system packages (Debian's names), and they could not be installed: $*" >&2
  return 1
}

find_python() {
  for name in python3 python3.14 python3.13 python3.12 python3.11 python; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then echo "$name"; return; fi
  done
  return 1
}

make_venv() {
  local python
  python=$(find_python) || { install_packages python3 python3-venv && python=$(find_python); } || {
    echo "Gear Studio needs Python 3.11 or later." >&2
    exit 1
  }
  "$python" -c 'import ensurepip' 2>/dev/null || install_packages "$(basename "$python")-venv"
  "$python" -m venv --clear .venv
}

install_qt_libraries() {
  [ "$(uname -s)" = Linux ] || return 0
  local library package libraries="" packages=""
  while read -r library package; do
    if ! "$VENV_BIN/python" -c 'import ctypes, sys; ctypes.CDLL(sys.argv[1])' "$library" 2>/dev/null; then
      libraries="$libraries $library"
      packages="$packages $package"
    fi
  done < installer/qt-libraries.txt
  [ -z "$packages" ] || install_packages $packages || { echo "Missing libraries:$libraries" >&2; exit 1; }
}

case "$(uname -s)" in MINGW* | MSYS*) VENV_BIN=.venv/Scripts ;; *) VENV_BIN=.venv/bin ;; esac
"$VENV_BIN/python" -c 'import pip' 2>/dev/null || make_venv
install_qt_libraries

# The stamp is a copy of what was installed from, so a changed dependency installs again.
stamp=".venv/installed${EXTRAS:+-dev}.toml"
if ! cmp -s pyproject.toml "$stamp"; then
  echo "Installing Python packages into .venv" >&2
  "$VENV_BIN/python" -m pip install --quiet --disable-pip-version-check --editable ".$EXTRAS" >&2
  cp pyproject.toml "$stamp"
fi
