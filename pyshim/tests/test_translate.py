import copy
import gc
import itertools
import pickle

import clingo
import pytest
from conftest import CONSTRAINT, FIXED, NATIVE, run

import delingo

LETTERS = [set(), {"a"}, {"b"}, {"a", "b"}]
TRACES = [trace for length in range(4) for trace in itertools.product(LETTERS, repeat=length)]


def runs(automaton, state, trace):
    """Run the automaton from its listed transitions alone."""
    if not trace:
        return automaton.states[state].final
    return any(
        step.source == state
        and step.true <= trace[0]
        and not step.false & trace[0]
        and step.last in (None, len(trace) == 1)
        and all(runs(automaton, target, trace[1:]) for target in step.targets)
        for step in automaton.transitions
    )


@pytest.mark.parametrize("to", ["dfa", "nfa", "afw", "afw-meta"])
def test_automata_accept_the_right_traces(to):
    (automaton,) = delingo.translate(program=CONSTRAINT, to=to)
    assert sorted(automaton.atoms) == ["a", "b"]
    for trace in TRACES:
        expected = len(trace) > 1 and "a" in trace[1] and all("b" in letter for letter in trace)
        assert automaton.accepts(trace) == runs(automaton, automaton.initial, trace) == expected, trace
    assert automaton.accepts(delingo.plan(program=FIXED).plans[0])


@pytest.mark.parametrize("form", ["facts", "json", "hoa", "dot", "svg"])
def test_exports_are_the_commands(form):
    (automaton,) = delingo.translate(ltlf="G(a -> F b)")
    assert (
        automaton.export(form)
        == run([*NATIVE, "translate", "--ltlf=G(a -> F b)", "--to=dfa", f"--format={form}"]).stdout
    )


def test_atoms_are_strings_or_symbols():
    (automaton,) = delingo.translate(formula='&tel{ at(1,"a b") }')
    for atom in ['at(1,"a b")', 'at( 1, "a b" )', clingo.parse_term('at(1,"a b")')]:
        assert automaton.accepts([[atom, "other"]])
    with pytest.warns(delingo.ProgramWarning, match="the trace has"):
        assert not automaton.accepts([['at(1,"ab")']])
    with pytest.raises(TypeError, match="set of atoms"):
        automaton.accepts(["a", "b"])


def test_the_programs_letters():
    program = "{ a(T); b(T) } 1 :- T = 0..horizon. :- not &tel{ >? (a & b) }."
    assert len(delingo.translate(program=program)[0].states) == 2
    assert len(delingo.translate(program=program, program_letters=True, horizon=2)[0].states) == 1


def test_copies_work_and_pickling_is_refused():
    copied = copy.deepcopy(delingo.translate(formula="a"))
    gc.collect()
    assert copied[0].accepts([{"a"}])
    with pytest.raises(TypeError, match="export"):
        pickle.dumps(copied)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"formula": "a & &t"}, "^<formula>:1:"),
        ({"formula": "a", "program": "b."}, "not both"),
        ({"formula": "a", "to": "tseitin"}, "not automata"),
        ({"formula": "a", "to": "bdd"}, "unknown target"),
        ({"formula": "&t ^ 9 .>? a", "max_states": 5}, "budget of 5 states"),
        ({"formula": "&tel{ >? (a & 40 > &final) }", "max_states": 10**7, "time_limit": 0.1}, "time limit"),
    ],
)
def test_errors(arguments, message):
    with pytest.raises(delingo.Error, match=message):
        delingo.translate(**arguments)


def test_a_time_point_may_map_atoms_to_truth_values() -> None:
    (automaton,) = delingo.translate(ltlf='a & !b & "x > 1"')
    assert automaton.accepts([{"a": True, "b": False, "x > 1": True}])
    assert not automaton.accepts([{"a": False, "b": False, '"x > 1"': True}])


def test_automata_come_in_the_order_of_the_source():
    automata = delingo.translate(program=":- not &tel{ z }. :- not &tel{ y }.\n:- not &del{ x }.")
    assert [automaton.formula for automaton in automata] == ["z", "y", "x"]
