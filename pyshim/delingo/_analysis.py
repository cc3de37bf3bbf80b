"""`delingo sat` and `delingo check`. Each returns what the command prints with --outf=2."""

from __future__ import annotations

import ctypes
import json
import os
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from clingo import Symbol

from ._library import SIGNAL_DELAY, StrPath, call, function, horizons, paths


def sat(
    files: StrPath | Iterable[StrPath] = (),
    *,
    program: str = "",
    horizon: int | None = None,
    max_horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    horizon_const: str = "horizon",
    budget: int = 0,
) -> dict[str, Any]:
    """Decide whether the temporal constraints of `files` and the text `program` can ever hold.

    `horizon` and `max_horizon` limit the traces as in `solve`. With `budget` 0 it is the command's default.

    >>> import delingo
    >>> delingo.sat(program=":- not &tel{ > > a }.")["Horizon"]
    2
    >>> result = delingo.sat(program=":- not &tel{ >? a }. :- not &tel{ >* ~ a }.")
    >>> result["Result"], len(result["Conflict"])
    ('UNSATISFIABLE', 2)
    """
    given = horizons(horizon, max_horizon)
    return _ask("sat", files, constants, Text=program, Horizon=given, HorizonConst=horizon_const, Budget=budget)


def check(
    files: StrPath | Iterable[StrPath] = (),
    *,
    trace: StrPath | Iterable[Symbol],
    program: str = "",
    horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    horizon_const: str = "horizon",
    budget: int = 0,
) -> dict[str, Any]:
    """Check a trace against the temporal constraints of `files` and the text `program`.

    `trace` is the path of a file, or the shown symbols of a model.

    >>> import clingo, delingo
    >>> plan = [clingo.parse_term("request(0)"), clingo.parse_term("serve(2)")]
    >>> result = delingo.check(program=":- not &tel{ >* (request -> > serve) }.", trace=plan)
    >>> [(violation["Time"], violation["Expected"]) for violation in result["Violations"]]
    [(1, 'serve')]
    """
    if isinstance(trace, (str, os.PathLike)):
        # To the library an empty name means "no file", and here it must fail as an unreadable one.
        source = {"TraceFile": os.fspath(trace) or os.curdir}
    else:
        source = {"TraceText": "Answer: 1\n" + " ".join(map(str, trace))}
    given = horizons(horizon)
    return _ask(
        "check", files, constants, Text=program, Horizon=given, HorizonConst=horizon_const, Budget=budget, **source
    )


def _ask(
    name: str, files: StrPath | Iterable[StrPath], constants: Mapping[str, object] | None, **request: object
) -> dict[str, Any]:
    request["Files"] = paths(files)
    request["Constants"] = {key: str(value) for key, value in (constants or {}).items()}
    stop, response = ctypes.c_int(), ctypes.c_char_p()
    arguments = json.dumps(request).encode(), ctypes.byref(stop), ctypes.byref(response)
    try:
        # Python handles Ctrl-C only in the main thread, and only while that is not in a C call.
        with ThreadPoolExecutor(1) as worker:
            try:
                answer = worker.submit(call, name, *arguments)
                while not wait([answer], SIGNAL_DELAY).done:
                    pass
                answer.result()
            finally:
                stop.value = 1
        result: dict[str, Any] = json.loads(response.value or b"")
        return result
    finally:
        function("free", None)(response)
