# shellcheck shell=bash
# Shared by the scripts beside it, which set `here` to this folder.

cache=${GRADER_BUILD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/grader-windows}
python_version=$(sed -n 's/^python=\([0-9]*\.[0-9]*\).*/\1/p' "$here/conda-packages.txt")
tools=$cache/tools-$python_version
unset PYTHONHOME PYTHONPATH

require() {
    command -v "$1" >/dev/null && return
    echo "$(basename "$0"): $1 is not installed ($2)." >&2
    exit 2
}

# Bytecode fits only the version of Python that wrote it, so the build runs on the one that it ships.
prepare_tools() {
    [ -e "$tools/ready" ] && return
    rm -rf "$tools"
    micromamba create -q -y -p "$tools" --override-channels -c conda-forge "python=$python_version" pip >/dev/null
    "$tools/bin/python" -m pip install -qq --root-user-action ignore hatchling pillow
    touch "$tools/ready"
}
