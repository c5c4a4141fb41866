"""Finds all that decides how a plug-in class behaves, so that stored results are reused only if none of it has changed.

That is its own code, and all that the code can reach: variables, closures, other classes and the user's modules. What
it can reach outside the process, such as a file or the clock, cannot be followed, and so leaves a doubt.
"""

import dis
import hashlib
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from types import CodeType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any

import numpy as np

from oikos._plugins import Plugin

# The libraries whose results follow from their arguments, except through the names below.
_PURE = frozenset(
    "__future__ _abc _bisect _collections _functools _operator abc bisect builtins cmath collections contextlib copy"
    " copyreg dataclasses decimal enum fractions functools itertools math numbers numpy oikos operator pandas scipy"
    " statistics string types typing warnings".split()
)
_IMPURE = re.compile(
    r"open(_\w+)?|load(txt|mat|_npz)?|read(_\w+)?|\w*memmap|(gen)?from(file|regex|txt)|mmread|io|datasets|DataSource"
    r"|ExcelFile|HDFStore|random|rvs|sample|qmc|(utc)?now|today|query|input|eval|exec|globals|__(import|globals)__"
)
_PLAIN = (int, float, str)


class _Doubt(Exception):
    """Names something whose effect cannot be followed."""


def fingerprints(plugin: type[Plugin], file: CodeType | None) -> dict[str, str]:
    """Those of a class's own `code` and of the `state` that it reaches, if any, or else a `doubt` about that state.

    `file` is the code of the plug-in file that the class is in. The JVM has a fingerprint of that file's text.
    """
    reached: list[object] = []
    code = _hash(repr(list(_own_code(plugin, reached))))
    with suppress(_Doubt):
        if file is not None:
            _check_names(file)
            return {"code": code, "state": "", "doubt": ""}
    try:
        state = _State()
        parts = [part for each in reached for part in state.beyond_code(each)]
        return {"code": code, "state": state.of(parts) if parts else "", "doubt": ""}
    except _Doubt as doubt:
        return {"code": code, "state": "", "doubt": str(doubt)}
    except RecursionError:
        return {"code": code, "state": "", "doubt": "objects that are nested too deeply"}


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]


def _own_code(plugin: type[Plugin], reached: list[object]) -> Iterator[object]:
    """A class's code and its plain values. Stored runs hold a hash of these, so their form must not change.

    Its methods, and any members that this leaves out, are added to `reached`.
    """
    for base in plugin.__mro__:
        if not issubclass(base, Plugin):
            reached += [] if _is_pure(base.__module__) else [base]
        elif base.__module__ != Plugin.__module__:
            for name, member in sorted(vars(base).items()):
                function = getattr(member, "__func__", member)
                own = not name.startswith("__") or name == "__init__"
                if own:
                    yield name
                    yield from _constants(getattr(function, "__code__", member))
                flat = type(member) in (list, tuple) and all(isinstance(each, _PLAIN) for each in member)
                if own and isinstance(function, FunctionType) and not isinstance(member, MethodType):
                    reached.append(function)
                elif _matters(name, member) and not (own and (flat or member is None or isinstance(member, _PLAIN))):
                    reached.append((name, member))


def _constants(thing: object) -> Iterator[object]:
    if isinstance(thing, CodeType):
        yield thing.co_code, thing.co_names
        yield from _constants(thing.co_consts)
    elif isinstance(thing, (tuple, list)):
        for each in thing:
            yield from _constants(each)
    elif isinstance(thing, _PLAIN):
        yield thing


def _matters(name: str, member: object) -> bool:
    """Whether a member of a class or a module is its author's, and not Python's own bookkeeping."""
    return name != "_abc_impl" and (not name.startswith("__") or isinstance(member, (FunctionType, staticmethod)))


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield from _codes(each)


def _is_pure(module: str) -> bool:
    return module.partition(".")[0] in _PURE and not {"random", "io", "datasets"} & set(module.split("."))


def _is_library(module: str) -> bool:
    """Whether a module came with Python or was installed, and so is not the user's own."""
    file = str(getattr(sys.modules.get(module), "__file__", ""))
    return module.partition(".")[0] in {*sys.stdlib_module_names, *_PURE} - {"__main__"} or "-packages" in file


def _check_names(code: CodeType) -> None:
    """Doubts code that imports more than pure libraries, or that names a way out of the process."""
    for each in _codes(code):
        for step in dis.get_instructions(each):
            if step.opname == "IMPORT_NAME" and not _is_pure(step.argval):
                raise _Doubt(step.argval or "a relative import")
            if step.opcode in dis.hasname and not step.opname.startswith("STORE") and _IMPURE.fullmatch(step.argval):
                raise _Doubt(step.argval)


