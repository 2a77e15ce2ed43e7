# shellcheck shell=bash
# Each test gets the build folder as its argument, and runs in a scratch folder of its own.
set -euo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_folder=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed at ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR
cd "$scratch"
unset LODE_PLUGIN_PATH LODE_BUILD

skip() {
    echo "skipped: $*"
    exit 77
}

# expect WANTED FOUND
expect() {
    [[ $1 == "$2" ]] && return
    printf 'expected: %s\n   found: %s\n' "$1" "$2" >&2
    return 1
}

# The supports that a command finds for the example molecules, in order.
supports() {
    "$@" mine "$source_folder/examples/drugs.csv" --support 25% | awk '$4 == "*" {print $5}' | sort -n
}

# Checks that a command mines what the one in the build folder does.
expect_main_job() {
    local wanted
    wanted=$(supports "$build_folder/bin/lode")
    [[ -n $wanted ]]
    expect "$wanted" "$(supports "$@")"
}
