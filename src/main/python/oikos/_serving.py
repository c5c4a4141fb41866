"""Answers the JVM's calls to plug-ins, in the user's own process or in one that the JVM has started for a file."""

import inspect
import linecache
import os
import re
import select
import signal
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

from oikos._choosing import ChoiceAsker, Chooser
from oikos._errors import OikosError
from oikos._fingerprints import fingerprints
from oikos._households import Column, columns_in
from oikos._pipe import Message, Numbers, Pipe
from oikos._plugins import Aggregates, Behaviour, Firm, Government, Parameters, Plugin, Rates
from oikos._rows import Asker, Block

ROLES: dict[str, type[Plugin]] = {"behaviour": Behaviour, "firm": Firm, "government": Government, "chooser": Chooser}
_SEEN = ("consumption", "income", "capital", "labour", "type", "memory")
# The rates that a government sets one by one, with the method that leaves each as planned.
_SET_ALONE = {name: getattr(Government, f"next_{name}") for name in ("pension", "estate_tax", "debt")}
_OWN_FOLDER = os.path.dirname(__file__) + os.sep


class Server:
    """Some plug-in classes, at the end of a pipe."""

    def __init__(self, pipe: Pipe, classes: Sequence[type[Plugin]] = ()) -> None:
        self._pipe = pipe
        self._classes = list(classes)
        self._file: CodeType | None = None
        self._instances: dict[int, Any] = {}
        self._handlers: dict[str, Callable[[Message, Numbers], None]] = {
            "Load": self._load,
            "Describe": self._describe,
            "Configure": self._configure,
            "Create": self._create,
            "Decide": self._decide,
            "Choose": self._choose,
            "Produce": self._produce,
            "Consider": self._consider,
        }
        self.raised: BaseException | None = None
        """The last exception from the user's code."""

    def serve(self) -> tuple[Message, Numbers]:
        """Answers calls, and returns the first message that is no call. It raises EOFError when the JVM has gone."""
        while True:
            message, numbers = self._pipe.receive()
            if message["op"] not in self._handlers:
                return message, numbers
            try:
                self._handlers[message["op"]](message, numbers)
            except (Exception, SystemExit) as raised:
                self.raised = raised
                self._pipe.send("Raised", error=_brief(raised), traceback=_users_traceback(raised))

    def _ask(self, refusal: type[Exception], op: str, **fields: Any) -> tuple[Message, Numbers]:
        self._pipe.send(op, **fields)
        answer, numbers = self._pipe.receive()
        if answer["op"] == "Refused":
            raise refusal(answer["reason"])
        return answer, numbers

    def _load(self, message: Message, _: Numbers) -> None:
        path, source = Path(message["path"]), message["source"]
        # The file may since have been edited, so tracebacks quote the text that was sent.
        linecache.cache[str(path)] = (len(source), None, source.splitlines(True), str(path))
        sys.path.append(str(path.parent))
        module = sys.modules["oikos_plugin"] = ModuleType("oikos_plugin")
        module.__file__ = str(path)
        code = self._file = compile(source, path, "exec")
        exec(code, vars(module))
        found = dict.fromkeys(each for each in vars(module).values() if is_plugin(each))
        own = [each for each in found if each.__module__ == module.__name__]
        # A class that is unfinished is the user's mistake, unless it is there to be derived from.
        self._classes = [each for each in own if not (inspect.isabstract(each) and each.__subclasses__())]
        self._pipe.send("Done")

    def _describe(self, _: Message, __: Numbers) -> None:
        for each in self._classes:
            if inspect.isabstract(each):
                raise TypeError(f"{each.__name__} must define {', '.join(sorted(each.__abstractmethods__))}")
        plugins = [
            {
                "role": next(role for role, base in ROLES.items() if issubclass(each, base)),
                "name": str(vars(each).get("name") or re.sub("([a-z0-9])([A-Z])", r"\1-\2", each.__name__).lower()),
                **fingerprints(each, self._file),
            }
            for each in self._classes
        ]
        self._pipe.send("Described", plugins=plugins)

    def _configure(self, message: Message, _: Numbers) -> None:
        plugin = self._classes[message["plugin"]]()
        plugin.configure(Parameters(lambda question: self._ask(OikosError, "Asks", question=question)[0]))
        memory, sees = getattr(plugin, "memory", 0), getattr(plugin, "sees", ())
        if not isinstance(memory, int) or abs(memory) > 1 << 30:
            raise TypeError("its memory must be a whole number, as in: memory = 1")
        if isinstance(sees, str) or callable(sees) or not set(sees) <= set(_SEEN):
            raise TypeError(f"its sees must be a list of some of: {', '.join(_SEEN)}")
        sets = [name for name, usual in _SET_ALONE.items() if getattr(type(plugin), f"next_{name}", usual) is not usual]
        if getattr(type(plugin), "next_labour", Behaviour.next_labour) is not Behaviour.next_labour:
            sets.append("labour")
        self._pipe.send("Configured", memory=memory, sees=[each.upper() for each in sees], sets=sets)

    def _create(self, message: Message, _: Numbers) -> None:
        values = iter(message["parameters"])
        plugin = self._classes[message["plugin"]]()
        plugin.configure(Parameters(lambda question: next(values)))
        self._instances[message["instance"]] = _asker(plugin)
        self._pipe.send("Done")

    def _columns(self, message: Message, numbers: Numbers, size: int) -> Callable[[str, int], Column]:
        """What gives a column of so many rows: from those that came with a message, or else by asking for it."""
        known = dict(columns_in(message["columns"], numbers, size))

        def column(name: str, index: int) -> Column:
            if (name, index) not in known:
                answer, values = self._ask(AttributeError, "Wants", name=name, index=index)
                known.update(columns_in(answer["columns"], values, size))
            return known[name, index]

        return column

    def _choose(self, message: Message, numbers: Numbers) -> None:
        asker: ChoiceAsker = self._instances[message["instance"]]
        size = message["agents"]
        column = self._columns(message, numbers, size)
        self._pipe.send("Done", asker.choose(size, message["period"], message["choices"], lambda name: column(name, 0)))

    def _decide(self, message: Message, numbers: Numbers) -> None:
        asker: Asker = self._instances[message["instance"]]
        size = message["households"]
        column = self._columns(message, numbers, size)
        answers = asker.decide(Block(size, message["period"], message["chooses_labour"], column))
        described = [
            {"part": part, "slot": slot, "name": name, "count": values.size}
            for (part, slot, name), values in answers.items()
        ]
        self._pipe.send("Decided", list(answers.values()), arrays=described)

    def _produce(self, message: Message, _: Numbers) -> None:
        firm: Firm = self._instances[message["instance"]]
        capital, labour, technology = message["capital"], message["labour"], message["technology"]
        output = float(firm.output(capital, labour, technology))
        rental_rate = float(firm.rental_rate(capital, labour, technology, output))
        wage = float(firm.wage(capital, labour, technology, output))
        self._pipe.send("Produced", output=output, rental_rate=rental_rate, wage=wage)

    def _consider(self, message: Message, _: Numbers) -> None:
        plugin: Firm | Government = self._instances[message["instance"]]
        now, rates = Aggregates(message["now"], message["memory"]), message["planned"]
        if isinstance(plugin, Firm):
            plugin.observe(now)
        else:
            rates = _decided(plugin, now, rates)
        self._pipe.send("Considered", rates=rates, memory=now._memory, records=now._recorded)


