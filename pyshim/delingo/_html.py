"""HTML for notebooks. It sets no colours for text, so that it suits dark themes too."""

from __future__ import annotations

import html
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from clingo import Symbol

# More would only make a notebook slow.
MAX_ROWS = 100
MAX_COLUMNS = 200

_LEFT = ' style="text-align:left"'
_NARROW = ' style="text-align:center;padding:0.3em 0.45em"'
_MARKED = '<td style="text-align:center;padding:0;background:#4c8bd966">&#9679;</td>'


def code(text: object) -> str:
    """Return a user's text. Inside this element notebooks also leave dollar signs alone."""
    return f'<code style="white-space:pre-wrap;background:none">{html.escape(str(text))}</code>'


def paragraph(markup: str) -> str:
    return f"<p>{markup}</p>"


def more(count: int, shown: int, what: str) -> str:
    return paragraph(f"&hellip; and {count - shown} more {what}") if count > shown else ""


def _table(head: str, rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return (
        '<div style="overflow-x:auto"><table style="margin-left:0;table-layout:auto">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def timeline(states: Sequence[Sequence[Symbol]]) -> str:
    """Return a table with a column for each time point, and a row for each atom as it first occurs."""
    times: dict[Symbol, set[int]] = {}
    columns = range(min(len(states), MAX_COLUMNS))
    for time in columns:
        for atom in states[time]:
            times.setdefault(atom, set()).add(time)
    atoms = sorted(list(times)[:MAX_ROWS], key=lambda atom: atom.name)
    rows = (
        f"<td{_LEFT}>{code(atom)}</td>" + "".join(_MARKED if time in times[atom] else "<td></td>" for time in columns)
        for atom in atoms
    )
    if not times and len(states) <= MAX_COLUMNS:
        return paragraph("No shown atom is true at any time point.")
    head = f"<th{_LEFT}>time</th>" + "".join(f"<th{_NARROW}>{time}</th>" for time in columns)
    return _table(head, rows) + more(len(times), MAX_ROWS, "atoms") + more(len(states), MAX_COLUMNS, "time points")


def constraints(entries: Sequence[Mapping[str, Any]]) -> str:
    """Return a table of constraints with their places, and with where they break if they are violations."""
    violated = any("Expected" in entry for entry in entries)

    def row(entry: Mapping[str, Any]) -> str:
        cells = [f"{entry['File']}:{entry['Line']}:{entry['Column']}", entry["Instance"]]
        if violated:
            time = "the end" if entry["EndedEarly"] else entry["Time"] if entry["Time"] >= 0 else "unknown"
            cells += [time, entry["Expected"]]
        return "".join(f"<td{_LEFT}>{code(cell)}</td>" for cell in cells)

    names = ["Place", "Constraint", *(["Broken at", "Expected"] if violated else [])]
    head = "".join(f"<th{_LEFT}>{name}</th>" for name in names)
    return _table(head, map(row, entries[:MAX_ROWS])) + more(len(entries), MAX_ROWS, "constraints")
