"""Programs in telingo's language give the same models as under telingo itself."""

import json
import random
import re
import sys

import clingo
import clingo.ast
import pytest
import telingo
import telingo.transformers
from conftest import NATIVE, ROOT, run

UNARY = ["~", "<", "<:", "<?", "<*", "<<", ">", ">:", ">?", ">*", ">>", "2 <", "2 <:", "2 >", "2 >:"]
BINARY = ["&", "|", "->", "<-", "<>", ">?", ">*", "<?", "<*", ";>", ";>:", "<;", "<:;"]
ATOMS = ["a", "b", "p(1)", "-c"]


def formula(rng, depth):
    """Leaves parentheses out at random, which tests the priorities."""
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([*ATOMS, *ATOMS, "&initial", "&final", "&true", "&false"])
    if rng.random() < 0.5:
        return f"({rng.choice(UNARY)} {formula(rng, depth - 1)})"
    text = formula(rng, depth - 1)
    for _ in range(rng.choice([1, 1, 2])):
        text += f" {rng.choice(BINARY)} {rng.choice(['', '', '~ ', '> ', '<? '])}{formula(rng, depth - 1)}"
    return f"({text})"


def shifted(atom, before="", after=""):
    return re.sub(r"[a-z]+", lambda name: before + name[0] + after, atom, count=1)


def literal(rng, constraint):
    sign = rng.choice(["", "", "not ", "not not "])
    kind = rng.random()
    if kind < 0.25:
        return f"{sign or ('' if constraint else 'not ')}&tel{{ {formula(rng, 2)} }}"
    if kind < 0.3:
        return f"not &del{{ {rng.choice(['* &true', '&true ;; ? a', '* (a + b)'])} {rng.choice(['.>?', '.>*'])} b }}"
    if kind < 0.4:
        return sign + rng.choice(["&initial", "&final"])
    if kind < 0.45:
        return f"1 {{ 'a; b; _p(1) }} {rng.choice([1, 2])}"
    shifts = [("", ""), ("'", ""), ("''", ""), ("_", "")] + ([("", "'"), ("", "''")] if constraint else [])
    return sign + shifted(rng.choice(ATOMS), *rng.choice(shifts))


def rule(rng):
    atom, other = rng.sample(ATOMS, 2)
    heads = ["", "", atom, f"{{ {atom} }}", f"{atom} ; {other}", shifted(atom, after="'"), shifted(atom, after="''")]
    head = rng.choice([*heads, f"not {atom}", "&final"])
    body = ", ".join(literal(rng, head == "") for _ in range(rng.choice([1, 2, 2])))
    return f"#program {rng.choice(['initial', 'dynamic', 'always', 'always', 'final'])}.\n{head} :- {body}.\n"


def random_program(seed):
    rng = random.Random(seed)
    shows = "#show a/0. #show b/0. #show p/1. #show -c/0.\n"
    return shows + "#program always.\n{ a; b }.\n" + "".join(rule(rng) for _ in range(rng.randint(1, 4)))


def telingo_models(program, steps):
    control = clingo.Control(["0", "--warn=none", "--opt-mode=ignore"])
    with clingo.ast.ProgramBuilder(control) as builder:
        future, parts = telingo.transformers.transform([program], builder.add)
    models = [[] for _ in range(steps)]

    def keep(model, step):
        models[step].append(sorted(str(atom) for atom in model.symbols(shown=True) if not atom.name.startswith("__")))

    telingo.imain(control, future, parts, keep, imin=steps, imax=steps)
    return [sorted(found) for found in models]


def our_models(program, steps):
    options = ["0", "--outf=2", f"--imin={steps}", f"--imax={steps}", "--opt-mode=ignore", "--verify"]
    done = run([*NATIVE, "solve", *options], input=program)
    assert done.returncode in (20, 30), done.stderr
    return [sorted(sorted(w["Value"]) for w in call.get("Witnesses", [])) for call in json.loads(done.stdout)["Call"]]


@pytest.mark.parametrize("seed", range(200))
def test_random_programs(seed):
    program = random_program(seed)
    assert our_models(program, 4) == telingo_models(program, 4), program


@pytest.mark.parametrize("path", sorted((ROOT / "examples" / "telingo").glob("*.lp")), ids=lambda path: path.name)
def test_examples(path):
    models = our_models(path.read_text(), 9)
    assert any(models)
    assert models == telingo_models(path.read_text(), 9)


def test_states_are_printed_as_by_telingo():
    path = ROOT / "examples" / "telingo" / "river.lp"

    def answers(command):
        output = run([*command, path, "0"]).stdout
        return sorted(re.findall(r"^ State 0:.*\n(?: .*\n)*", output, re.MULTILINE))

    assert len(answers([*NATIVE, "solve"])) == 2
    assert answers([*NATIVE, "solve"]) == answers([sys.executable, "-m", "telingo"])
