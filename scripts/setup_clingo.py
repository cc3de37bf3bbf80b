"""Provide libclingo 5.8 and a clingo program with Python scripting.

`library` links build/clingo to an installed libclingo, or to one built from the
pinned source distribution. `program` writes build/bin/clingo. Builds are cached
outside the checkout, so that every clone shares them.
"""

from __future__ import annotations

import argparse
import fcntl
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import venv
from collections.abc import Iterator
from pathlib import Path

VERSION = "5.8.3"
SHA256 = "28778784f8f4e8d842a027ceabc8afd3493d0ce49494c8a7dfe960a7556be0e9"
ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"

# Without an application's own main, clingo_main behaves as the clingo program does.
WHEEL_PROGRAM = """\
import sys
from clingo.application import clingo_main
from clingo.script import enable_python
enable_python()
sys.exit(clingo_main(type("Clingo", (), {"program_name": "clingo"})(), sys.argv[1:]))
"""


def candidate_prefixes() -> Iterator[Path]:
    if conda := os.environ.get("CONDA_PREFIX"):
        yield Path(conda)
    if program := shutil.which("clingo"):
        yield Path(program).resolve().parent.parent
    yield from (Path.home() / ".local", Path("/usr/local"), Path("/opt/homebrew"), Path("/usr"))


def library_directory(prefix: Path) -> Path | None:
    """Return the directory of the prefix's libclingo, if that is version 5.8 with a header."""
    header = prefix / "include" / "clingo.h"
    if not header.is_file():
        return None
    if not re.search(r'#define CLINGO_VERSION "5\.8\.', header.read_text(errors="replace")):
        return None
    for name in ("lib", "lib64", f"lib/{sysconfig.get_config_var('MULTIARCH')}"):
        if any((prefix / name / f"libclingo.{end}").exists() for end in ("so", "dylib")):
            return prefix / name
    return None


def installed_prefix() -> Path | None:
    if named := os.environ.get("CLINGO_PREFIX"):
        if library_directory(Path(named)) is None:
            sys.exit(f"error: CLINGO_PREFIX={named} holds no libclingo 5.8 with include/clingo.h")
        return Path(named).resolve()
    return next((prefix for prefix in candidate_prefixes() if library_directory(prefix)), None)


def run(*command: str | Path, path: Path | None = None) -> None:
    """Run a build step, showing its output only if it fails."""
    env = dict(os.environ)
    if path is not None:
        env["PATH"] = f"{path}{os.pathsep}{env.get('PATH', '')}"
    done = subprocess.run(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode != 0:
        sys.stderr.buffer.write(done.stdout[-8000:])
        sys.exit(f"error: failed: {shlex.join(map(str, command))}")


def fetch_source(tools: Path, work: Path) -> Path:
    requirement = work / "requirement.txt"
    requirement.write_text(f"clingo=={VERSION} --hash=sha256:{SHA256}\n")
    run(tools / "pip", "download", "--no-deps", "--no-binary", "clingo", "-r", requirement, "-d", work, path=tools)
    with tarfile.open(work / f"clingo-{VERSION}.tar.gz") as archive:
        if hasattr(tarfile, "data_filter"):
            archive.extraction_filter = tarfile.data_filter
        archive.extractall(work)
    return work / f"clingo-{VERSION}"


def compile_into(prefix: Path) -> None:
    print(f"Building clingo {VERSION} into {prefix}; this takes a few minutes, once.", flush=True)
    with tempfile.TemporaryDirectory(dir=prefix.parent) as name:
        work = Path(name)
        venv.create(work / "tools", with_pip=True)
        tools = work / "tools" / "bin"
        run(tools / "pip", "install", "cmake>=3.18,<5", "ninja")
        source = fetch_source(tools, work)
        settings = {
            "CMAKE_BUILD_TYPE": "Release",
            "CMAKE_INSTALL_PREFIX": str(prefix),
            "CMAKE_INSTALL_LIBDIR": "lib",
            "CLINGO_BUILD_WITH_LUA": "OFF",
            "CLINGO_BUILD_WITH_PYTHON": "auto",
            "Python_EXECUTABLE": os.path.realpath(sys.executable),
            "PYCLINGO_INSTALL_DIR": str(prefix / "python"),
        }
        flags = [f"-D{key}={value}" for key, value in settings.items()]
        cmake, objects = tools / "cmake", work / "objects"
        run(cmake, "-G", "Ninja", "-S", source, "-B", objects, *flags, path=tools)
        run(cmake, "--build", objects, "--parallel", str(os.cpu_count() or 1), "--target", "install", path=tools)


def built_prefix() -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "delingo"
    cache.mkdir(parents=True, exist_ok=True)
    # The clingo program embeds one particular interpreter.
    interpreter = hashlib.sha256(sys.base_prefix.encode()).hexdigest()[:8]
    prefix = cache / f"clingo-{VERSION}-python{PYTHON}-{interpreter}"
    with (cache / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (prefix / "complete").exists():
            compile_into(prefix)
            (prefix / "complete").touch()
    return prefix


def link_library() -> None:
    prefix = installed_prefix() or built_prefix()
    library = library_directory(prefix)
    if library is None:
        sys.exit(f"error: no libclingo in {prefix}; delete that directory to build it again")
    target = BUILD / "clingo"
    shutil.rmtree(target, ignore_errors=True)
    (target / "include").mkdir(parents=True)
    (target / "lib").symlink_to(library)
    (target / "include" / "clingo.h").symlink_to(prefix / "include" / "clingo.h")
    print(f"Using libclingo in {library}")


def embeds_this_python(program: Path) -> bool:
    if not program.is_file():
        return False
    version = subprocess.run([program, "--version"], capture_output=True, text=True, check=False).stdout
    return f"with Python {PYTHON}." in version


def write_program() -> None:
    """Write a launcher that lets scripts import what build/venv holds."""
    python = BUILD / "venv" / "bin" / "python"
    program = (installed_prefix() or built_prefix()) / "bin" / "clingo"
    if embeds_this_python(program):
        packages = BUILD / "venv" / "lib" / f"python{PYTHON}" / "site-packages"
        search = shlex.quote(f"{ROOT / 'pyshim'}{os.pathsep}{packages}")
        body = f'export PYTHONPATH={search}"${{PYTHONPATH:+:$PYTHONPATH}}"\nexec {shlex.quote(str(program))} "$@"\n'
    else:
        body = f'exec {shlex.quote(str(python))} -c {shlex.quote(WHEEL_PROGRAM)} "$@"\n'
    launcher = BUILD / "bin" / "clingo"
    launcher.parent.mkdir(parents=True, exist_ok=True)
    launcher.write_text("#!/bin/sh\n" + body)
    launcher.chmod(0o755)


def main() -> None:
    steps = {"library": link_library, "program": write_program}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=steps)
    steps[parser.parse_args().step]()


if __name__ == "__main__":
    main()
