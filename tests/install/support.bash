# shellcheck shell=bash
# What the shell tests share. Sourcing it moves to a scratch folder, which is removed on exit.
set -euo pipefail

# shellcheck disable=SC2034 # for the scripts that source this
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    printf 'FAILED: %s\n' "$@" >&2
    exit 1
}

# same WHAT EXPECTED FOUND. Expecting nothing is a fault of the test: two broken sides would agree.
same() {
    [[ $2 ]] || fail "$1: nothing to compare with"
    diff -u --label expected --label found <(echo "$2") <(echo "$3") >&2 || fail "$1"
    echo "ok: $1"
}

# holds WHAT TEXT WORDS
holds() {
    [[ $2 == *"$3"* ]] || fail "$1: expected \"$3\" in:"$'\n'"$2"
    echo "ok: $1"
}
