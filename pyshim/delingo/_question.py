"""Runs one of libdelingo's commands, and serves its events on the calling thread."""

from __future__ import annotations

import ctypes
import json
import math
import shlex
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Callable

from clingo import Symbol

from ._functions import Functions
from ._library import Error, StrPath, call, function, paths
from ._others import Factory, offered
from ._symbols import term

Handler = Callable[[Any], object]


class ProgramWarning(UserWarning):
    """What the command line would print as `info` or `warning`, such as an atom that no rule derives."""

    __module__ = "delingo"


def symbols(numbers: Iterable[int] | None) -> list[Symbol]:
    """Return the symbols that the library has named by their numbers."""
    return list(map(Symbol, numbers or ()))


def words(texts: str | Iterable[str]) -> list[str]:
    """Return a list as it is, and a string split as a shell would."""
    return shlex.split(texts) if isinstance(texts, str) else list(texts)


def text(name: str, value: object) -> str:
    """Return an argument that must be a string."""
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value


def ask_about(
    command: str,
    files: StrPath | Iterable[StrPath],
    program: str,
    constants: Mapping[str, object] | None,
    context: object,
    time_limit: float | None,
    handlers: Mapping[str, Handler] | None = None,
    theories: Iterable[Factory] = (),
    **request: object,
) -> Any:
    """Run a command on a program."""
    with offered(theories) as (names, _):
        return ask(
            command,
            handlers or {},
            context,
            Files=paths(files),
            Text=text("program", program),
            Constants={key: term(key, value) for key, value in (constants or {}).items()},
            TimeLimit=None if time_limit is None or time_limit == math.inf else float(time_limit),
            Theories=names,
            **request,
        )


def ask(command: str, handlers: Mapping[str, Handler], context: object = None, **request: object) -> Any:
    """Run a command and return its result. What a handler returns is the reply to its event."""
    question, reply = ctypes.c_size_t(), None
    close, functions = function("close", None), Functions(context)
    encoded = json.dumps(request, allow_nan=False).encode()
    try:
        call("ask", command.encode(), encoded, functions.callback, None, ctypes.byref(question))
        # Each call is short, so Python gets to raise KeyboardInterrupt.
        while True:
            event, reply = _next_event(question, reply), None
            functions.reraise()
            if "Result" in event:
                return event["Result"]
            for kind, content in event.items():
                reply = _warn(content) if kind == "Warning" else handlers[kind](content)
    except Error:
        functions.reraise()
        raise
    finally:
        close(question)


def _next_event(question: ctypes.c_size_t, reply: object) -> dict[str, Any]:
    encoded = ctypes.c_char_p()
    try:
        call("next", question, None if reply is None else json.dumps(reply).encode(), ctypes.byref(encoded))
        event: dict[str, Any] = json.loads(encoded.value or b"{}")
        return event
    finally:
        function("free", None)(encoded)


def _warn(message: str) -> Any:
    """Blame the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ProgramWarning, stacklevel=level)
