"""delingo beside the real clingo-dl and clingcon."""

import json
import pickle
import random

import clingo
import pytest
from clingcon import ClingconTheory
from clingo import ast
from clingodl import ClingoDLTheory
from conftest import MODULE, NATIVE, ROOT, atoms, run

import delingo

pytestmark = pytest.mark.filterwarnings("ignore::delingo.ProgramWarning")

# Each task takes 4, a break takes 1, and two tasks must be done by 9 with a break between them.
DAY = """
#program dynamic.
{ task }.
&diff{ clock(__t-1) - clock(__t) } <= -4 :- task.
&diff{ clock(__t-1) - clock(__t) } <= -1 :- not task.
#program always.
&diff{ clock(__t) - 0 } <= limit.
#program initial.
#const limit = 9.
&diff{ 0 - clock(0) } <= 0.
:- not &tel{ >? (task & > >? task) }.
:- not &tel{ >* (task -> >: ~ task) }.
"""
CLOCKS = {"clock(0)": 0, "clock(1)": 4, "clock(2)": 5, "clock(3)": 9}


def named(assignment):
    return {str(variable): value for variable, value in assignment.items()}


def test_a_plan_has_its_assignment():
    (plan,) = delingo.plan(program=DAY, theories=[ClingoDLTheory]).plans
    assert named(plan.assignment) == CLOCKS
    assert str(plan).endswith("3: task\nAssignment: clock(0)=0 clock(1)=4 clock(2)=5 clock(3)=9")
    assert pickle.loads(pickle.dumps(plan)) == plan
    assert not delingo.plan(program=DAY, theories=[ClingoDLTheory], constants={"limit": 8}, max_horizon=6)


def test_solve_takes_theories(write):
    control, found = clingo.Control(), []

    def keep(model):
        found.append({str(pair.arguments[0]): pair.arguments[1].number for pair in model.symbols(theory=True)})

    assert delingo.solve(control, files=write(DAY), theories=[ClingoDLTheory], on_model=keep).satisfiable
    assert found == [CLOCKS]
    assert control.solve().satisfiable


def test_the_command_takes_theories(write):
    file = write(DAY)
    printed = run([*MODULE, "solve", file, "--theory", "clingodl"]).stdout
    assert "\nAssignment:\nclock(0)=0 clock(1)=4 clock(2)=5 clock(3)=9\n" in printed
    for command in ("solve", "why"):
        done = run([*MODULE, command, file, "--theory=clingodl:ClingoDLTheory", "--outf=2"])
        assert json.loads(done.stdout)["Call"][-1]["Witnesses"][0]["Assignment"] == CLOCKS
    for command, name, message in [(NATIVE, "clingodl", "pip install"), (MODULE, "json", "json:CLASS")]:
        done = run([*command, "solve", file, "--theory", name])
        assert done.returncode == 65 and message in done.stderr


def test_why_switches_constraints_that_have_other_atoms():
    program = """
        { a(0..horizon) }. &dom{ 0..9 } = x. &sum{ x } >= 5 :- a(1).
        :- not &tel{ > a }.
        :- &sum{ x } > 3, &tel{ >? a }.
        :- not &tel{ a }."""
    report = delingo.why(program=program, horizon=1, theories=[ClingconTheory])
    assert report.satisfiable is False
    assert [constraint.line for constraint in report.conflict] == [3, 4]
    assert set(named(report.near_miss.assignment)) == {"x"}
    rules = "&dom{ 0..9 } = x.\n:- &sum{ x } > 3.\n:- &sum{ x } > 8.\n:- not &sum{ x } > 5."
    report = delingo.why(program=rules, horizon=0, theories=[ClingconTheory])
    assert [constraint.line for constraint in report.conflict] == [2, 4]


def test_an_objective_of_clingcon_leaves_the_conflict_minimal():
    program = """
        { a(0); b(0); c(0) }. &dom{ 0..9 } = x. &minimize{ x }. &sum{ x } >= 5 :- a(0).
        :- not &tel{ a }.
        :- not &tel{ c }.
        :- not &tel{ a -> b }.
        :- not &tel{ ~ b }."""
    report = delingo.why(program=program, horizon=0, theories=[ClingconTheory])
    assert [constraint.line for constraint in report.conflict] == [3, 5, 6]


# A walker goes along a line, but only through the gates that the theory's atoms open.
STEP = """
{{ go(-1,{t}); go(1,{t}) }} 1 :- {when}.
at(P+D,{t}) :- at(P,{t}-1), go(D,{t}), P+D = 0..6, open({t}).
at(P,{t}) :- at(P,{t}-1), not go(_,{t}), {when}.
:- go(_,{t}), not at(_,{t}).
open({t}) :- {opening}, {when}.
{effect}
"""