class _State:
    """Hashes objects by their content, so that the result is the same in every process."""

    def __init__(self) -> None:
        # Each object is kept beside its hash, so that no other can take its id.
        self._known: dict[int, tuple[object, str]] = {}

    def beyond_code(self, thing: object) -> list[object]:
        """What a function's bytecode and plain constants leave out. For anything else, that is all of it."""
        if not isinstance(thing, FunctionType):
            return [thing]
        outer: dict[str, object] = {}
        for name, cell in zip(thing.__code__.co_freevars, thing.__closure__ or ()):
            with suppress(ValueError):
                outer[name] = cell.cell_contents
        outer.pop("__class__", None)
        codes = list(_codes(thing.__code__))
        steps = [step for code in codes for step in dis.get_instructions(code)]
        if not _is_pure(thing.__globals__.get("__name__", "")):
            _check_names(thing.__code__)
            names = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
            outer.update({name + ".": thing.__globals__[name] for name in names & thing.__globals__.keys()})
        # A list that is only appended to, as a log is, decides nothing.
        read = {
            step.argval
            for step, then in zip(steps, steps[1:])
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_DEREF", "LOAD_CLASSDEREF", "LOAD_FROM_DICT_OR_DEREF")
            and (then.opcode not in dis.hasname or then.argval != "append")
        }
        used = [
            (name, value)
            for name, value in sorted(outer.items())
            if not (isinstance(value, ModuleType) and _is_pure(value.__name__))
            and (type(value) is not list or name.rstrip(".") in read)
        ]
        odd = [each for code in codes for each in code.co_consts if isinstance(each, (frozenset, bytes, complex))]
        return [each for each in (used, odd, thing.__defaults__, thing.__kwdefaults__, vars(thing)) if each]

    def of(self, thing: Any) -> str:
        if thing is None or thing is Ellipsis or type(thing) in (bool, int, float, complex, str):
            return repr(thing)
        if id(thing) not in self._known:
            # An object that leads back to itself finds this mark.
            self._known[id(thing)] = thing, "itself"
            self._known[id(thing)] = thing, _hash(f"{type(thing).__name__}({','.join(self._parts(thing))})")
        return self._known[id(thing)][1]

    def _parts(self, thing: Any) -> list[str]:
        if type(thing) in (set, frozenset):
            return sorted(map(self.of, thing))
        if type(thing) in (bytes, bytearray):
            return [hashlib.sha256(thing).hexdigest()]
        return [self.of(each) for each in self._content(thing)]

    def _content(self, thing: Any) -> list[object]:
        if type(thing) in (list, tuple):
            return list(thing)
        if type(thing) in (dict, MappingProxyType):
            return list(thing.items())
        if type(thing) is np.ndarray and not thing.dtype.hasobject:
            return [str(thing.dtype), thing.shape, hashlib.sha256(thing.tobytes()).hexdigest()]
        if type(thing).__name__ == "DataFrame" and _is_pure(type(thing).__module__):
            # Merely reading a frame can change how pandas stores it.
            return [thing.columns, list(thing.items()), thing.attrs]
        if isinstance(thing, np.ufunc) and thing.__name__.isidentifier():
            return [thing.__name__]
        if isinstance(thing, CodeType):
            return [thing.co_code, thing.co_names, thing.co_varnames, thing.co_consts]
        if isinstance(thing, (staticmethod, classmethod, MethodType)):
            return [thing.__func__, getattr(thing, "__self__", None)]
        if isinstance(thing, property):
            return [thing.fget]
        if type(thing).__name__ == "cached_property":
            return [thing.func]
        if isinstance(thing, (ModuleType, type, FunctionType)):
            return self._definition(thing)
        return self._instance(thing)

    def _definition(self, thing: Any) -> list[object]:
        """The content of one of the user's modules, classes or functions, or the name of a pure library's."""
        function, whole = isinstance(thing, FunctionType), isinstance(thing, ModuleType)
        module = thing.__name__ if whole else thing.__globals__.get("__name__", "") if function else thing.__module__
        if _is_library(module):
            if not _is_pure(module) or _IMPURE.fullmatch(thing.__name__):
                raise _Doubt(module if whole else f"{module}.{thing.__name__}")
            # A function that a library has made may hold the user's data, or wrap one of the user's functions.
            return [module, thing.__name__, self.beyond_code(thing) if function and thing.__closure__ else None]
        if function:
            return [thing.__code__, self.beyond_code(thing)]
        members = [(name, member) for name, member in sorted(vars(thing).items()) if _matters(name, member)]
        if not whole:
            return [members, thing.__bases__]
        # A library that a module imports counts where a function uses it.
        return [each for each in members if not (isinstance(each[1], ModuleType) and _is_library(each[1].__name__))]

    def _instance(self, thing: Any) -> list[object]:
        """What pickle would store of an object."""
        self.of(type(thing))
        try:
            stored = thing.__reduce_ex__(2)
        except Exception:
            raise _Doubt(f"a {type(thing).__name__}") from None
        if not isinstance(stored, str):
            parts = [list(each) if isinstance(each, Iterator) else each for each in stored]
            own = not _is_library(type(thing).__module__)
            return [type(thing), parts, getattr(thing, "__dict__", None) if own else None]
        if hasattr(thing, "__wrapped__") and isinstance(thing.__wrapped__, FunctionType):
            return [stored, thing.__wrapped__]
        # It is a compiled function, which pickle knows by its name.
        module = getattr(thing, "__module__", None) or type(thing).__module__
        if not _is_pure(module) or _IMPURE.fullmatch(stored):
            raise _Doubt(f"{module}.{stored}")
        return [module, stored]
