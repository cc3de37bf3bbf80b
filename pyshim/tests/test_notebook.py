import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import nbformat
import pytest
from conftest import ROOT
from nbclient import NotebookClient

import delingo

MARKUP = "<img src=x onerror=alert(1)>&amp; $x$"
ATOM = f'say("{MARKUP}")'


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.code = [], []
        self.feed(markup)

    def handle_starttag(self, tag, _attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        if self.tags[-1] == "code":
            self.code.append(data)


def test_the_example_runs_in_a_kernel(monkeypatch, tmp_path):
    # Kernels that the user has installed would hide the one of this Python.
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_PATH", f"{sys.prefix}/share/jupyter")
    notebook = nbformat.read(ROOT / "examples" / "notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    shown = [output["data"] for output in outputs if "data" in output]
    pages = "".join(data.get("text/html", "") for data in shown)
    assert all(part in pages for part in ["Horizon 3", "Minimal conflict", "Near miss", "VIOLATED"])
    assert any("image/svg+xml" in data for data in shown)


def test_users_text_stays_text(write):
    choice, wanted = f'{{ say("{MARKUP}",0) }}. note("{MARKUP}").', f":- not &tel{{ {ATOM} }}."
    file = write(f"{choice} {wanted} :- &tel{{ {ATOM} }}.", "<img>.lp")
    for result in [
        delingo.plan(program=choice + wanted, horizon=0),
        delingo.sat(file),
        delingo.why(file, horizon=0),
        delingo.check(file, trace_text=f'say("{MARKUP}",0).'),
    ]:
        page = Page(result._repr_html_())
        assert "img" not in page.tags
        assert any(ATOM in text for text in page.code)
    picture = ElementTree.fromstring(delingo.translate(program=wanted)[0]._repr_mimebundle_()["image/svg+xml"])
    assert any(ATOM in text for text in picture.itertext())


def test_a_timeline_marks_the_right_cells():
    (plan,) = delingo.plan(program="a(0;horizon). b(horizon-1).", horizon=2).plans
    table = ElementTree.fromstring(f"<page>{plan._repr_html_()}</page>").find(".//tbody")
    assert [["".join(cell.itertext()) for cell in row] for row in table] == [["a", "●", "", "●"], ["b", "", "●", ""]]


@pytest.mark.parametrize("program", ["a(1..500,horizon).", "a(0..horizon)."])
def test_large_plans_are_cut_and_say_so(program):
    markup = delingo.plan(program=program, horizon=150 if "500" in program else 5000)._repr_html_()
    assert len(markup) < 500_000
    assert " more " in markup


def test_a_large_automaton_says_that_it_is_not_drawn():
    assert "too large to draw" in delingo.translate(formula="&t ^ 400 .>? a")[0]._repr_mimebundle_()["text/html"]
