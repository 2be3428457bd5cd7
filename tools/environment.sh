# Sourced by ./start, ./test and .ci/run, from the project's root.

# Installs Debian packages where that needs no password. Otherwise it names them.
install_packages() {
    [ $# -gt 0 ] || return 0
    local as_root=()
    if [ "$(id -u)" -ne 0 ]; then as_root=(sudo -n); fi
    if command -v apt-get >/dev/null && "${as_root[@]}" true 2>/dev/null; then
        echo "Installing system packages: $*" >&2
        "${as_root[@]}" apt-get update -qq >&2 || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "$@" >/dev/null && return 0
    fi
    echo "These system packages are missing. On Debian or Ubuntu: sudo apt-get install $*" >&2
    return 1
}

find_python() {
    local candidate
    for candidate in ${PYTHON:-} python3 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return 0
        fi
    done
    echo "Bulletin Desk needs Python 3.11 or later, and none was found." >&2
    return 1
}

# Makes .venv and installs the project in it with the extras named, unless that is already done.
prepare_python() {
    local extras=$1 python stamp=".venv/installed-${1:-plain}"
    cmp -s pyproject.toml "$stamp" && return 0
    python=$(find_python) || return 1
    "$python" -c 'import ensurepip' 2>/dev/null || install_packages python3-venv || return 1
    echo "Setting up .venv. This happens once, and takes about a minute." >&2
    [ -x .venv/bin/pip ] || "$python" -m venv .venv || return 1
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --editable ".${extras:+[$extras]}" >&2 || return 1
    .venv/bin/python -m compileall -q authoring ui
    cp pyproject.toml "$stamp"
}

prepare_qt() {
    # shellcheck disable=SC2046  # One word for each package.
    install_packages $(.venv/bin/python -m ui.display)
}
