"""Runs `sat` on a sample of BLACK's LTLf formulas, and compares the verdicts with its published table."""

from __future__ import annotations

import argparse
import csv
import random
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

TABLE = "benchmarks/results/jar/finite-220918.dat"
VERDICTS = {10: "SAT", 20: "UNSAT"}
COLUMNS = ["Formulas", "Decided", "In the table too", "Against the table"]


@dataclass
class Formula:
    file: Path
    # None where neither aaltaf nor BLACK has a verdict.
    published: str | None


def read_families(checkout: Path) -> dict[str, list[Formula]]:
    families: dict[str, list[Formula]] = {}
    with (checkout / TABLE).open() as table:
        for row in csv.DictReader(table, delimiter=" "):
            file = checkout / "benchmarks/formulas" / row["formula"]
            verdicts = (row[f"{tool}/finite:result"] for tool in ("aalta", "black"))
            published = next((verdict for verdict in verdicts if verdict in VERDICTS.values()), None)
            if file.exists():
                families.setdefault(row["family"], []).append(Formula(file, published))
    return families


def decide(delingo: Path, file: Path, limit: int) -> str | None:
    command = [str(delingo), "sat", str(file), "--next=strong", f"--time-limit={limit}"]
    return VERDICTS.get(subprocess.run(command, capture_output=True, check=False).returncode)


def tally(delingo: Path, formulas: list[Formula], limit: int) -> Counter[str]:
    counts: Counter[str] = Counter()
    for formula in formulas:
        verdict = decide(delingo, formula.file, limit)
        comparable = bool(verdict and formula.published)
        wrong = comparable and verdict != formula.published
        if wrong or not verdict:
            print(f"{formula.file}: {verdict or 'undecided'}, published {formula.published}", file=sys.stderr)
        counts.update(dict(zip(COLUMNS, map(int, [True, bool(verdict), comparable, wrong]))))
    return counts


def row(name: str, counts: Counter[str]) -> str:
    return "| " + " | ".join([name, *(str(counts[column]) for column in COLUMNS)]) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("black", type=Path, help="a checkout of black-sat/black")
    parser.add_argument("--sample", type=int, default=20, help="formulas from each of its families")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=int, default=5, help="seconds for each formula")
    parser.add_argument("--delingo", type=Path, default=Path(__file__).resolve().parents[1] / "build/bin/delingo")
    options = parser.parse_args()
    if not (options.black / TABLE).exists():
        sys.exit(f"{options.black} is no checkout of black-sat/black")

    print("| Family | " + " | ".join(COLUMNS) + " |")
    print("| --- |" + " ---: |" * len(COLUMNS))
    draw = random.Random(options.seed)
    total: Counter[str] = Counter()
    for name, formulas in sorted(read_families(options.black).items()):
        counts = tally(options.delingo, draw.sample(formulas, min(options.sample, len(formulas))), options.time_limit)
        print(row(name, counts), flush=True)
        total += counts
    print(row("all", total))
    sys.exit(1 if total["Against the table"] else 0)


if __name__ == "__main__":
    main()
