# What `run` and `platforms` share. It leaves the shell in the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."

checkout=$PWD
scratch=$(mktemp -d)
trap 'wait; rm -rf "$scratch"' EXIT
export PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONDONTWRITEBYTECODE

stage() {
    printf '\n=== %s (at %d s)\n' "$1" $SECONDS
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

# Installs these Debian packages, unless they are all there.
need() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
    if dpkg --status "$@" >/dev/null 2>&1; then return; fi
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    quietly "${apt[@]}" update
    quietly "${apt[@]}" install --yes --no-install-recommends "$@"
}

# Prints the path of a Python of this version, or else that of python3.
find_python() {
    local candidate
    for candidate in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python; do
        if "$candidate" -c "import ensurepip, sys; print(sys.executable)" 2>/dev/null; then
            return
        fi
    done
    echo "There is no Python $1 here; using python3." >&2
    command -v python3
}

# Prints the requirements of these extras. "dependencies" stands for the package's own.
requirements() {
    python3 - "$checkout/pyproject.toml" "$@" <<'END'
import sys, tomllib

with open(sys.argv[1], "rb") as file:
    project = tomllib.load(file)["project"]
for name in sys.argv[2:]:
    print(*(project | project["optional-dependencies"])[name], sep="\n")
END
}

# Makes the environment $scratch/$1 with Python $2. The other arguments go to `pip install`.
environment() {
    "$(find_python "$2")" -m venv "$scratch/$1"
    quietly "$scratch/$1/bin/python" -m pip install --no-compile "${@:3}"
}

# Makes $scratch/source, a repository of the working tree, so that no leftover of a build can help,
# and $scratch/away, which has the tests and no package.
snapshot() {
    git init --quiet "$scratch/source"
    git --git-dir="$scratch/source/.git" --work-tree=. add --all
    git -C "$scratch/source" -c user.name=ci -c user.email=ci@example.invalid \
        -c commit.gpgsign=false commit --quiet --message "Snapshot"
    git -C "$scratch/source" checkout --quiet -- .
    mkdir "$scratch/away"
    cp -R "$scratch/source/tests" "$scratch/away"
}

# Runs the Python of the environment $1 in $scratch/away.
away() {
    (cd "$scratch/away" && "$scratch/$1/bin/python" "${@:2}")
}

# Prints the path of a script that runs this compiler with these flags after all others.
with_flags() {
    local script=$scratch/$1-with-flags
    printf '#!/bin/sh\nexec %s "$@" %s\n' "$1" "${*:2}" >"$script"
    chmod +x "$script"
    echo "$script"
}
