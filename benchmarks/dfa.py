"""Compares `translate --to dfa` with MONA, on generated LTLf formulas or on a sample of finite-synthesis-datasets."""

from __future__ import annotations

import argparse
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

PUBLIC_FAMILIES = [
    "Patterns/GFand",
    "Patterns/Uright",
    "Random/Lydia",
    "Random/Syft",
    "Two-player-Game/Single-Counter",
    "Two-player-Game/Double-Counter",
    "Two-player-Game/Nim",
]
# Below this many seconds, MONA's time is mostly that of starting it.
NOTICEABLE = 0.02


def all_of(parts: Iterable[str]) -> str:
    return " & ".join(f"({part})" for part in parts)


def goals(size: int) -> str:
    return all_of(["G safe", *(f"F goal{i}" for i in range(size))])


def nested_until(size: int) -> str:
    return "".join(f"p{i} U (" for i in range(size)) + "done" + ")" * size


def arbiter(size: int) -> str:
    responses = [f"G(ask{i} -> F grant{i})" for i in range(size)]
    return all_of(responses + [f"G !(grant{i} & grant{j})" for i in range(size) for j in range(i)])


def counter(size: int) -> str:
    """A binary number starts at 0, grows by one at each tick, and reaches its maximum."""
    bits = [f"bit{i}" for i in range(size)]
    steps = all_of(f"X[!] {bit} <-> ({bit} <-> !({all_of(['tick', *bits[:i]])}))" for i, bit in enumerate(bits))
    return all_of([*(f"!{bit}" for bit in bits), f"G(X[!] true -> {steps})", f"F({all_of(bits)})"])


def patterns(size: int) -> str:
    """A random conjunction of common requirements over a few atoms."""
    draw = random.Random(size)
    shapes = ["G({} -> F {})", "G({} -> X[!] {} | X[!] X[!] {})", "!{} U {}", "F {} -> F {}", "G F {} -> G({} | {})"]
    atoms = [f"p{i}" for i in range(2 * size)]
    return all_of(draw.choice(shapes).format(*draw.sample(atoms, 3)) for _ in range(size))


GENERATED: list[tuple[Callable[[int], str], list[int]]] = [
    (goals, [8, 10, 12]),
    (nested_until, [9, 11, 13]),
    (arbiter, [6, 8, 10]),
    (counter, [5, 7, 9]),
    (patterns, [8, 10, 12]),
]


@dataclass
class Built:
    states: int
    construction: float
    # The processor time of the whole command, with MONA's and with writing the automaton.
    command: float


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build(delingo: Path, file: Path, target: str, limit: int) -> Built | None:
    start = processor_time()
    command = [
        str(delingo),
        "translate",
        str(file),
        f"--to={target}",
        "--format=hoa",
        "--stats",
        f"--time-limit={limit}",
    ]
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    if "cannot find MONA" in done.stderr:
        sys.exit(done.stderr)
    figures = dict(re.findall(r"^(\w+) *: ([\d.]+)$", done.stderr, re.MULTILINE))
    if done.returncode != 0:
        return None
    return Built(int(figures["States"]), float(figures["Construction"]), processor_time() - start)


def generate(folder: Path) -> dict[str, list[Path]]:
    families: dict[str, list[Path]] = {}
    for family, sizes in GENERATED:
        for size in sizes:
            file = folder / f"{family.__name__}-{size}.ltlf"
            file.write_text(family(size))
            families.setdefault(family.__name__, []).append(file)
    return families


def sample(folder: Path, count: int, seed: int) -> dict[str, list[Path]]:
    draw = random.Random(seed)
    files = {Path(family).name: sorted((folder / family).rglob("*.ltlf")) for family in PUBLIC_FAMILIES}
    if not all(files.values()):
        sys.exit(f"{folder} is no checkout of finite-synthesis-datasets")
    return {name: draw.sample(some, min(count, len(some))) for name, some in files.items()}


def row(name: str, tried: int, results: list[tuple[Built, Built | None]]) -> str:
    same = [(mona, ours) for mona, ours in results if ours and ours.states == mona.states]
    timed = [(mona, ours) for mona, ours in same if mona.construction > NOTICEABLE]
    cells = [name, str(tried), str(len(results)), str(len(same)), str(len(timed))]
    for ratios in ([m.construction / o.construction for m, o in timed], [m.command / o.command for m, o in timed]):
        cells.append(f"{statistics.geometric_mean(ratios):.1f}" if ratios else "-")
    return "| " + " | ".join(cells) + " |"


def compare(delingo: Path, families: dict[str, list[Path]], limit: int) -> bool:
    """Print a table, and report whether dfa has built all that MONA has."""
    print("| Family | Formulas | MONA builds | `dfa` too, same states | Timed | Speed-up: construction | command |")
    print("| --- |" + " ---: |" * 6)
    every: list[tuple[Built, Built | None]] = []
    agreed = True
    for name, files in families.items():
        results = []
        for file in files:
            if mona := build(delingo, file, "stm", limit):
                ours = build(delingo, file, "dfa", limit)
                results.append((mona, ours))
                if not ours or ours.states != mona.states:
                    print(f"{file}: MONA has {mona}, dfa {ours}", file=sys.stderr)
                    agreed = False
        print(row(name, len(files), results), flush=True)
        every += results
    print(row("all", sum(map(len, families.values())), every))
    return agreed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("datasets", nargs="?", type=Path, help="a checkout of whitemech/finite-synthesis-datasets")
    parser.add_argument("--sample", type=int, default=8, help="formulas from each of its families")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=int, default=5, help="seconds for each formula and tool")
    parser.add_argument("--delingo", type=Path, default=Path(__file__).resolve().parents[1] / "build/bin/delingo")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.datasets:
            families = sample(options.datasets, options.sample, options.seed)
        else:
            families = generate(Path(folder))
        sys.exit(0 if compare(options.delingo, families, options.time_limit) else 1)


if __name__ == "__main__":
    main()
