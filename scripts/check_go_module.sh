#!/bin/sh
# Follows docs/go.md in a module outside the checkout, and compares what the program prints with the page.
set -eu
DELINGO=$(cd "$(dirname "$0")/.." && pwd)
export DELINGO
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

block() {
    awk -v start="\`\`\`$1" '$0 == "```" { inside = 0 } inside; $0 == start { inside = 1 }' "$DELINGO/docs/go.md"
}

block go >main.go
block sh >build.sh
env -u LD_LIBRARY_PATH sh -eu build.sh >printed
test -s printed
block text | diff - printed
echo "the program of docs/go.md builds and runs outside the checkout"
