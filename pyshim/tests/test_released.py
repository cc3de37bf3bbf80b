"""What has been released for Python and C keeps working. Additions pass; add them here at each release."""

import ctypes
import inspect
import os
import re
import shlex
from pathlib import Path

import pytest
from conftest import ROOT, run

import delingo

SIGNATURES = {
    "solve": "control, horizon=None, max_horizon=None, on_model=None, "
    "*, on_horizon=None, files=(), assumptions=(), **options",
    "sat": "files=(), *, program='', horizon=None, max_horizon=None, constants=None, horizon_const='horizon', budget=0",
    "check": "files=(), *, trace, program='', horizon=None, constants=None, horizon_const='horizon', budget=0",
    "Theory.__init__": "self",
    "Theory.__enter__": "self",
    "Theory.version": "self",
    "Theory.configure": "self, key, value",
    "Theory.register": "self, control",
    "Theory.rewrite_ast": "self, stm, add",
    "Theory.prepare": "self, control, horizon=None",
    "Theory.on_statistics": "self, step, accu",
    "Theory.close": "self",
}

# C refuses a second declaration that differs from the first.
DECLARATIONS = """
typedef char const *delingo_string_t;
typedef delingo_string_t const *delingo_strings_t;
typedef bool (*delingo_ast_callback_t)(clingo_ast_t *, void *);
_Static_assert(DELINGO_HORIZON_CONSTANT == -2147483647 - 1, "");
void delingo_version(int *, int *, int *);
bool delingo_create(delingo_theory_t **);
bool delingo_destroy(delingo_theory_t *);
bool delingo_configure(delingo_theory_t *, delingo_string_t, delingo_string_t);
bool delingo_register(delingo_theory_t *, clingo_control_t *);
bool delingo_rewrite_ast(delingo_theory_t *, clingo_ast_t *, delingo_ast_callback_t, void *);
bool delingo_prepare(delingo_theory_t *, clingo_control_t *, int);
bool delingo_on_statistics(delingo_theory_t *, clingo_statistics_t *, clingo_statistics_t *);
bool delingo_start(delingo_theory_t *, clingo_control_t *, delingo_strings_t, size_t, delingo_string_t, int *);
bool delingo_advance(delingo_theory_t *, unsigned, int *);
bool delingo_sat(delingo_string_t, int *, char **);
bool delingo_check(delingo_string_t, int *, char **);
void delingo_free(char *);
int delingo_main(delingo_strings_t, size_t, delingo_strings_t, size_t);
"""
SYMBOLS = re.findall(r"(delingo_\w+)\(", DECLARATIONS)


@pytest.mark.parametrize(("name", "parameters"), SIGNATURES.items())
def test_python_calls_keep_their_meaning(name, parameters):
    released = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    current = dict(inspect.signature(eval(name, vars(delingo))).parameters)
    places = list(current)
    for place, old in enumerate(released.values()):
        new = current.pop(old.name)
        assert old.default in (new.default, old.empty)
        assert new.kind == old.kind or (old.kind, new.kind) == (old.KEYWORD_ONLY, old.POSITIONAL_OR_KEYWORD)
        assert old.kind != old.POSITIONAL_OR_KEYWORD or places[place] == old.name
    for added in current.values():
        assert added.default is not added.empty or added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)


def test_python_names():
    assert {"Error", "Theory", "check", "sat", "solve"} <= set(delingo.__all__)
    assert issubclass(delingo.Error, RuntimeError)
    assert hasattr(delingo.Theory, "__exit__")


def test_header_declares_the_same_functions(write):
    uses = "".join(f"(void){symbol};" for symbol in SYMBOLS)
    source = write(f'#include "delingo.h"\nvoid use(void) {{ {uses} }}\n{DECLARATIONS}', "user.c")
    compiler = shlex.split(os.environ.get("CC", "cc"))
    done = run([*compiler, "-std=c11", "-fsyntax-only", "-I", ROOT / "cgo" / "libdelingo", source])
    assert done.returncode == 0, done.stderr


def test_library_exports_the_same_symbols():
    library = ctypes.CDLL(str(Path(delingo.__file__).with_name("libdelingo.so")))
    assert len(SYMBOLS) == 14
    assert [symbol for symbol in SYMBOLS if not hasattr(library, symbol)] == []
