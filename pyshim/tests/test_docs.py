"""The examples in the README and the docs work as printed."""

import os
import re
import sys

import pytest
from conftest import NATIVE, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks_of(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    # On these pages each step uses the files of those before it.
    return ["".join(found)] if found and page.name in ("tutorial.md", "clock.md") else found


def blocks(language):
    return [pytest.param(block, id=page.name) for page in PAGES for block in blocks_of(page, language)]


@pytest.fixture
def checkout(tmp_path):
    for name in ("examples", "encodings"):
        (tmp_path / name).symlink_to(ROOT / name)
    return tmp_path


@pytest.mark.parametrize("transcript", blocks("console"))
def test_transcript(checkout, transcript):
    """`$ cat FILE` makes the file, `...` stands for any lines, and a command without lines may print any."""
    folders = [str(ROOT / "build" / "bin"), os.path.dirname(sys.executable), os.environ["PATH"]]
    env = {**os.environ, "PATH": os.pathsep.join(folders)}
    for command, printed in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.MULTILINE):
        if file := re.fullmatch(r"cat (\S+)", command):
            (checkout / file[1]).write_text(printed)
        elif variable := re.fullmatch(r"(\w+)=(\S+)", command):
            env[variable[1]] = variable[2]
        else:
            done = run(["bash", "-c", f"exec 2>&1; {command}"], cwd=checkout, env=env)
            assert done.returncode in (0, 1, 2, 10, 20, 30) and "error" not in done.stdout, f"{command}\n{done.stdout}"
            lines = [r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n" for line in printed.splitlines()]
            assert not lines or re.fullmatch("".join(lines), done.stdout), f"{command}\n{done.stdout}"


@pytest.mark.parametrize("code", blocks("python"))
def test_python(checkout, code):
    done = run([sys.executable, "-c", code], cwd=checkout)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("theory", ["del", "tel"])
def test_operator_examples_hold_on_some_traces_only(theory):
    section = (ROOT / "docs" / "language.md").read_text().split(f"## `&{theory}`")[1].split("\n## ")[0]
    examples = re.findall(r"^\| `.* \| `(.*)` \|$", section, re.MULTILINE)
    assert len(examples) > 10
    for example in examples:
        program = "{ a(0..2); b(0..2) }. :- not &" + theory + "{ " + example.replace(r"\|", "|") + " }."
        output = run([*NATIVE, "solve", "--horizon=2", "0", "-q"], input=program).stdout
        assert 0 < int(re.search(r"Models +: (\d+)", output)[1]) < 64, example
