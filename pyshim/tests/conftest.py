import itertools
import signal
import subprocess
import sys
from pathlib import Path

import clingo
import pytest

ROOT = Path(__file__).resolve().parents[2]
CLINGO = [str(ROOT / "build" / "bin" / "clingo")]
NATIVE = [str(ROOT / "build" / "bin" / "delingo")]
MODULE = [sys.executable, "-m", "delingo"]

SCRIPT = "#script (python)\nimport delingo\ndef main(ctl):\n    delingo.solve(ctl)\n#end.\n"

# b always holds, and a holds next.
CONSTRAINT = ":- not &del{ ? (* &t .>* b) ;; &t .>? a }.\n"
FIXED = "{ a(0..horizon); b(0..horizon) }.\n" + CONSTRAINT
INCMODE = CONSTRAINT + "#show a/1. #show b/1.\n#program check(t).\n{ a(t); b(t) }.\n#program base.\n"

# Pigeons: no solver finishes, and the formula makes the propagator take part.
ENDLESS = """
#const horizon = 14.
1 { in(P,T) : T = 0..horizon } :- P = 0..horizon+1.
:- in(P,T), in(Q,T), P < Q.
:- P = 0..horizon+1, not &del{ * &t .>? in(P) }.
"""


def expected_models(horizon):
    """The models of FIXED and INCMODE, written out."""
    if horizon == 0:
        return []
    forced = ["a(1)"] + [f"b({time})" for time in range(horizon + 1)]
    free = [f"a({time})" for time in range(horizon + 1) if time != 1]
    return sorted(
        sorted(forced + list(chosen)) for size in range(len(free) + 1) for chosen in itertools.combinations(free, size)
    )


def atoms(model):
    return sorted(map(str, model.symbols(shown=True)))


def all_models(control, **options):
    models = []
    control.solve(on_model=lambda model: models.append(atoms(model)), **options)
    return sorted(models)


def control_with(program, *options):
    control = clingo.Control(["0", *options])
    control.add(program)
    return control


def run(command, **options):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=120, check=False, **options)


def heed_ctrl_c():
    """A shell's background job ignores it, and its children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def interrupt_after(line, command):
    """Send Ctrl-C once the command has printed a line, and return its exit code and later output."""
    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, preexec_fn=heed_ctrl_c
    ) as child:
        try:
            assert any(line in printed for printed in iter(child.stdout.readline, ""))
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(0.5)
            child.send_signal(signal.SIGINT)
            return child.wait(60), child.stdout.read()
        finally:
            child.kill()


@pytest.fixture
def write(tmp_path):
    def write_file(text, name="program.lp"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write_file
