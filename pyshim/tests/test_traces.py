"""The traces that `check` and `accepts` take, and the verdicts on many cases."""

import itertools
import pickle
import random
import re

import clingo
import pytest
from conftest import NATIVE, run
from flloat.parser.ldlf import LDLfParser

import delingo

LOG = "case,activity\n<b>,order\n<b>,ship\nlate,order\n"
SHIPS = "G(order -> F ship)"


@pytest.mark.parametrize("name", ["Send bill", "Send", "send", "at(1,b)", "x > 1", 'a "b"', "größe"])
def test_check_and_accepts_agree_on_each_spelling(name):
    string = clingo.String(name)
    (automaton,) = delingo.translate(ltlf=f"F {string}")
    for spelling in [name, string, str(string), f"{{{name}}}", f" {name} "]:
        for trace, expected in [([[], [spelling]], True), ([{spelling: True}], True), ([{spelling: False}], False)]:
            assert automaton.accepts(trace) == expected == delingo.check(ltlf=f"F {string}", trace=trace).holds


@pytest.mark.parametrize(
    ("trace", "error"),
    [
        ([{"Go"}], delingo.Error),
        ([{"go("}], delingo.Error),
        ([{"~go"}], delingo.Error),
        ([[1]], TypeError),
        ([{"go": "0"}], TypeError),
        (["go"], TypeError),
        ({frozenset({"go"})}, TypeError),
    ],
)
def test_both_refuse_what_is_no_trace(trace, error):
    (automaton,) = delingo.translate(formula="go")
    with pytest.raises(error):
        automaton.accepts(trace)
    with pytest.raises(error):
        delingo.check(formula="go", trace=trace)


def test_accepts_notices_slips():
    (automaton,) = delingo.translate(ltlf="F go")
    with pytest.raises(delingo.Error, match="has its time"):
        automaton.accepts([[], ["go(1)"]])
    with pytest.warns(delingo.ProgramWarning, match="the trace has Go"):
        assert not automaton.accepts([["Go"]])


def test_cases_are_a_typed_list(write):
    path = write(LOG, "log.csv")
    report = delingo.check(ltlf=SHIPS, trace=path)
    assert [(case.name, case.holds, case.horizon) for case in report.cases] == [("<b>", True, 1), ("late", False, 0)]
    assert [(v.instance, v.time, v.ended_early) for v in report.cases[1].violations] == [(SHIPS, None, True)]
    assert [bool(case) for case in report.cases] == [True, False]
    assert "&lt;b&gt;" in report.cases._repr_html_() and "1 of 2 cases" in report._repr_html_()
    assert pickle.loads(pickle.dumps(report)).cases == report.cases
    assert delingo.check(ltlf=SHIPS, trace=path, case="<b>").holds
    assert len(delingo.check(ltlf=SHIPS, trace=[path, str(write("order(0).", "one.lp"))]).cases) == 3
    assert [case.name for case in delingo.check(ltlf=SHIPS, trace={7: [{"order"}]}).cases] == ["7"]


def test_a_report_prints_as_the_command_does(write):
    program, trace = write("{ a(0..horizon) }. :- not &tel{ >? a }. :- &tel{ >? a }."), write("a(1).", "trace.lp")
    for report, arguments in [
        (delingo.check(program, trace=trace), ["check", "--trace", trace]),
        (delingo.sat(program, all_conflicts=True), ["sat", "--all"]),
        (delingo.why(program, horizon=1), ["why", "--horizon=1"]),
    ]:
        printed = run([*NATIVE, *arguments, program]).stdout
        assert re.sub("Time .*", "", f"{report}\n") == re.sub("Time .*", "", printed)
        with pytest.warns(UserWarning, match="true whatever its result"):
            assert report


def test_a_violation_shows_its_timeline():
    markup = delingo.check(ltlf="G !stop", trace=[[], ["stop"]])._repr_html_()
    assert re.search('title="broken here">1</th>.*>stop</code></td><td></td><td[^>]*>&#9679;', markup)


def ldlf(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "tt", "ff", "end", "last"])
    left, right, way = ldlf(rng, depth - 1), ldlf(rng, depth - 1), path(rng, depth)
    return rng.choice(
        [
            f"!{left}",
            f"({left} {rng.choice(['&', '|', '->', '<->'])} {right})",
            *[f"<{way}>{left}", f"[{way}]{left}"] * 2,
        ]
    )


def path(rng, depth):
    step = rng.choice(["a", "!b", "true", "a & b", "a | !b"])
    if depth == 0:
        return step
    left, right = path(rng, depth - 1), path(rng, depth - 1)
    # flloat does not come to an end on a star whose path can stay in place.
    loop = f"({rng.choice([step, f'{left} ; {step}', f'{step} ; {left}'])})*"
    return rng.choice([step, f"?{ldlf(rng, depth - 1)}", f"({left} ; {right})", f"({left} + {right})", loop])


def test_ldlf_agrees_with_flloat():
    rng, parse, verdicts = random.Random(1), LDLfParser(), []
    letters = [{"a": a, "b": b} for a in (False, True) for b in (False, True)]
    traces = [list(trace) for length in (1, 2, 3) for trace in itertools.product(letters, repeat=length)]
    for _ in range(150):
        text = ldlf(rng, rng.choice([1, 2, 2, 3]))
        theirs, (ours,) = parse(text), delingo.translate(ldlf=text)
        for trace in rng.sample(traces, 12) + traces[:4]:
            verdicts.append(theirs.truth(trace, 0))
            assert ours.accepts(trace) == verdicts[-1], (text, trace)
        assert delingo.check(ldlf=text, trace=trace).holds == verdicts[-1], (text, trace)
    assert 0.3 < sum(verdicts) / len(verdicts) < 0.7
