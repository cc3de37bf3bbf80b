"""delingo inside other programs: the clingo program, a clingo.Application, and its own command."""

import json
import os
import pty
import re
import resource
import shutil
import subprocess
import sys

import pytest
from conftest import (
    CLINGO,
    ENDLESS,
    FIXED,
    INCMODE,
    MODULE,
    NATIVE,
    ROOT,
    SCRIPT,
    expected_models,
    interrupt_after,
    run,
)

APPLICATION = """
import sys, clingo, delingo
class Application(clingo.Application):
    def main(self, control, files):
        delingo.solve(control, files=files)
sys.exit(clingo.clingo_main(Application(), sys.argv[1:]))
"""


def last_models(done):
    return sorted(sorted(witness["Value"]) for witness in json.loads(done.stdout)["Call"][-1]["Witnesses"])


@pytest.mark.parametrize(("program", "options", "horizon"), [(FIXED, ["-c", "horizon=2"], 2), (INCMODE, [], 1)])
@pytest.mark.parametrize(("host", "script"), [(CLINGO, SCRIPT), ([sys.executable, "-c", APPLICATION], "")])
def test_models_under_a_clingo_front_end(write, host, script, program, options, horizon):
    done = run([*host, write(script + program), "0", "--outf=2", *options])
    assert (done.returncode, done.stderr) == (30, "")
    assert last_models(done) == expected_models(horizon)


def test_statistics_under_clingo(write):
    assert "Delingo\n  Formulas" in run([*CLINGO, write(SCRIPT + INCMODE), "--stats"]).stdout


def test_error_under_clingo(write):
    done = run([*CLINGO, write(SCRIPT + FIXED)])
    assert done.returncode == 65
    assert "give one horizon" in done.stderr


@pytest.mark.parametrize(("host", "script"), [(CLINGO, SCRIPT), ([*MODULE, "solve"], ""), ([*NATIVE, "solve"], "")])
def test_threaded_solve_is_stopped_cleanly(write, host, script):
    command = [*host, write(script + ENDLESS), "-t4"]
    code, output = interrupt_after("Solving...", command)
    assert (code, "UNKNOWN" in output, "INTERRUPTED" in output, "Traceback" in output) == (1, True, True, False), output
    done = run([*command, "--time-limit=2"])
    assert (done.returncode, "TIME LIMIT" in done.stdout, "Traceback" in done.stderr) == (1, True, False), done.stderr


def test_ctrl_c_is_a_keyboard_interrupt():
    script = f"""
import clingo, delingo
control = clingo.Control(["-t4"])
control.add({ENDLESS!r})
try:
    delingo.solve(control, strategy="lazy", on_horizon=lambda _: print("ready", flush=True))
except KeyboardInterrupt:
    print("caught")
"""
    assert interrupt_after("ready", [sys.executable, "-c", script]) == (0, "caught\n")


def test_command_runs_python_functions(write):
    file = write(
        "#script (python)\ndef first():\n    return __import__('clingo').Number(0)\n#end.\n"
        + FIXED.replace("(0", "(@first()")
    )
    assert last_models(run([*MODULE, "solve", file, "0", "--outf=2"])) == expected_models(1)
    refused = run([*NATIVE, "solve", file])
    assert (refused.returncode, "pip install" in refused.stderr) == (65, True)


def test_missing_library_is_one_line(tmp_path):
    shutil.copytree(ROOT / "pyshim" / "delingo", tmp_path / "delingo", ignore=shutil.ignore_patterns("*.so"))
    done = run([*MODULE, "--version"], cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n"), "cannot load libdelingo" in done.stderr) == (65, 1, True)


def test_other_clingo_version_is_one_line():
    script = "import clingo; clingo.version = lambda: (5, 7, 1); from delingo.__main__ import main; main()"
    done = run([sys.executable, "-c", script])
    assert (done.returncode, done.stderr.count("\n"), "needs clingo 5.8, but found 5.7.1" in done.stderr) == (
        65,
        1,
        True,
    )


def test_fork_is_refused_and_does_not_hang():
    script = """
import os, delingo
theory = delingo.Theory()
if os.fork() == 0:
    delingo.Theory()
os.wait()
"""
    assert "spawn" in run([sys.executable, "-c", script]).stderr


def test_progress_is_shown_on_a_terminal_only(write):
    command = [*NATIVE, "solve", str(write(ENDLESS)), "--time-limit=1"]
    ours, theirs = pty.openpty()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=theirs, env={"TERM": "xterm"}, check=False)
    shown = os.read(ours, 4096).decode()
    assert re.search(r"horizon 14, \d\.\ds\r\x1b\[K$", shown)
    assert run(command).stderr == ""


def test_hostile_input_is_refused_within_limits(write):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    for formula, horizon in [
        ("(" * 200_000 + "a" + ")" * 200_000, 1),
        ("&t ^ 2000000000 .>? a", 1),
        ("(&t ^ 100000) ^ 100000 .>? a", 1),
        ("((? a ^ 100000) ^ 100000) ^ 100000 .>? a", 1),
        ("* &t .>* &t ^ 100000 .>* a", 100_000),
        ("a", 10**9),
    ]:
        done = run(
            [*NATIVE, "solve", write(f"a(0). :- not &del{{ {formula} }}."), f"--horizon={horizon}"], preexec_fn=limit
        )
        assert (done.returncode, ": error: " in done.stderr.splitlines()[-1]) == (65, True), formula[:40]
