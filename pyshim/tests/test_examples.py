"""The examples that ship inside the program."""

import os
import re

import pytest
from conftest import MODULE, ROOT, run

NAMES = ["tutorial", "warehouse", "notebook", "elevator", "hanoi", "preferences", "telingo"]


def test_every_example_is_listed():
    assert re.findall(r"^(\w+)  ", run([*MODULE, "example"]).stdout, re.MULTILINE) == NAMES
    assert run([*MODULE, "example", "nonesuch"]).returncode == 65


@pytest.mark.parametrize("name", NAMES)
def test_the_printed_commands_work(name, tmp_path):
    folder = "it's $here"
    enter, *commands = re.findall(
        r"^  (.*)", run([*MODULE, "example", name, folder], cwd=tmp_path).stdout, re.MULTILINE
    )
    env = {**os.environ, "PATH": f"{ROOT / 'build' / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    assert commands
    for command in commands:
        done = run(["sh", "-c", f"{enter} && {command.replace('jupyter notebook', 'test -s')}"], cwd=tmp_path, env=env)
        assert done.returncode in {"solve": (10, 30), "why": (20,), "check": (1,)}.get(command.split()[1], (0,))
        assert not done.stderr
    if name == "warehouse":
        assert "For robot 2" in (tmp_path / folder / "plan.html").read_text()


def test_a_changed_file_is_kept(tmp_path):
    command, key = [*MODULE, "example", "tutorial"], tmp_path / "tutorial" / "key.lp"
    assert [run(command, cwd=tmp_path).returncode for _ in range(2)] == [0, 0]
    key.write_text("mine.")
    assert (run(command, cwd=tmp_path).returncode, key.read_text()) == (65, "mine.")


def test_the_tutorial_has_the_files_of_its_page():
    page = (ROOT / "docs" / "tutorial.md").read_text()
    shown = dict(re.findall(r"^\$ cat (\S+)\n((?:(?!\$ |```).*\n)*)", page, re.MULTILINE))
    assert {file.name: file.read_text() for file in (ROOT / "examples" / "tutorial").iterdir()} == shown
