"""Loads libdelingo, and calls the functions of delingo.h."""

from __future__ import annotations

import ctypes
import functools
import operator
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Union

import clingo
from clingo._internal import _ffi, _lib

StrPath = Union[str, "os.PathLike[str]"]

# Python runs signal handlers only between calls, and a signal that reaches another thread ends no wait.
SIGNAL_DELAY = 0.1


class Error(RuntimeError):
    """A failure in delingo. Its message is what the command line would print."""

    __module__ = "delingo"


@functools.cache
def _load() -> tuple[ctypes.CDLL, int]:
    # Another version may lack symbols, so this comes before loading.
    if clingo.version()[:2] != (5, 8):
        found = ".".join(map(str, clingo.version()))
        raise Error(f"delingo needs clingo 5.8, but found {found}: run pip install 'clingo>=5.8,<5.9'")
    path = Path(__file__).with_name("libdelingo.so")
    try:
        return ctypes.CDLL(str(path)), os.getpid()
    except OSError as error:
        advice = "reinstall delingo, or run make build in its checkout"
        raise Error(f"cannot load libdelingo ({error}): {advice}") from None


def is_forked() -> bool:
    """Whether this process is a fork of the one that loaded the library, whose threads it lacks."""
    return _load()[1] != os.getpid()


def function(name: str, result: Any) -> Any:
    if is_forked():
        raise Error("delingo cannot run in a fork of a process that has used it: use multiprocessing's spawn method")
    return _find(name, result)


@functools.cache
def _find(name: str, result: Any) -> Any:
    found = _load()[0][f"delingo_{name}"]
    found.restype = result
    return found


def call(name: str, *arguments: Any) -> None:
    """Call a function that reports failure through clingo's error."""
    if not function(name, ctypes.c_bool)(*arguments):
        raise Error(_ffi.string(_lib.clingo_error_message()).decode(errors="replace"))


def pointer(wrapper: Any, expected: type) -> ctypes.c_void_p:
    """Return the C object behind one of clingo's Python objects."""
    if not isinstance(wrapper, expected):
        raise TypeError(f"expected a {expected.__name__}, not {type(wrapper).__name__}")
    return ctypes.c_void_p(int(_ffi.cast("uintptr_t", wrapper._rep)))  # type: ignore[attr-defined]


def horizons(first: int | None, last: int | None = None) -> str:
    """Return a horizon or a range as the command line has it, or nothing if neither is given."""
    text = "" if first is None else f"{operator.index(first)}"
    return text if last is None else f"{text or 0}..{operator.index(last)}"


def paths(files: StrPath | Iterable[StrPath]) -> list[str]:
    """Return one path, or several, as a list."""
    return [os.fspath(file) for file in ([files] if isinstance(files, (str, os.PathLike)) else files)]


def strings(texts: Iterable[str]) -> tuple[ctypes.Array[ctypes.c_char_p], ctypes.c_size_t]:
    """Return the two arguments that pass a list of strings."""
    encoded = [os.fsencode(text) for text in texts]
    return (ctypes.c_char_p * len(encoded))(*encoded), ctypes.c_size_t(len(encoded))
