#!/bin/sh
# Builds the wheel, installs it in a new environment outside the checkout, and solves with it.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"${PYTHON:-python3}" -m venv venv
venv/bin/pip wheel --quiet --no-deps --wheel-dir wheels "$root"
venv/bin/pip install --quiet wheels/delingo-*-py3-none-*.whl

venv/bin/delingo solve "$root/examples/hanoi.lp" | grep -x 'Horizon      : 7'
venv/bin/python -c '
import sys, clingo, delingo
assert delingo.__file__.startswith(sys.prefix)
assert delingo.solve(clingo.Control(), files=sys.argv[1:]).satisfiable
' "$root/examples/hanoi.lp"
