"""benchmarks/pddl.py keeps the meaning of PDDL3. The expected plans are worked out from its definitions."""

import itertools
import sys
import tarfile

import pytest
from conftest import ROOT, run

import delingo

DOMAIN = """
(define (domain house) (:types hall - room) (:predicates (lit ?r - room) (wired ?r - room))
  ; A hall is a room too.
  (:action switch-on :parameters (?r - room) :precondition (and (wired ?r) (not (lit ?r))) :effect (lit ?r))
  (:action switch-off :parameters (?r - room) :precondition (lit ?r) :effect (and (not (lit ?r)))))"""
PROBLEM = """
(define (problem night) (:domain house) (:objects A t - room b - hall cellar)
  (:init (wired a) (wired b) (lit t) (wired cellar)) (:goal {goal}) (:constraints (and {constraint})))"""


def convert(folder, goal, constraint, domain=DOMAIN):
    (folder / "Benchmarks-ICAPS-2021").mkdir()
    with tarfile.open(folder / "Benchmarks-ICAPS-2021/pddl3_systems.tar.xz", "w:xz") as archive:
        for name, text in {"domain": domain, "p01": PROBLEM.format(goal=goal, constraint=constraint)}.items():
            (folder / name).write_text(text)
            archive.add(folder / name, f"pddl3_systems/house_pddl3/pddl3/{name}.pddl")
    return run([sys.executable, ROOT / "benchmarks/pddl.py", folder])


def traces(steps):
    """Each step switches one room or none. The room t has no wire, and so only goes dark."""
    for switched in itertools.product([set(), {"a"}, {"b"}, {"t"}], repeat=steps):
        if switched.count({"t"}) < 2:
            yield list(itertools.accumulate(switched, set.symmetric_difference, initial={"t"}))


CONSTRAINTS = {
    "(always (imply (lit a) (lit b)))": lambda trace: all("b" in s for s in trace if "a" in s),
    "(sometime (forall (?r - room) (lit ?r)))": lambda trace: {"a", "b", "t"} in trace,
    "(forall (?r - hall) (sometime (lit ?r)))": lambda trace: any("b" in s for s in trace),
    "(at-most-once (exists (?r - room) (and (lit ?r) (not (= ?r t)))))": lambda trace: (
        sum(lit for lit, _ in itertools.groupby(bool(s - {"t"}) for s in trace)) < 2
    ),
    "(sometime-before (lit a) (or (lit b) (not (lit t))))": lambda trace: all(
        any("b" in e or "t" not in e for e in trace[:i]) for i, s in enumerate(trace) if "a" in s
    ),
    "(sometime-before (lit a) (lit a))": lambda trace: not any("a" in s for s in trace),
    "(sometime-after (lit a) (lit b))": lambda trace: all(
        any("b" in later for later in trace[i:]) for i, s in enumerate(trace) if "a" in s
    ),
}


@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_a_constraint_allows_the_plans_of_its_definition(tmp_path, constraint):
    assert convert(tmp_path, "(not (lit b))", constraint).returncode == 0
    result = delingo.plan([str(tmp_path / "pddl3/house-01.lp")], horizon=4, models=0)
    assert len(result.plans) == sum("b" not in trace[-1] and CONSTRAINTS[constraint](trace) for trace in traces(4))


def test_only_independent_actions_share_a_step(tmp_path):
    goal = "(and (lit a) (lit b) (not (lit t)))"
    for name, domain, steps in (("free", DOMAIN, 1), ("tied", DOMAIN.replace("(wired ?r) (not", "(lit t) (not"), 2)):
        (tmp_path / name).mkdir()
        assert convert(tmp_path / name, goal, "", domain).returncode == 0
        assert delingo.plan([str(tmp_path / name / "pddl3-parallel/house-01.lp")]).horizon == steps
        assert delingo.plan([str(tmp_path / name / "pddl3/house-01.lp")]).horizon == 3


def test_what_is_not_supported_is_refused(tmp_path):
    done = convert(tmp_path, "(lit a)", "(within 3 (lit a))")
    assert (done.returncode, done.stderr) == (1, "error: the constraint `within` is not supported\n")
