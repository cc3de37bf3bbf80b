"""Lets the library call the methods of a context object for @ terms."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable
from typing import Any

from clingo import Symbol

_Symbols = ctypes.POINTER(ctypes.c_uint64)
_Function = ctypes.CFUNCTYPE(
    ctypes.c_bool,
    ctypes.c_char_p,
    _Symbols,
    ctypes.c_size_t,
    ctypes.POINTER(_Symbols),
    ctypes.POINTER(ctypes.c_size_t),
    ctypes.c_void_p,
)


class Functions:
    """Has a `delingo_function_t` as `callback`, which is None without a context."""

    def __init__(self, context: object) -> None:
        raised: list[BaseException] = []
        # The library reads the values after the callback has returned.
        kept: list[object] = [None]

        def function(name: bytes, arguments: Any, size: int, values: Any, values_size: Any, _data: int) -> bool:
            try:
                numbers = _evaluate(context, name.decode(), arguments[:size])
                values[0] = kept[0] = (ctypes.c_uint64 * len(numbers))(*numbers)
                values_size[0] = len(numbers)
            except BaseException as error:
                raised.append(error)
            return not raised

        self._raised = raised
        self.callback = None if context is None else _Function(function)

    def reraise(self) -> None:
        """Raise what a method has raised, if any has."""
        if self._raised:
            error = self._raised[0]
            self._raised.clear()
            raise error from error.__cause__


def _evaluate(context: object, name: str, arguments: list[int]) -> list[int]:
    result = getattr(context, name)(*map(Symbol, arguments))
    values = list(result) if isinstance(result, Iterable) and not isinstance(result, str) else [result]
    for value in values:
        if not isinstance(value, Symbol):
            raise TypeError(f"@{name} must return a clingo.Symbol or a list of them, not {type(value).__name__}")
    return [value._rep for value in values]
