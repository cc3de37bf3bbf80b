"""Solve a delingo program with telingo's translation, and print clingo's JSON.

    telingo_runner.py FILE... --horizon=H|A..B|A.. [CLINGO-OPTIONS]

As in the paper, telingo translates the ground theory atoms of a plain program, so
both systems ground the same rules. Options other than -c, -n and -t need "=".
"""

from __future__ import annotations

import argparse
import itertools
import json
import os
import re
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

import clingo
import telingo
from clingo import ast
from telingo import theory, transformers

TEMPORAL = ("del", "tel")
# clingo's lexer takes a run such as ";;&" for one operator.
DEL_OPERATOR = re.compile(r"\.>[?*]|;;|.")
# telingo recurses through the formula once for each time point.
RECURSION_LIMIT = 10_000_000


class StepRewriter(ast.Transformer):
    """Spells the step &t as telingo does."""

    def visit_TheoryUnparsedTermElement(self, element: ast.AST) -> ast.AST:
        operators = [part for run in element.operators for part in DEL_OPERATOR.findall(run)]
        term = self(element.term)
        if operators[-1:] == ["&"] and str(term) == "t":
            term = ast.SymbolicTerm(term.location, clingo.Function("true"))
        return element.update(operators=operators, term=term)


class AtomRewriter(ast.Transformer):
    """Anchors each temporal atom at time 0, unless it has a time."""

    def visit_TheoryAtom(self, atom: ast.AST) -> ast.AST:
        if atom.term.name == "del":
            atom = atom.update(elements=[StepRewriter()(element) for element in atom.elements])
        if atom.term.name in TEMPORAL and not atom.term.arguments:
            atom = atom.update(term=atom.term.update(arguments=[ast.SymbolicTerm(atom.location, clingo.Number(0))]))
        return atom


def load(files: Sequence[str]) -> list[ast.AST]:
    """Return telingo's own grammars, followed by the rewritten program."""
    statements: list[ast.AST] = []
    transformers.transform([""], statements.append)
    statements = [s for s in statements if s.ast_type == ast.ASTType.TheoryDefinition]

    def add(statement: ast.AST) -> None:
        if statement.ast_type == ast.ASTType.TheoryDefinition and statement.name in TEMPORAL:
            return
        # Visiting every rule from Python would cost telingo time that is not its own.
        statements.append(AtomRewriter()(statement) if "&" in str(statement) else statement)

    # delingo reads files in the order given, and clingo's parser starts from the last.
    ast.parse_files(list(reversed(files)), add)
    return statements


