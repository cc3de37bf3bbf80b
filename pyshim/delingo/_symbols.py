"""Symbols as plain data, and Python's values as terms."""

from __future__ import annotations

from typing import Any, Union

from clingo import Function, Infimum, Number, String, Supremum, Symbol, SymbolType

Packed = Union[int, str, float, tuple[str, list[Any], bool]]
"""A number; a string; an infinity for #inf or #sup; or a function's name, arguments and sign."""

_NUMBERS = range(-(2**31), 2**31)


def pack(symbol: Symbol) -> Packed:
    """Return what means the same in every process. Text would not do, as clingo cannot read every name."""
    kind = symbol.type
    if kind == SymbolType.Function:
        return symbol.name, list(map(pack, symbol.arguments)), symbol.positive
    if kind == SymbolType.Number:
        return symbol.number
    if kind == SymbolType.String:
        return symbol.string
    return float("inf" if kind == SymbolType.Supremum else "-inf")


def unpack(packed: Packed) -> Symbol:
    """Undo `pack`."""
    if isinstance(packed, tuple):
        name, arguments, positive = packed
        return Function(name, list(map(unpack, arguments)), positive)
    if isinstance(packed, float):
        return Supremum if packed > 0 else Infimum
    return String(packed) if isinstance(packed, str) else Number(packed)


def term(name: str, value: object) -> str:
    """Return the text of a constant's value. `str` alone would quote a tuple's names, and let numbers wrap around."""
    if isinstance(value, tuple):
        return "(" + ",".join(term(name, part) for part in value) + "," * (len(value) == 1) + ")"
    if isinstance(value, int) and int(value) not in _NUMBERS:
        raise OverflowError(f"the constant {name} cannot be {value}: clingo's numbers have 32 bits")
    return str(value)
