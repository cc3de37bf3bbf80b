"""Automata that live in the library."""

from __future__ import annotations

import ctypes
import json
import weakref
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

from . import _html
from ._library import Error, StrPath, function, horizons, is_forked
from ._plan import Plan
from ._question import ask, ask_about, text, words
from ._traces import States, letters


@dataclass(frozen=True)
class State:
    """A state of an automaton."""

    number: int
    final: bool
    """Whether a trace may end in this state."""
    formula: str
    """What the rest of the trace must satisfy. It is empty in a DFA."""


@dataclass(frozen=True)
class Transition:
    """A step from the state `source`. All the states in `targets` must accept the rest of the trace."""

    source: int
    true: frozenset[str]
    false: frozenset[str]
    """The step needs the atoms of `true` to hold, and those of `false` not to."""
    last: bool | None
    """Whether this must be the last time point, or None if that does not matter."""
    targets: tuple[int, ...]


class Automaton:
    """The automaton of one ground formula. `translate` makes these."""

    initial = 0

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._number: int = data["Number"]
        weakref.finalize(self, _release, self._number)
        self.formula: str = data["Formula"]
        self.atoms: list[str] = data["Atoms"] or []
        self.states = [State(number, state["Final"], state["Formula"]) for number, state in enumerate(data["States"])]

    @cached_property
    def transitions(self) -> list[Transition]:
        """All transitions, spelled out. There may be up to a million."""
        (described,) = json.loads(self.export("json"))["automata"]
        return [
            Transition(source, frozenset(step["in"]), frozenset(step["out"]), step.get("last"), tuple(step["to"]))
            for source, state in enumerate(described["states"])
            for step in state["transitions"]
        ]

    def accepts(self, trace: Plan | States) -> bool:
        """Run the automaton on a plan, or on the true atoms of each time point, written without the time.

        A time point may also be a mapping from atoms to truth values. What cannot be an atom is an error.
        """
        return bool(ask("accepts", {}, Automaton=self._number, Trace=letters(trace)))

    def export(self, format: str) -> str:
        """Return the automaton as "facts", "json", "hoa", "dot" or "svg"."""
        return str(ask("export", {}, Automaton=self._number, Format=text("format", format)))

    def __repr__(self) -> str:
        return f"<Automaton of {self.formula[:200]} with {len(self.states)} states>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        try:
            return {"image/svg+xml": self.export("svg")}
        except Error as error:
            return {"text/html": _html.paragraph(_html.code(self)) + _html.paragraph(_html.code(error))}

    def __copy__(self) -> Automaton:
        return self

    def __deepcopy__(self, _: object) -> Automaton:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Automaton cannot leave its process: use its export method")


def _release(number: int) -> None:
    if not is_forked():
        function("release_automaton", None)(ctypes.c_size_t(number))


def translate(
    files: StrPath | Iterable[StrPath] = (),
    program: str = "",
    *,
    formula: str | None = None,
    ltlf: str = "",
    ldlf: str = "",
    next: str = "",
    to: str = "dfa",
    program_letters: bool = False,
    horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    context: object = None,
    time_limit: float | None = None,
    horizon_const: str = "horizon",
    max_states: int = 100_000,
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
) -> list[Automaton]:
    """Return an automaton for each ground formula of `files` and the text `program`.

    `formula` is a formula of &del or a whole &tel{...}, `ltlf` one in plain LTLf, and `ldlf` one in plain LDLf.
    `to` is "dfa", "nfa", "afw", "afw-meta", or "mso" or "stm" for MONA's DFA.

    >>> import delingo
    >>> (automaton,) = delingo.translate(formula="&t .>? a", to="dfa")
    >>> len(automaton.states), automaton.accepts([set(), {"a"}]), automaton.accepts([{"a"}])
    (4, True, False)
    """
    found = ask_about(
        "translate",
        files,
        program,
        constants,
        context,
        time_limit,
        Formula=formula,
        LTLf=ltlf,
        LDLf=ldlf,
        Next=next,
        To=to,
        ProgramLetters=bool(program_letters),
        Horizon=horizons(horizon),
        HorizonConst=horizon_const,
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        MaxStates=max_states,
    )
    return [Automaton(data) for data in found]
