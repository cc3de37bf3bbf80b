"""The forms in which Python gives a trace."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from clingo import Symbol, SymbolType

from ._library import Error, StrPath
from ._plan import Plan, refuse_result

States = Iterable[Iterable[Union[str, Symbol]]]
"""The true atoms of each time point, without the time. A time point may also map atoms to truth values."""
Trace = Union[StrPath, Plan, Iterable[Symbol], States]


def letters(trace: Plan | States) -> list[list[str]]:
    """Return the texts of the true atoms at each time point."""
    refuse_result(trace)
    if isinstance(trace, Plan):
        # A shown tuple is no atom.
        return [
            [str(atom) for atom in state if atom.type == SymbolType.Function and atom.name] for state in trace.states
        ]
    if isinstance(trace, (str, bytes, os.PathLike, Mapping, set, frozenset)):
        raise TypeError(f"a trace has the atoms of each time point, in order, and cannot be a {type(trace).__name__}")
    return [_letter(atoms) for atoms in trace]


def _letter(atoms: Iterable[str | Symbol]) -> list[str]:
    if isinstance(atoms, (str, Symbol)):
        raise TypeError(f"a trace has a set of atoms for each time point, such as {{'{atoms}'}}, not a bare atom")
    texts = []
    for atom in atoms:
        if not isinstance(atom, (str, Symbol)) or (isinstance(atom, Symbol) and atom.type == SymbolType.Number):
            raise TypeError(f"an atom in a trace is a str or a Symbol, not {atom!r}")
        value = atoms[atom] if isinstance(atoms, Mapping) else True
        # The text "0" would count as true, and so would a missing value of pandas.
        if value is not None and value not in (True, False):
            raise TypeError(f"the value of {atom} in a trace must be True or False, not {value!r}")
        if value:
            texts.append(str(atom))
    return texts


def sources(trace: Trace | Iterable[StrPath] | Iterable[Plan] | Mapping[Any, Trace]) -> list[dict[str, str]]:
    """Return one trace, or many, as the library takes them."""
    if isinstance(trace, Mapping):
        if not trace:
            raise ValueError("there is no trace to check")
        return [{"Name": str(name), **_source(one)} for name, one in trace.items()]
    if isinstance(trace, (str, os.PathLike, Plan)) or hasattr(trace, "to_csv"):
        return [_source(trace)]
    refuse_result(trace)
    entries: list[Any] = list(trace)
    if entries and all(isinstance(entry, Plan) for entry in entries):
        return sources(dict(enumerate(entries)))
    if entries and all(map(_is_path, entries)):
        return [_source(entry) for entry in entries]
    return [_source(trace if isinstance(trace, (set, frozenset)) else entries)]


def _is_path(entry: object) -> bool:
    """Tell a file's name from an atom with its time, which ends in a parenthesis."""
    return isinstance(entry, os.PathLike) or (
        isinstance(entry, str) and ("." in entry or os.sep in entry) and "(" not in entry
    )


def _source(trace: Any) -> dict[str, str]:
    refuse_result(trace)
    if isinstance(trace, (str, os.PathLike)):
        # To the library an empty name means "no file".
        if not os.fspath(trace):
            raise Error("cannot read the file of the trace: its name is empty")
        return {"File": os.fspath(trace)}
    if hasattr(trace, "to_csv"):
        return {"Text": "sep=,\n" + trace.to_csv(index=any(trace.index.names))}
    if isinstance(trace, Plan):
        return {"Text": f"Horizon: {trace.horizon}\nAnswer: 1\n" + " ".join(map(str, trace.symbols))}
    entries = list(trace)
    # Texts without any arguments are no atoms with their times. They get the error of `letters`.
    if all(isinstance(entry, Symbol) for entry in entries) or (
        all(isinstance(entry, (str, Symbol)) for entry in entries) and any("(" in str(entry) for entry in entries)
    ):
        return {"Text": "Answer: 1\n" + " ".join(map(str, entries))}
    return {"Text": json.dumps(letters(trace if isinstance(trace, (set, frozenset)) else entries))}
