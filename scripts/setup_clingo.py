"""Provide libclingo 5.8 and a clingo program with Python scripting.

`library` links build/clingo to an installed libclingo, or to one built from the
pinned source distribution. `program` then writes build/bin/clingo for the same
clingo. Builds are cached outside the checkout, so that every clone shares them.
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
HEADER = Path("include", "clingo.h")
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
    for name in ("lib", "lib64", f"lib/{sysconfig.get_config_var('MULTIARCH')}"):
        if any((prefix / name / f"libclingo.{end}").exists() for end in ("so", "dylib")):
            return prefix / name
    return None


def fault(prefix: Path) -> str | None:
    """Say why the prefix is no installation of libclingo 5.8, or return None if it is one."""
    if not prefix.is_dir():
        return "is not a directory"
    if not (prefix / HEADER).is_file():
        return f"has no {HEADER}"
    found = re.search(r'#define CLINGO_VERSION "([^"]+)"', (prefix / HEADER).read_text(errors="replace"))
    version = found[1] if found else "of an unknown version"
    if not version.startswith("5.8."):
        return f"has clingo {version}"
    return None if library_directory(prefix) else "has no shared libclingo in lib or lib64"


def installed_prefix() -> Path | None:
    if named := os.environ.get("CLINGO_PREFIX"):
        prefix = Path(named).expanduser().resolve()
        if reason := fault(prefix):
            advice = "name the folder above the include and lib of clingo 5.8, or unset it to have one built"
            sys.exit(f"error: CLINGO_PREFIX={named} {reason}: {advice}")
        return prefix
    return next((prefix for prefix in candidate_prefixes() if fault(prefix) is None), None)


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
    if not os.environ.get("CXX") and not any(map(shutil.which, ("c++", "g++", "clang++"))):
        sys.exit("error: building clingo needs a C++ compiler; or name an installed clingo 5.8 in CLINGO_PREFIX")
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


def check_go() -> None:
    """Refuse now what Go would refuse after the minutes that clingo takes to build."""
    if shutil.which("go") is None:
        sys.exit("error: building delingo needs Go on the PATH")
    # The path goes into #cgo lines, which allow few signs, and into an rpath, where , and : are separators.
    if sign := re.search(r"""["#&'()*,:;<>?\[\\\]`{|}]""", str(ROOT)):
        sys.exit(f"error: cgo cannot build in {ROOT}, as that path contains {sign[0]!r}: move or rename the folder")


def link_library() -> None:
    check_go()
    prefix = installed_prefix() or built_prefix()
    library = library_directory(prefix)
    if library is None:
        sys.exit(f"error: no libclingo in {prefix}; delete that directory to build it again")
    target = BUILD / "clingo"
    shutil.rmtree(target, ignore_errors=True)
    (target / "include").mkdir(parents=True)
    (target / "lib").symlink_to(library)
    (target / HEADER).symlink_to(prefix / HEADER)
    print(f"Using libclingo in {library}")


def linked_prefix() -> Path:
    """Return the prefix that `link_library` chose, whatever the environment says by now."""
    header = BUILD / "clingo" / HEADER
    if not header.is_symlink():
        sys.exit("error: build/clingo is not set up: run make build")
    return header.readlink().parent.parent


def embeds_this_python(program: Path) -> bool:
    try:
        version = subprocess.run([program, "--version"], capture_output=True, check=False).stdout
    except OSError:
        return False
    return f"with Python {PYTHON}.".encode() in version


def write_program() -> None:
    """Write a launcher that lets scripts import what build/venv holds."""
    python = BUILD / "venv" / "bin" / "python"
    program = linked_prefix() / "bin" / "clingo"
    if embeds_this_python(program):
        packages = BUILD / "venv" / "lib" / f"python{PYTHON}" / "site-packages"
        search = shlex.quote(f"{ROOT / 'pyshim'}{os.pathsep}{packages}")
        body = f'export PYTHONPATH={search}"${{PYTHONPATH:+:$PYTHONPATH}}"\nexec {shlex.quote(str(program))} "$@"\n'
    else:
        body = f'exec {shlex.quote(str(python))} -c {shlex.quote(WHEEL_PROGRAM)} "$@"\n'
    launcher = BUILD / "bin" / "clingo"
    launcher.parent.mkdir(parents=True, exist_ok=True)
    launcher.write_bytes(os.fsencode("#!/bin/sh\n" + body))
    launcher.chmod(0o755)


def main() -> None:
    steps = {"library": link_library, "program": write_program}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=steps)
    steps[parser.parse_args().step]()


if __name__ == "__main__":
    main()
