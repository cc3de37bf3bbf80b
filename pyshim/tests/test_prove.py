"""`delingo.prove`."""

import pytest

import delingo

GATE = "#program dynamic. { push }. ajar :- push. ajar :- 'ajar."


def test_a_proof_names_its_method(tmp_path):
    (tmp_path / "pushed.lp").write_text(":- not &tel{ >* (ajar -> <? push) }.")
    report = delingo.prove(program=GATE, property=tmp_path / "pushed.lp")
    assert report.holds and report.counterexample is None and report["Vacuous"] is False
    assert report["Method"] in str(report) and report["Method"] in report._repr_html_()


def test_a_counterexample_is_a_plan_with_a_timeline():
    report = delingo.prove(program=GATE, ltlf="G(ajar -> push)")
    assert [sorted(map(str, state)) for state in report.counterexample.states] == [[], ["ajar", "push"], ["ajar"]]
    assert [violation.time for violation in report.violations] == [2]
    assert "broken here" in report._repr_html_()


def test_a_property_is_needed():
    with pytest.raises(TypeError, match="needs property"):
        delingo.prove(program=GATE)
