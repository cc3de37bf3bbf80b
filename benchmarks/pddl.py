"""Writes the PDDL3 tasks of Benchmarks-ICAPS-2021 as incmode programs with temporal constraints.

The folder has a checkout of that repository. It gets the folders `pddl3`, in whose programs a step has at most
one action, and `pddl3-parallel`. This knows as much PDDL as those tasks need: no numbers, and no conditional effects.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
import tarfile
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

ARCHIVE = "Benchmarks-ICAPS-2021/pddl3_systems.tar.xz"

# An expression is a word, or a list of expressions. A scope has the type of each variable.
Expression = Any
Scope = dict[str, str]

FORMULAS = {
    "always": ">* {0}",
    "sometime": ">? {0}",
    "at-most-once": ">* (({0} & > ~{0}) -> > >* ~{0})",
    # Release: the first is false up to and including the first time point of the second.
    "sometime-before": "{1} >* ~{0}",
    "sometime-after": ">* ({0} -> >? {1})",
}

ONE_ACTION = ":- 2 { do(A,t) }."
# An atom that changes concerns one action alone, and no action undoes what another deletes. So any order will do.
INDEPENDENT_ACTIONS = """\
:- changed(F,t), 2 { touches(A,F,t) }.
touches(A,F,t) :- adds(A,F,t).
touches(A,F,t) :- deletes(A,F,t).
added(F,t) :- adds(_,F,t).
:- deletes(A,F,t), not adds(A,F,t), added(F,t)."""


def parse(text: str) -> Expression:
    words = iter(re.findall(r"[()]|[^\s();]+", re.sub(r";[^\n]*", " ", text.lower())))

    def until_bracket() -> list[Expression]:
        return [until_bracket() if word == "(" else word for word in iter(lambda: next(words, ")"), ")")]

    return until_bracket()[0]


def declared(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield each name of a typed list with its type."""
    for group in re.finditer(r"(.+?)(?: - (\S+)|$)", " ".join(words)):
        yield from ((name, group[2] or "object") for name in group[1].split())


def identifier(prefix: str, word: str) -> str:
    """Keep different words apart: any sign but "-" is spelt by its code."""
    return prefix + re.sub(r"[^a-z0-9-]", lambda sign: f"'{ord(sign[0])}'", word).replace("-", "_")


def compound(name: str, words: Sequence[str], *time: str) -> str:
    """Write a term. Objects become strings, so that none is taken for a constant of the program."""
    arguments = [identifier("V", word[1:]) if word[0] == "?" else json.dumps(word) for word in words] + [*time]
    return f"{name}({','.join(arguments)})" if arguments else name


def ranges(scope: Scope) -> list[str]:
    return [compound("object", [variable, kind]) for variable, kind in scope.items()]


def rule(head: str, body: Sequence[str]) -> str:
    return f"{head} :- {', '.join(body) or '#true'}."


def conjuncts(formula: Expression) -> list[Expression]:
    if formula[:1] in (["and"], []):
        return [part for operand in formula[1:] for part in conjuncts(operand)]
    return [formula]


def words_in(formula: Expression) -> set[str]:
    return {formula} if isinstance(formula, str) else {word for part in formula for word in words_in(part)}


