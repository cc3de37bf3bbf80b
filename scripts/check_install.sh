#!/bin/sh
# Checks what `make dist` has built: the wheel's tag, and that the wheel and the sdist
# each install into a new environment outside the checkout and solve there.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

wheel=$(ls "$root"/dist/delingo-*-py3-none-manylinux_*.whl)
tag=$(basename "$wheel" .whl | sed 's/.*-//')
report=$("$root/build/venv/bin/auditwheel" show "$wheel" | tr -s ' \n' ' ')
case $report in
*"is consistent with the following platform tag: \"$tag\""*) echo "auditwheel confirms $tag" ;;
*) echo "auditwheel does not confirm $tag: $report" >&2; exit 1 ;;
esac

# Without --no-cache-dir, pip would reuse the wheel that it built from an earlier sdist.
for package in "$wheel" "$root"/dist/delingo-*.tar.gz; do
    "${PYTHON:-python3}" -m venv --clear venv
    venv/bin/pip install --quiet --disable-pip-version-check --no-cache-dir "$package"
    grep -q '^github.com/urfave/cli/v2 ' venv/lib/*/site-packages/delingo-*.dist-info/licenses/THIRD_PARTY_NOTICES
    grep -q '](https://.*/docs/tutorial.md)' venv/lib/*/site-packages/delingo-*.dist-info/METADATA
    venv/bin/delingo example hanoi . >/dev/null
    venv/bin/delingo solve hanoi.lp | grep -x 'Horizon      : 7'
    venv/bin/python -c '
import sys, clingo, delingo
assert delingo.__file__.startswith(sys.prefix)
assert delingo.solve(clingo.Control(), files="hanoi.lp").satisfiable
'
    echo "$(basename "$package") installs and solves"
done
