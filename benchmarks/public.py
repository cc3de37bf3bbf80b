"""Counts the public planning tasks for which each search, and telingo, finds a plan in ten seconds.

The folder has a checkout of potassco/asp-planning-benchmarks under that name. It may also have `pddl3`, with
PDDL3 tasks as incmode programs, each in a file DOMAIN-NUMBER.lp. pddl.py writes those.
"""

from __future__ import annotations

import argparse
import json
import random
import statistics
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DELINGO = ROOT / "build/bin/delingo"
OUTPUT = ROOT / "build/bench/public"
ENGINES = ["any", "shortest", "telingo"]

# Each domain's tasks, each as its files.
Domains = dict[str, list[list[Path]]]


def competition(folder: Path) -> Domains:
    encodings = sorted(folder.glob("asp-planning-benchmarks/*/encoding.asp"))
    return {e.parent.name: [[e, instance] for instance in sorted(e.parent.glob("[0-9]*.asp"))] for e in encodings}


def pddl3(folder: Path) -> Domains:
    domains: Domains = defaultdict(list)
    for task in sorted(folder.glob("pddl3/*-*.lp")):
        domains[task.stem.rpartition("-")[0]].append([task])
    return domains


def write_sample(domains: Domains, count: int, seed: int) -> list[str]:
    """Write a file for each task that is drawn, so that one problem of the sweep can have several encodings."""
    names = []
    for domain, tasks in domains.items():
        for files in random.Random(seed).sample(tasks, min(count, len(tasks))):
            names.append(f"{domain}-{files[-1].stem.removeprefix(domain + '-')}.lp")
            includes = [f"#include {json.dumps(str(file.resolve()), ensure_ascii=False)}.\n" for file in files]
            (OUTPUT / names[-1]).write_text("".join(includes))
    return names


def write_spec(samples: dict[str, list[str]], limit: int) -> Path:
    telingo = [str(ROOT / "build/venv/bin/python"), str(ROOT / "benchmarks/telingo_runner.py")]
    lines = [
        f'title = "Public planning tasks"\ntime_limit = {limit}\nmemory_limit = "8 GB"',
        f"engines = {json.dumps(ENGINES)}",
        '[engine.any]\nflags = ["--search", "any"]',
        '[engine.shortest]\nflags = ["--search", "shortest"]',
        f"[engine.telingo]\ncommand = {json.dumps([*telingo, '{files}', '--horizon={horizon}'])}",
    ]
    for name, tasks in samples.items():
        lines.append(f'[[problem]]\nname = "{name}"\ninstances = {json.dumps(tasks)}\nhorizons = ["0.."]')
    spec = OUTPUT / "public.toml"
    spec.write_text("\n\n".join(lines) + "\n")
    return spec


def plan_length(task: str, limit: int) -> int | None:
    """A sweep records only shortest horizons, so this runs the search again. It gives the same plan each time."""
    command = [str(DELINGO), "solve", str(OUTPUT / f"{task}.lp"), "--search=any", "--outf=2", "-q"]
    output = subprocess.run([*command, f"--time-limit={limit}"], capture_output=True, check=False).stdout
    horizon: int | None = json.loads(output).get("Horizon")
    return horizon


def summarize(results: Path, limit: int) -> None:
    records = [json.loads(line) for line in results.read_text().splitlines()[1:]]
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    shortest = {}
    for record in records:
        for domain in (record["instance"].partition("-")[0], "(all)"):
            counts[record["problem"], domain]["tasks"] += record["engine"] == ENGINES[0]
            counts[record["problem"], domain][record["engine"]] += record["verdict"] == "sat"
        if record.get("shortest") and record["engine"] != "any":
            shortest[record["instance"]] = record["shortest"]
    columns = ["tasks", *ENGINES]
    print("| Set | Domain |", " | ".join(columns), "|\n| --- | --- |", " ---: |" * len(columns))
    for (problem, domain), row in sorted(counts.items()):
        print(f"| {problem} | {domain} |", " | ".join(str(row[column]) for column in columns), "|")
    ratios = [length / best for task, best in shortest.items() if (length := plan_length(task, limit))]
    if ratios:
        print(f"\nOn {len(ratios)} tasks whose shortest plan is known, the plan of --search any is", end=" ")
        print(f"{statistics.geometric_mean(ratios):.2f} times as long, and at most {max(ratios):.2f} times.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=6, help="tasks to draw from each domain")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=int, default=10, help="seconds for each run")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    OUTPUT.mkdir(parents=True, exist_ok=True)
    sets = {"competition": competition(options.folder), "PDDL3": pddl3(options.folder)}
    samples = {name: write_sample(domains, options.count, options.seed) for name, domains in sets.items() if domains}
    if not samples:
        sys.exit(f"error: {options.folder} has neither asp-planning-benchmarks nor pddl3")
    spec = write_spec(samples, options.limit)
    results = spec.with_suffix(".jsonl")
    sweep = subprocess.run([DELINGO, "sweep", spec, "--fresh", "-o", results, f"--jobs={options.jobs}"], check=False)
    if sweep.returncode:
        sys.exit(sweep.returncode)
    subprocess.run([DELINGO, "report", results, "-o", spec.with_suffix(".svg")], check=True)
    summarize(results, options.limit)


if __name__ == "__main__":
    main()