def random_walk(rng, atom):
    """Return the rules of a step, and the goal."""
    bound = rng.randrange(2, 9)
    opening = rng.choice(["{atom}{{ x({t}) - 0 }} <= {bound}", "not {atom}{{ x({t}) - 0 }} > {bound}"])
    effects = [
        "{atom}{{ x({t}-1) - x({t}) }} <= -1 :- go(1,{t}).",
        "{atom}{{ x({t}) - x({t}-1) }} <= 1 :- {when}.",
        ":- {atom}{{ x({t}-1) - x({t}) }} > 0, {when}.",
    ]
    step = STEP.replace("{opening}", opening).replace("{effect}", " ".join(rng.sample(effects, rng.randrange(4))))
    return lambda t, when: step.format(t=t, when=when, atom=atom, bound=bound), rng.randrange(3, 7)


def plain_models(text, theory, horizon):
    control = clingo.Control(["0", f"-chorizon={horizon}", "--project", "-Wnone"])
    theory.register(control)
    with ast.ProgramBuilder(control) as builder:
        ast.parse_string(text, lambda statement: theory.rewrite_ast(statement, builder.add))
    control.ground([("base", [])])
    theory.prepare(control)
    models = set()
    control.solve(on_model=lambda model: models.add(tuple(atoms(model))))
    return models


@pytest.mark.parametrize("seed", range(16))
def test_plans_are_those_of_the_theory_without_formulas(seed):
    theory, atom = [(ClingoDLTheory, "&diff"), (ClingconTheory, "&sum")][seed % 2]
    step, goal = random_walk(random.Random(seed), atom)
    start = f"at(0,0). {atom}{{ x(0) - 0 }} = 0. #show at/2. #show go/2.\n"
    fixed = start + step("T", "T = 1..horizon")
    expected, last = (None, set()), 8
    for horizon in range(last + 1):
        by_rules = f":- not at({goal},_). :- at({goal},horizon). :- go(1,1)."
        if models := plain_models(fixed + by_rules, theory(), horizon):
            expected = horizon, models
            break
    formulas = f":- not &tel{{ >? at({goal}) & >> ~ at({goal}) & >: ~ go(1) }}.\n"
    for program in (formulas + fixed, formulas + start + "#program step(t).\n" + step("t", "t > 0")):
        found = delingo.plan(program=program, theories=[theory], models=0, max_horizon=last, options="--project")
        assert (found.horizon, {tuple(sorted(map(str, plan.symbols))) for plan in found.plans}) == expected
        for search in ("shortest", "anytime"):
            found = delingo.plan(program=program, theories=[theory], max_horizon=last, search=search)
            assert found.horizon == expected[0]
            assert not found or tuple(sorted(map(str, found.plans[0].symbols))) in expected[1]


class Gift:
    """A theory that derives an atom of the program, which no statement shows."""

    def register(self, control):
        control.add("step", ["t"], "gift(t) :- t = 7.")

    def rewrite_ast(self, statement, add):
        add(statement)

    def prepare(self, control):
        pass

    def on_model(self, model):
        pass


def test_nothing_is_inferred_from_the_text_if_a_theory_may_add_rules():
    program = ":- not &tel{ >? gift }. #defined gift/1. #program step(t). { wait(t) }."
    assert delingo.plan(program=program).satisfiable is False
    assert delingo.plan(program=program, theories=[Gift]).horizon == 7


@pytest.mark.parametrize("method", ["register", "rewrite_ast", "prepare", "on_model"])
def test_what_a_theory_raises_reaches_the_caller(method, write):
    broken = type("Broken", (Gift,), {method: lambda *_: 1 / 0})
    with pytest.raises(ZeroDivisionError):
        delingo.plan(program="a(0).", theories=[broken])
    with pytest.raises(ZeroDivisionError):
        delingo.solve(clingo.Control(), 0, files=write("a(0)."), theories=[broken])


def test_a_theory_serves_one_control():
    theory = ClingoDLTheory()
    for theories in ([theory], [lambda: theory], ClingoDLTheory, [dict]):
        with pytest.raises(TypeError):
            delingo.plan(program="{ a(0..horizon) }. :- not &tel{ > a }.", theories=theories)


def test_a_missing_theory_is_named_as_the_cause(write):
    with pytest.raises(delingo.Error, match="theories="):
        delingo.plan(program=DAY)
    control, theory = clingo.Control(), ClingoDLTheory()
    theory.register(control)
    with pytest.raises(delingo.Error, match="theories="):
        delingo.solve(control, files=write(DAY))


def test_clingo_dl_on_two_threads_outlasts_a_search_that_takes_turns():
    clocks = "#program step(t). &diff{ clock(t-1) - clock(t) } <= -2."
    for _ in range(8):
        found = delingo.plan(
            ROOT / "examples" / "hanoi.lp", clocks, constants={"disks": 5}, theories=[ClingoDLTheory], options="-t2"
        )
        assert named(found.plans[0].assignment)["clock(31)"] == 62
