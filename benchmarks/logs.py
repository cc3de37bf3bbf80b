"""Times `check` on generated logs of orders, and fails if it misses a target or a verdict is wrong."""

from __future__ import annotations

import argparse
import datetime
import json
import os
import random
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RULES = Path(__file__).with_name("logs") / "orders.lp"
MAX_SECONDS, MAX_MEGABYTES, MAX_GROWTH = 10, 500, 12

PEOPLE = [f"clerk {number}" for number in range(200)] + ["intern"]
HOUR = 3600


def events(rng: random.Random) -> list[str]:
    """Return the activities of one order, ten on average. About one order in four has a slip."""
    checks = rng.sample(["Check Stock", "Check Credit"], 2)
    changes = ["Change Order", "Check Stock"] * (rng.random() < 0.35)
    payment = ["Remind"] * (rng.random() < 0.3) + ["Receive Payment", "Close"]
    order = ["Create Order", *checks, *changes, "Approve", "Pack", "Ship", "Send Invoice", *payment]
    slip, at = rng.random(), rng.randrange(len(order) - 1)
    if slip < 0.08:
        del order[at]
    elif slip < 0.16:
        order.insert(rng.randrange(len(order)), order[at])
    elif slip < 0.24:
        order[at], order[at + 1] = order[at + 1], order[at]
    return order


def write_log(path: Path, cases: int) -> tuple[int, int]:
    """Write a log with interleaved cases. Return the number of events, and of cases that ship unpacked."""
    rng, start = random.Random(1), datetime.datetime(2026, 1, 1)
    count = unpacked = 0
    with path.open("w") as file:
        file.write("case:concept:name,concept:name,time:timestamp,org:resource,cost\n")
        # Sorting a thousand cases at a time interleaves them, and keeps this process small.
        for first in range(0, cases, 1000):
            rows = []
            for case in range(first, min(first + 1000, cases)):
                order, clock = events(rng), case * 60
                unpacked += "Ship" in order and "Pack" not in order[: order.index("Ship")]
                for activity in order:
                    clock += (
                        rng.randrange(6 * 24 * HOUR, 20 * 24 * HOUR)
                        if activity == "Remind"
                        else rng.randrange(12 * HOUR)
                    )
                    rows.append((clock, case, activity))
            for clock, case, activity in sorted(rows, key=lambda row: row[0]):
                moment = start + datetime.timedelta(seconds=clock)
                file.write(f"order-{case},{activity},{moment}+00:00,{rng.choice(PEOPLE)},{rng.randrange(500)}\n")
            count += len(rows)
    return count, unpacked


def check(delingo: Path, log: Path) -> tuple[float, float, int]:
    """Return the seconds and megabytes of one run, and how many cases it says ship without packing."""
    output = log.with_suffix(".json")
    with output.open("w") as file:
        start = time.perf_counter()
        process = subprocess.Popen([delingo, "check", RULES, "--trace", log, "--outf=2"], stdout=file)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"check failed on {log}")
    summary = json.loads(output.read_text().partition(',"Cases":[')[0] + "}").get("Summary", [])
    unpacked = sum(tally["Cases"] for tally in summary if '<? activity("Pack")' in tally["Instance"])
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), unpacked


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000, help="of the larger log; the smaller has a tenth")
    parser.add_argument("--delingo", type=Path, default=ROOT / "build/bin/delingo")
    parser.add_argument("--folder", type=Path, default=ROOT / "build/bench", help="where the logs are written")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("| Cases | Events | Seconds | MB |\n| ---: | ---: | ---: | ---: |")
    times = []
    for cases in (arguments.cases // 10, arguments.cases):
        log = arguments.folder / f"orders-{cases}.csv"
        count, expected = write_log(log, cases)
        seconds, megabytes, found = sorted(check(arguments.delingo, log) for _ in range(3))[1]
        print(f"| {cases:,} | {count:,} | {seconds:.2f} | {megabytes:.0f} |")
        if found != expected:
            sys.exit(f"{expected} cases ship without packing, but check has found {found}")
        times.append(seconds)
    growth = times[1] / times[0]
    print(f"\nTen times the log takes {growth:.1f} times as long. Each figure is from the median of three runs.")
    print(f"The targets are {MAX_SECONDS} s, {MAX_MEGABYTES} MB and {MAX_GROWTH} times.")
    return int(seconds > MAX_SECONDS or megabytes > MAX_MEGABYTES or growth > MAX_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