def _asker(plugin: Plugin) -> object:
    """What asks a plug-in about arrays and checks its answers, or else the plug-in itself."""
    if isinstance(plugin, Chooser):
        return ChoiceAsker(plugin)
    return Asker(plugin) if isinstance(plugin, Behaviour) else plugin


def _decided(government: Government, now: Aggregates, planned: dict[str, float]) -> dict[str, float]:
    """What a government sets in place of what is planned: all its `Rates`, or one that has a method of its own."""
    if len(planned) == 1:
        (name,) = planned
        value = getattr(government, f"next_{name}")(now, planned[name])
        if np.ndim(value) != 0 or np.asarray(value).dtype.kind not in "iuf":
            raise TypeError(f"next_{name}() returned {value!r}. Return a number")
        return {name: float(value)}
    rates = government.next_rates(now, Rates(planned))
    if not isinstance(rates, Rates):
        raise TypeError(f"next_rates() returned {rates!r}. Return planned, or planned.replace(...)")
    return dict(rates._values)


def is_plugin(candidate: object) -> bool:
    return isinstance(candidate, type) and issubclass(candidate, tuple(ROLES.values()))


def _brief(raised: BaseException) -> str:
    return f"{type(raised).__name__}: {raised}".splitlines()[0].removesuffix(": ").removesuffix(".")


def _users_traceback(raised: BaseException) -> str:
    """Empty if the exception never passed through the user's code."""
    described = traceback.TracebackException.from_exception(raised)
    described.stack[:] = [frame for frame in described.stack if not frame.filename.startswith(_OWN_FOLDER)]
    return "".join(described.format()).rstrip() if described.stack or isinstance(raised, SyntaxError) else ""


def serve_standard_streams() -> None:
    """Serves the JVM that started this process, until that ends."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    pipe = Pipe(incoming, outgoing)
    # Whatever a plug-in prints or reads, even from compiled code, must stay out of the messages.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    # After Ctrl-C, the JVM still needs its plug-ins to finish the period and write a checkpoint.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)
    _start_guard(incoming.fileno(), outgoing.fileno())
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    try:
        Server(pipe).serve()
    except EOFError:
        os._exit(0)


def _start_guard(incoming: int, outgoing: int) -> None:
    """Forks a process that kills this one and all that it has started, once the JVM or this one has ended.

    A thread could not do that for a plug-in that is frozen in compiled code, since that holds the interpreter's lock.
    """
    if sys.platform == "win32":
        return
    server = os.getpid()
    with suppress(OSError), warnings.catch_warnings():
        # Python warns of a fork beside NumPy's threads, but the guard needs none of their locks.
        warnings.simplefilter("ignore", DeprecationWarning)
        # In a session of their own, the processes to be killed are one group, and the JVM is not in it.
        os.setsid()
        if os.fork() == 0:
            try:
                for stream in (outgoing, 1, 2):
                    os.close(stream)
                closing = select.poll()
                closing.register(incoming, select.POLLHUP)
                while os.getppid() == server and not closing.poll(500):
                    pass
            finally:
                os.killpg(server, signal.SIGKILL)
                os._exit(1)


def _end_with_parent(parent: int) -> None:
    """A plug-in that hangs would never see its pipe close. This ends it where there is no guard."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