class Search:
    """Tries horizons in turn, and adds up what they cost."""

    def __init__(self, statements: list[ast.AST], options: list[str]) -> None:
        self.statements = statements
        self.options = options
        self.seconds = {"Ground": 0.0, "Translate": 0.0, "Solve": 0.0}
        self.core: Counter[str] = Counter()
        self.calls: list[dict[str, int]] = []
        self.statistics: dict[str, Any] = {}

    @contextmanager
    def timing(self, phase: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds[phase] += time.perf_counter() - start

    def control(self, options: list[str], extra: str) -> clingo.Control:
        control = clingo.Control([*options, *self.options])
        with ast.ProgramBuilder(control) as builder:
            for statement in self.statements:
                builder.add(statement)
            ast.parse_string(extra, builder.add)
        return control

    def solve(self, control: clingo.Control, translator: theory.Theory, horizon: int) -> clingo.SolveResult:
        with self.timing("Translate"):
            translator.translate(horizon, control)
        with self.timing("Solve"):
            result = control.solve()
        self.calls.append({"Horizon": horizon})
        self.statistics = control.statistics
        for name in ("Choices", "Conflicts"):
            self.core[name] += int(self.statistics["solving"]["solvers"][name.lower()])
        return result

    def afresh(self, first: int) -> Iterator[clingo.SolveResult]:
        for horizon in itertools.count(first):
            with self.timing("Ground"):
                control = self.control(["-c", f"horizon={horizon}"], "__initial(0). __final(horizon).")
                control.ground([("base", [])])
            # Kept, as freeing the last horizon's formulas would only cost telingo time.
            self.translator = theory.Theory()
            yield self.solve(control, self.translator, horizon)

    def incrementally(self, first: int) -> Iterator[clingo.SolveResult]:
        control = self.control([], "__initial(0). #program check(t). #external query(t). #external __final(t).")
        self.translator = theory.Theory()
        for horizon in itertools.count():
            now = [clingo.Number(horizon)]
            last = [clingo.Function(name, now) for name in ("query", "__final")]
            with self.timing("Ground"):
                control.ground([("step", now) if horizon else ("base", []), ("check", now)])
            if horizon >= first:
                for external in last:
                    control.assign_external(external, True)
                yield self.solve(control, self.translator, horizon)
            for external in last:
                control.release_external(external)

    def summary(self, result: clingo.SolveResult) -> dict[str, Any]:
        totals, problem = self.statistics["summary"], self.statistics["problem"]
        verdict = "SATISFIABLE" if result.satisfiable else "UNSATISFIABLE" if result.unsatisfiable else "UNKNOWN"
        models: dict[str, Any] = {"Number": int(totals["models"]["enumerated"])}
        models["More"] = "no" if result.exhausted else "yes"
        if result.satisfiable and totals.get("costs"):
            models["Costs"] = [int(cost) for cost in totals["costs"]]
            verdict = "OPTIMUM FOUND" if result.exhausted else verdict
        constraints = sum(problem["generator"]["constraints" + kind] for kind in ("", "_binary", "_ternary"))
        return {
            "Solver": f"telingo {installed_version()} on clingo {clingo.__version__}",
            "Call": self.calls,
            "Result": verdict,
            **(self.calls[-1] if result.satisfiable else {}),
            "Models": models,
            "Time": {phase: round(seconds, 3) for phase, seconds in self.seconds.items()},
            "Stats": {
                "Core": self.core,
                "LP": {"Rules": {"Original": int(problem["lp"]["rules"])}},
                "Problem": {"Constraints": {"Sum": int(constraints)}},
            },
        }


def installed_version() -> str:
    """Read the version off pip's folder: importlib.metadata would add its start-up to telingo's time."""
    names = os.listdir(os.path.dirname(telingo.__path__[0]))
    matches = (re.fullmatch(r"telingo-(.+)\.dist-info", name) for name in names)
    return next((match[1] for match in matches if match), telingo.TelApp().version)


def horizons(text: str) -> tuple[int, int | None]:
    """Return the first horizon and how many there are."""
    low, dots, high = text.partition("..")
    first = int(low)
    count = int(high) - first + 1 if high else None if dots else 1
    if first < 0 or (count is not None and count < 1):
        raise ValueError(text)
    return first, count


def main() -> NoReturn:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--horizon", type=horizons, required=True)
    for flag in ("-c", "-n", "-t"):
        parser.add_argument(flag, action="append", default=[])
    arguments, rest = parser.parse_known_args()
    options = [word for name in "cnt" for value in getattr(arguments, name) for word in (f"-{name}", value)]
    options += [word for word in rest if word.startswith("-") or word.isdigit()]
    files = [word for word in rest if not word.startswith("-") and not word.isdigit()]

    sys.setrecursionlimit(RECURSION_LIMIT)
    statements = load(files)
    parts = {s.name for s in statements if s.ast_type == ast.ASTType.Program}
    if parts & {"initial", "dynamic", "always", "final"}:
        raise RuntimeError("this program is in telingo's own language: run telingo itself on it")
    search = Search(statements, options)
    first, count = arguments.horizon
    results = search.incrementally(first) if parts & {"step", "check"} else search.afresh(first)
    for result in itertools.islice(results, count):
        if not result.unsatisfiable:
            break
    print(json.dumps(search.summary(result), indent=2), flush=True)
    # Tearing the interpreter down is no part of telingo's work.
    os._exit(10 * bool(result.satisfiable) + 20 * bool(result.exhausted))


if __name__ == "__main__":
    try:
        main()
    except RuntimeError as error:
        print(f"telingo: error: {error}", file=sys.stderr)
        sys.exit(65)
