"""Each recipe's notations agree on traces of every length, and its example traces are judged as it says."""

import re

import pytest
from conftest import NATIVE, ROOT, run

UNSATISFIABLE = 20
RECIPES = [
    dict(line.split(maxsplit=1) for line in block.splitlines())
    for block in re.findall(r"^```pattern\n(.*?)^```", (ROOT / "docs" / "cookbook.md").read_text(), re.M | re.S)
]


def test_there_are_recipes():
    assert len(RECIPES) >= 20


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: recipe["&del"])
def test_recipe(write, recipe):
    dynamic = "&del{ " + recipe["&del"] + " }"
    holds, fails = write(f":- not {dynamic}.", "holds.lp"), write(f":- {dynamic}.", "fails.lp")
    differences = []
    if temporal := recipe.get("&tel"):
        differences.append([fails, write(":- not &tel{ " + temporal + " }.", "tel.lp")])
        differences.append([holds, write(":- &tel{ " + temporal + " }.", "not-tel.lp")])
    if ltl := recipe.get("LTL"):
        differences += [[fails, "--ltlf", ltl], [holds, "--ltlf", f"!({ltl})"]]
    for arguments in differences:
        done = run([*NATIVE, "sat", *arguments])
        assert done.returncode == UNSATISFIABLE, done.stdout + done.stderr

    for label, code in (("yes", 0), ("no", 1)):
        states = recipe[label].split()
        facts = " ".join(f"{atom}({time})." for time, state in enumerate(states) for atom in state.strip("."))
        done = run([*NATIVE, "check", holds, "--trace=-", f"--horizon={len(states) - 1}"], input=facts)
        assert done.returncode == code, done.stdout + done.stderr