class Task:
    """Keeps the rules lifted, and leaves all instances to the grounder."""

    def __init__(self, domain: str, problem: str) -> None:
        self.sections = parse(domain)[2:] + parse(problem)[2:]
        self.actions = [(s[1], dict(zip(s[2::2], s[3::2]))) for s in self.sections if s[0] == ":action"]
        effects = [effect for _, action in self.actions for effect in conjuncts(action[":effect"])]
        if unknown := {e[0] for e in effects} & {"when", "forall", "increase", "decrease", "assign"}:
            raise ValueError(f"an effect with `{min(unknown)}` is not supported")
        atoms = [effect[1] if effect[0] == "not" else effect for effect in effects]
        self.fluents = {name: len(arguments) for name, *arguments in atoms}
        self.conditions: list[str] = []

    def section(self, key: str) -> list[Expression]:
        return [entry for section in self.sections if section[0] == key for entry in section[1:]]

    def atom(self, atom: Expression, *time: str) -> str:
        if atom[0] in self.fluents:
            return compound(identifier("is_", atom[0]), atom[1:], *time)
        return compound(identifier("given_", atom[0]), atom[1:])

    def define(self, formula: Expression, scope: Scope, *time: str) -> str:
        """Return an atom that is true exactly if the formula is."""
        if formula[0] in self.fluents:
            return self.atom(formula, *time)
        used = words_in(formula)
        free = {variable: kind for variable, kind in scope.items() if variable in used}
        inner, cases = free, [formula]
        if formula[0] == "exists":
            inner, cases = free | dict(declared(formula[1])), [formula[2]]
        elif formula[0] == "or":
            cases = formula[1:]
        bodies = [ranges(inner) + self.body(case, inner, "t") for case in cases]
        name = f"condition{len(self.conditions)}"
        self.conditions.append("\n".join(rule(compound(name, [*free], "t"), body) for body in bodies))
        return compound(name, [*free], *time)

    def body(self, formula: Expression, scope: Scope, time: str, holds: bool = True) -> list[str]:
        """Return literals that together say that a formula holds, or that it fails."""
        (operator, *operands), sign = formula or ["and"], "" if holds else "not "
        if operator == "not":
            return self.body(operands[0], scope, time, not holds)
        if operator == "and" and holds:
            return [literal for operand in operands for literal in self.body(operand, scope, time)]
        if operator == "imply":
            return self.body(["or", ["not", operands[0]], operands[1]], scope, time, holds)
        if operator == "forall":
            return self.body(["exists", operands[0], ["not", operands[1]]], scope, time, not holds)
        if operator in ("and", "or", "exists"):
            return [sign + self.define(formula, scope, time)]
        return [sign + (compound("same", operands) if operator == "=" else self.atom(formula, time))]

    def reads(self, formula: Expression, scope: Scope) -> Iterator[tuple[Expression, Scope]]:
        """Yield the fluents in a formula, each with the variables that are bound around it."""
        operator, *operands = formula or ["and"]
        if operator in ("exists", "forall"):
            yield from self.reads(operands[1], scope | dict(declared(operands[0])))
        elif operator in ("and", "or", "not", "imply"):
            yield from (found for operand in operands for found in self.reads(operand, scope))
        elif operator in self.fluents:
            yield formula, scope

    def constraints(self, formula: Expression, scope: Scope) -> Iterator[str]:
        for operator, *operands in conjuncts(formula):
            if operator == "forall":
                yield from self.constraints(operands[1], scope | dict(declared(operands[0])))
            elif operator in FORMULAS:
                atoms = [self.define(operand, scope) for operand in operands]
                yield rule("", [f"not &tel{{ {FORMULAS[operator].format(*atoms)} }}", *ranges(scope)]).strip()
            else:
                raise ValueError(f"the constraint `{operator}` is not supported")

    def base(self) -> Iterator[str]:
        for name, kind in declared(self.section(":constants") + self.section(":objects")):
            yield compound("object", [name, kind]) + "."
        for kind, parent in declared(self.section(":types")):
            yield rule(compound("object", ["?x", parent]), ranges({"?x": kind}))
        yield 'object(X,"object") :- object(X,_).\nsame(X,X) :- object(X,_).'
        yield "#show do/2. #defined do/2. #defined gone/2."
        yield from (f"#defined {identifier('is_', name)}/{arity + 1}." for name, arity in self.fluents.items())
        yield from (self.atom(atom, "0") + "." for atom in self.section(":init"))
        yield from self.constraints(["and", *self.section(":constraints")], {})

    def step(self, parallel: bool) -> Iterator[str]:
        for name, action in self.actions:
            scope, precondition = dict(declared(action.get(":parameters", []))), action.get(":precondition", [])
            term = compound(identifier("a_", name), [*scope])
            done = f"do({term},t)"
            yield rule(f"{{ {done} }}", self.body(precondition, scope, "t-1") + ranges(scope))
            for effect in conjuncts(action[":effect"]):
                verb, atom = ("deletes", effect[1]) if effect[0] == "not" else ("adds", effect)
                yield rule(self.atom(atom, "t") if verb == "adds" else f"gone({self.atom(atom)},t)", [done])
                if parallel:
                    yield rule(f"{verb}({term},{self.atom(atom)},t)", [done])
            for atom, bound in self.reads(precondition, {}) if parallel else ():
                yield rule(f"touches({term},{self.atom(atom)},t)", [done, *ranges(bound)])
        for name, arity in self.fluents.items():
            atom = [name, *(f"?x{place}" for place in range(arity))]
            fluent, before, now = self.atom(atom), self.atom(atom, "t-1"), self.atom(atom, "t")
            yield rule(now, [before, f"not gone({fluent},t)"])
            for change in ([now, f"not {before}"], [before, f"not {now}"]) if parallel else ():
                yield rule(f"changed({fluent},t)", change)
        yield INDEPENDENT_ACTIONS if parallel else ONE_ACTION

    def program(self, parallel: bool) -> str:
        self.conditions.clear()
        lines = [*self.base(), "#program step(t).", *self.step(parallel), "#program check(t)."]
        for goal in self.body(["and", *self.section(":goal")], {}, "t"):
            lines.append(rule("", ["query(t)", f"not {goal}"]).strip())
        return "\n".join(lines + self.conditions) + "\n"


def tasks_in(archive: Path) -> Iterator[tuple[str, Task]]:
    """Yield each task with a name such as rovers-05. Some domains have a file of their own for each task."""
    texts = {}
    with tarfile.open(archive) as files:
        for member in files:
            if member.isfile() and member.name.endswith(".pddl") and (file := files.extractfile(member)):
                texts[PurePosixPath(member.name)] = file.read().decode()
    for path, problem in sorted(texts.items()):
        if found := re.search(r"(\w+)_pddl3/pddl3/p(\d+)\.pddl$", str(path)):
            domain = texts.get(path.with_name(f"domain-{path.name}")) or texts[path.with_name("domain.pddl")]
            yield f"{found[1]}-{found[2]}", Task(domain, problem)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    try:
        for name, task in tasks_in(folder / ARCHIVE):
            for output, parallel in ((folder / "pddl3", False), (folder / "pddl3-parallel", True)):
                output.mkdir(exist_ok=True)
                (output / f"{name}.lp").write_text(task.program(parallel))
    except (OSError, ValueError, tarfile.TarError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
