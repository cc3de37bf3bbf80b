"""The Makefile's set-up with an installed libclingo, for which the one in use stands in. Nothing is compiled."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path
from subprocess import CompletedProcess

import pytest
from conftest import INCMODE, ROOT, SCRIPT, run

HEADER = Path("build/clingo/include/clingo.h")


def copy_checkout(checkout: Path) -> Path:
    shutil.copytree(ROOT / "scripts", checkout / "scripts")
    shutil.copy(ROOT / "Makefile", checkout)
    (checkout / "build").mkdir()
    for shared in ("pyshim", "build/venv", "requirements-dev.txt"):
        (checkout / shared).symlink_to(ROOT / shared)
    return checkout


def install(prefix: Path) -> Path:
    """Make an installation that has the library, and no clingo program."""
    (prefix / "include").mkdir(parents=True)
    shutil.copy(ROOT / HEADER, prefix / "include")
    (prefix / "lib").symlink_to(ROOT / "build" / "clingo" / "lib")
    return prefix


def make(checkout: Path, target: str | Path, prefix: Path | None) -> CompletedProcess[str]:
    # The cache is unusable, so an attempt to build clingo fails at once.
    env = {**os.environ, "MAKEFLAGS": "", "CLINGO_PREFIX": str(prefix or ""), "XDG_CACHE_HOME": os.devnull}
    command = ["make", "--assume-old=build/venv/bin/installed", f"PYTHON='{sys.executable}'", target]
    return run(command, cwd=checkout, env=env)


@pytest.fixture
def checkout(tmp_path: Path) -> Path:
    return copy_checkout(tmp_path / "mes données")


@pytest.fixture
def prefix(tmp_path: Path) -> Path:
    return install(tmp_path / "my clingo")


def test_named_prefix_replaces_an_earlier_one(checkout: Path, prefix: Path, tmp_path: Path) -> None:
    for named in (prefix, install(tmp_path / "other")):
        assert make(checkout, HEADER, named).returncode == 0
        assert (checkout / HEADER).resolve() == named / "include" / "clingo.h"
        assert (checkout / "build" / "clingo" / "lib" / "libclingo.so").exists()


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        (None, "has no include/clingo.h"),
        ('#define CLINGO_VERSION "5.7.1"', "has clingo 5.7.1"),
        ('#define CLINGO_VERSION "5.8.0"', "has no shared libclingo"),
    ],
)
def test_wrong_prefix_names_its_fault(checkout: Path, tmp_path: Path, header: str | None, reason: str) -> None:
    wrong = tmp_path / "wrong"
    assert "is not a directory" in make(checkout, HEADER, wrong).stderr
    (wrong / "include").mkdir(parents=True)
    if header is not None:
        (wrong / "include" / "clingo.h").write_text(header)
    done = make(checkout, HEADER, wrong)
    assert done.returncode != 0
    assert f"CLINGO_PREFIX={wrong} {reason}" in done.stderr


@pytest.mark.parametrize("configuration", [None, "without Python", "with Python 2.7.18"])
def test_clingo_program_without_this_python_is_replaced(
    checkout: Path, prefix: Path, configuration: str | None
) -> None:
    if configuration is not None:
        (prefix / "bin").mkdir()
        (prefix / "bin" / "clingo").write_text(f"#!/bin/sh\necho 'Configuration: {configuration}'\n")
        (prefix / "bin" / "clingo").chmod(0o755)
    assert make(checkout, HEADER, prefix).returncode == 0
    # The prefix is remembered.
    assert make(checkout, "build/bin/clingo", None).returncode == 0
    launcher = checkout / "build" / "bin" / "clingo"
    done = run([launcher, "0"], input=SCRIPT + INCMODE)
    assert (done.returncode, done.stderr, done.stdout.count("Answer:")) == (30, "", 2)
    assert run([launcher], input="a :-").returncode == 65


def test_path_that_cgo_refuses_is_named(tmp_path: Path, prefix: Path) -> None:
    assert "contains '('" in make(copy_checkout(tmp_path / "delingo (1)"), HEADER, prefix).stderr
