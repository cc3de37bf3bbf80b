"""HTML for notebooks. It sets no colours for text, so that it suits dark themes too."""

from __future__ import annotations

import html
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from clingo import Symbol

# More would only make a notebook slow.
MAX_ROWS = 100
MAX_COLUMNS = 200
MAX_TIMELINES = 10

_LEFT = ' style="text-align:left"'
_NARROW = ' style="text-align:center;padding:0.3em 0.45em"'
_BROKEN = ' style="text-align:center;padding:0.3em 0.45em;background:#d9534f66" title="broken here"'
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


def rows(names: Sequence[str], cells: Iterable[Sequence[object]]) -> str:
    """Return a table of users' texts."""
    head = "".join(f"<th{_LEFT}>{name}</th>" for name in names)
    return _table(head, ("".join(f"<td{_LEFT}>{code(cell)}</td>" for cell in row) for row in cells))


def _marks(times: range, values: Iterable[tuple[object, Iterable[bool]]], broken: int = -1) -> str:
    """Return a table with a row for each atom, and a mark wherever that holds."""
    head = "".join(f"<th{_BROKEN if time == broken else _NARROW}>{time}</th>" for time in times)
    body = (
        f"<td{_LEFT}>{code(atom)}</td>" + "".join(_MARKED if holds else "<td></td>" for holds in row)
        for atom, row in values
    )
    return _table(f"<th{_LEFT}>time</th>{head}", body)


def timeline(states: Sequence[Sequence[Symbol]]) -> str:
    """Return a table with a column for each time point, and a row for each atom as it first occurs."""
    times: dict[Symbol, set[int]] = {}
    columns = range(min(len(states), MAX_COLUMNS))
    for time in columns:
        for atom in states[time]:
            times.setdefault(atom, set()).add(time)
    atoms = sorted(list(times)[:MAX_ROWS], key=lambda atom: atom.name)
    if not times and len(states) <= MAX_COLUMNS:
        return paragraph("No shown atom is true at any time point.")
    table = _marks(columns, ((atom, [time in times[atom] for time in columns]) for atom in atoms))
    return table + more(len(times), MAX_ROWS, "atoms") + more(len(states), MAX_COLUMNS, "time points")


def _place(entry: Mapping[str, Any]) -> str:
    return f"{entry['File']}:{entry['Line']}:{entry['Column']}"


def constraints(entries: Sequence[Mapping[str, Any]]) -> str:
    """Return a table of constraints with their places, and with where they break if they are violations."""
    violated = any("Expected" in entry for entry in entries)

    def row(entry: Mapping[str, Any]) -> list[object]:
        cells = [_place(entry), entry["Instance"]]
        if violated:
            time = "the end" if entry["EndedEarly"] else entry["Time"] if entry["Time"] >= 0 else "unknown"
            cells += [time, entry["Expected"]]
        return cells

    names = ["Place", "Constraint", *(["Broken at", "Expected"] if violated else [])]
    return rows(names, map(row, entries[:MAX_ROWS])) + more(len(entries), MAX_ROWS, "constraints")


def summary(tallies: Sequence[Mapping[str, Any]]) -> str:
    """Return a table that says of each constraint which cases break it."""
    cells = ([_place(t), t["Instance"], t["Cases"], ", ".join(t["First"])] for t in tallies[:MAX_ROWS])
    return rows(["Place", "Constraint", "Cases", "The first"], cells) + more(len(tallies), MAX_ROWS, "constraints")


def violation_timelines(violations: Sequence[Mapping[str, Any]], cases: Sequence[str]) -> str:
    """Return the atoms of each broken constraint around the time at which it breaks. `cases` may be empty."""
    markup = ""
    for index, violation in enumerate(violations[:MAX_TIMELINES]):
        if table := violation["Table"]:
            case = f" in case {code(cases[index])}" if cases else ""
            times = range(violation["TableFrom"], violation["TableFrom"] + len(table[0]["Values"]))
            markup += paragraph(f"{code(_place(violation))}{case} expected {code(violation['Expected'])}")
            markup += _marks(times, ((row["Atom"], row["Values"]) for row in table), violation["Time"])
    return markup + more(len(violations), MAX_TIMELINES, "timelines")
