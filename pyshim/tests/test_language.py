"""The language is the same whether clingo parses the program or delingo does."""

import clingo
import clingo.ast
import pytest
from conftest import all_models

import delingo


def models_of(program, horizon, rewrite):
    control, theory = clingo.Control(["0", "-c", f"horizon={horizon}"]), delingo.Theory()
    theory.register(control)
    if rewrite:
        with clingo.ast.ProgramBuilder(control) as builder:
            clingo.ast.parse_string(program, lambda statement: theory.rewrite_ast(statement, builder.add))
    else:
        control.add(program)
    control.ground([("base", [])])
    theory.prepare(control)
    return all_models(control)


either_parser = pytest.mark.parametrize("rewrite", [False, True])


@either_parser
@pytest.mark.parametrize("name", ["tel", "del"])
def test_equivalence(name, rewrite):
    assert models_of(f"{{ a(0); b(0) }}. :- not &{name}{{ a <-> b }}.", 0, rewrite) == [[], ["a(0)", "b(0)"]]


@either_parser
@pytest.mark.parametrize(
    ("formula", "ours"),
    [
        ("&tel{ <> a }", ">? f"),
        ("&tel{ [] <> a }", ">* f"),
        ("&tel{ >* not a }", "~ f"),
        ("&tel{ a && b }", "f & g"),
        ("&tel{ a <-- b }", "f <- g"),
        ("&del{ >* a }", "* &t .>* f"),
        ("&del{ a* .>? b }", "* p"),
    ],
)
def test_other_notations_get_our_spelling(formula, ours, rewrite):
    with pytest.raises(delingo.Error) as refusal:
        models_of(f"{{ a(0); b(0) }}. :- not {formula}.", 0, rewrite)
    assert ours in str(refusal.value)
