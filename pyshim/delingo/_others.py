"""Runs other theories, such as clingo-dl, in the controls that the library grounds and solves."""

from __future__ import annotations

import atexit
import contextlib
import ctypes
import functools
import importlib
import itertools
import json
from collections.abc import Iterable, Iterator
from typing import Any, Callable, Union

import clingo
from clingo import Control, Model, Symbol
from clingo._internal import _ffi, _lib
from clingo.ast import AST
from clingo.theory import Theory

from ._library import Error, function, is_forked, pointer

Factory = Callable[[], Any]
Value = Union[int, float, Symbol]

_METHODS = ("register", "rewrite_ast", "prepare", "on_model")
# The theories of these modules are known to add no rule for the program's own atoms, which inference relies on.
KNOWN = {"clingodl", "clingcon"}


class Group:
    """The theories of one control."""

    def __init__(self, theories: list[Any], control: Control) -> None:
        self.theories, self.control = theories, control
        # The library reads these after `rewrite` has returned.
        self._rewritten: list[AST] = []

    def rewrite(self, statements: list[AST]) -> list[AST]:
        for theory in self.theories:
            rewritten: list[AST] = []
            for statement in statements:
                theory.rewrite_ast(statement, rewritten.append)
            statements = rewritten
        self._rewritten = statements
        return statements

    def prepare(self) -> None:
        self._rewritten = []
        for theory in self.theories:
            theory.prepare(self.control)

    def on_model(self, model: Model) -> None:
        for theory in self.theories:
            theory.on_model(model)

    def assignment(self, model: Model) -> list[tuple[Symbol, Value]]:
        assigning = (theory for theory in self.theories if hasattr(theory, "assignment"))
        pairs = (pair for theory in assigning for pair in theory.assignment(model.thread_id))
        return sorted(pairs, key=lambda pair: pair[0])


class Offer:
    """The theories of one call. `control` is the caller's own, if the call has one."""

    def __init__(self, factories: Iterable[Factory], control: Control | None = None) -> None:
        self.factories, self.control = list(factories), control
        self.raised: list[BaseException] = []
        self.numbers: list[int] = []
        self._last: list[Any] = []
        # They show what kind the theories are, and then serve the first control.
        self._spare = [self._make()]
        self.may_derive = any(type(theory).__module__ not in KNOWN for theory in self._spare[0])

    def _make(self) -> list[Any]:
        theories = []
        for factory in self.factories:
            if not callable(factory):
                raise TypeError(f"each control needs a new theory: give the class {type(factory).__name__} itself")
            theories.append(theory := factory())
            if missing := [name for name in _METHODS if not hasattr(theory, name)]:
                raise TypeError(f"{type(theory).__name__} is no theory: it lacks {', '.join(missing)}")
        return theories

    def register(self, number: int, address: int) -> None:
        control = self.control or Control(_ffi.cast("clingo_control_t*", address))
        theories = self._spare.pop() if self._spare else self._make()
        if any(theory is other for theory in theories for other in self._last):
            raise TypeError("each control needs a new theory, but an entry of theories has returned the same one twice")
        # A theory must outlive its control.
        vars(control)["_delingo_others"] = self._last = theories
        _groups[number] = self, Group(theories, control)
        self.numbers.append(number)
        for theory in theories:
            theory.register(control)

    def group(self) -> Group:
        """Return the theories of the latest control."""
        return _groups[self.numbers[-1]][1]


_offers: dict[tuple[str, ...], Offer] = {}
_groups: dict[int, tuple[Offer, Group]] = {}
_serials = itertools.count()


@contextlib.contextmanager
def offered(factories: Iterable[Factory], control: Control | None = None) -> Iterator[tuple[list[str], Offer | None]]:
    """Yield the names that stand for the theories meanwhile. What they raise replaces the library's error."""
    if callable(factories) or isinstance(factories, (str, Theory)):
        raise TypeError("theories takes a list of classes, such as [clingodl.ClingoDLTheory]")
    offer = Offer(factories, control)
    if not offer.factories:
        yield [], None
        return
    provide()
    names = (f"#{next(_serials)}",)
    _offers[names] = offer
    try:
        yield list(names), offer
    except Error:
        if offer.raised:
            raise offer.raised[0] from None
        raise
    finally:
        del _offers[names]
        # The caller's control keeps its theories by itself.
        for number in offer.numbers if control is not None else ():
            del _groups[number]


def _import(name: str) -> Factory:
    """Return the class that a value of --theory names."""
    module_name, _, class_name = name.partition(":")
    try:
        module = importlib.import_module(module_name)
    except (ImportError, ValueError, TypeError) as error:
        raise Error(
            f"--theory {name}: {error}; the modules of clingo-dl and clingcon are clingodl and clingcon"
        ) from None
    members: dict[str, Any] = vars(module)
    if class_name:
        found = [members[class_name]] if class_name in members else []
    else:
        classes = (value for value in members.values() if isinstance(value, type) and value is not Theory)
        found = [each for each in classes if all(hasattr(each, method) for method in _METHODS)]
    if len(found) != 1:
        raise Error(f"--theory {name}: name one theory class of the module, as {module_name}:CLASS")
    factory: Factory = found[0]
    return factory


def _borrow(address: int) -> AST:
    node = _ffi.cast("clingo_ast_t*", address)
    _lib.clingo_ast_acquire(node)
    return AST(node)


def _serve(offer: Offer, request: dict[str, Any]) -> dict[str, object]:
    if request["Call"] == "Find":
        return {"MayDerive": offer.may_derive}
    if request["Call"] == "Register":
        offer.register(request["Number"], request["Control"])
        return {}
    group = _groups[request["Number"]][1]
    if request["Call"] == "Rewrite":
        rewritten = group.rewrite(list(map(_borrow, request["Statements"])))
        return {"Statements": [pointer(statement, AST).value for statement in rewritten]}
    if request["Call"] == "Prepare":
        group.prepare()
        return {}
    model = Model(_ffi.cast("clingo_model_t*", request["Model"]))
    group.on_model(model)
    return {
        "Assignment": [{"Variable": int(name._rep), "Value": str(value)} for name, value in group.assignment(model)]
    }


def _reply(request: dict[str, Any]) -> dict[str, object]:
    offer, names = None, tuple(request.get("Names", ()))
    try:
        if request["Call"] == "Close":
            _groups.pop(request["Number"], None)
            return {}
        if request["Call"] == "Find" and names not in _offers:
            _offers[names] = Offer(map(_import, dict.fromkeys(names)))
        offer = _offers[names] if names else _groups[request["Number"]][0]
        return _serve(offer, request)
    except BaseException as error:
        if offer is not None:
            offer.raised.append(error)
        return {"Error": str(error) if isinstance(error, Error) else f"another theory has failed: {error!r}"}


@functools.cache
def provide() -> object:
    """Let the library call the theories, until Python begins to exit. The cache keeps the callback alive."""
    duplicate, set_provider = ctypes.CDLL(None).strdup, function("provide_theories", None)
    duplicate.restype = ctypes.c_void_p

    def serve(request: bytes, reply: Any, _data: int) -> None:
        reply[0] = duplicate(json.dumps(_reply(json.loads(request))).encode())

    callback = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.POINTER(ctypes.c_void_p), ctypes.c_void_p)(serve)
    set_provider(callback, None)
    atexit.register(lambda: is_forked() or set_provider(None, None))
    return callback


def value_of(text: str) -> Value:
    """Return the value that the library has passed on as text."""
    if text.lstrip("-").isdigit():
        return int(text)
    return float(text) if text.lstrip("-")[:1].isdigit() else clingo.parse_term(text)
