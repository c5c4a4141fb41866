"""Starts Oikos as a child process, and follows what it tells of its work."""

import json
import os
import subprocess
import sys
import weakref
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from oikos._errors import BadInputError, OikosError, RunFailedError
from oikos._pipe import Pipe
from oikos._plugins import Plugin
from oikos._progress import Progress
from oikos._serving import Server

_BAD_INPUT = 2
_EVENT = "\x1e"
_MOST_KEPT_LINES = 20


def launcher() -> list[str]:
    """The command that starts Oikos: the one in the wheel, or else that of the checkout that this package is in."""
    # The project's own tests name a script that runs the classes which they have just compiled.
    if script := os.environ.get("_OIKOS_LAUNCHER"):
        return ["sh", script]
    package = Path(__file__).resolve().parent
    home = package / "_home"
    if os.name == "nt" and home.is_dir():
        # The command interpreter would take the quotes and brackets in settings for its own, so Java is started here.
        java = Path(os.environ["JAVA_HOME"].strip('"'), "bin", "java") if "JAVA_HOME" in os.environ else "java"
        flags = [f"@{home / 'config' / 'jvm.options'}", *os.environ.get("OIKOS_JAVA_OPTS", "").split()]
        return [str(java), *flags, "-cp", str(home / "lib" / "*"), "dev.oikos.cli.Main"]
    return ["sh", str((home if home.is_dir() else package.parents[3]) / "oikos")]


def variables() -> dict[str, str]:
    """The environment for Oikos, in which it runs plug-in files with this Python."""
    return {"OIKOS_PYTHON": sys.executable, **os.environ}


class Jvm:
    """One command of Oikos. PythonConsole.java writes the events that it reads."""

    def __init__(
        self, arguments: Sequence[str], classes: Sequence[type[Plugin]], progress: Progress, cwd: Path | None = None
    ) -> None:
        command = [*launcher(), *arguments, *(["--plugins-of-caller"] if classes else []), "--from-python"]
        pipes = subprocess.PIPE
        try:
            # In a session of its own, Ctrl-C reaches only Python, which then decides when the JVM stops.
            self._process = subprocess.Popen(
                command, stdin=pipes, stdout=pipes, stderr=pipes, cwd=cwd, env=variables(), start_new_session=True
            )
        except OSError as problem:
            raise OikosError(f"Cannot start {command[0]}: {problem}. Oikos needs a JDK, 17 or later.") from None
        assert self._process.stdin and self._process.stdout and self._process.stderr
        self._input, self._events = self._process.stdin, self._process.stderr
        self._output = self._process.stdout
        self._progress = progress
        self._failure: str | None = None
        self._last_lines: list[str] = []
        self.pipe = Pipe(self._output, self._input)
        self.server = Server(self.pipe, classes)
        self.folder: Path | None = None
        _STARTED.add(self)

    def follow(self) -> None:
        """Shows its progress, its warnings and whatever its plug-ins print, until it ends."""
        for raw in self._events:
            printed, _, event = raw.decode(errors="replace").partition(_EVENT)
            if printed:
                self._last_lines = [*self._last_lines, printed][-_MOST_KEPT_LINES:]
                self._progress.say(printed.rstrip("\r\n"))
            if event:
                self._take(event)
        self._process.wait()

    def _take(self, event: str) -> None:
        try:
            told = json.loads(event)
        except ValueError:
            # A plug-in has printed the separator.
            self._progress.say(event.rstrip("\r\n"))
            return
        if told["event"] == "progress":
            self._progress.show(told["text"], told["share"])
        elif told["event"] == "folder":
            self.folder = Path(told["text"])
        elif told["event"] == "failure":
            self._failure = told["text"]
        else:
            self._progress.say(told["text"])

    def stop(self) -> None:
        """Asks it to write a checkpoint and end, as Ctrl-C does."""
        self._process.terminate()

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        """Ends it if it is still there, and lets go of its pipes."""
        self.kill()
        self._progress.close()
        for stream in (self._input, self._output, self._events):
            with suppress(OSError):
                stream.close()

    def disown(self) -> None:
        """In a forked process, leaves the JVM to the parent: nothing here can then reach it, or keep it alive."""
        self._process.returncode = 0
        for stream in (self._input, self._output, self._events):
            # A thread of the parent may have held the buffer's lock, and what is in the buffer must not be sent.
            getattr(stream, "raw").close()

    def succeeded(self) -> bool:
        return self._process.returncode == 0

    def gave_reason(self) -> bool:
        return self._failure is not None

    def failure(self) -> OikosError:
        """Why it ended, with a plug-in's own exception as the cause if there was one."""
        code = self._process.returncode
        message = self._failure or f"Oikos ended with exit code {code}. {''.join(self._last_lines)}".strip()
        error = BadInputError(message) if code == _BAD_INPUT else RunFailedError(message)
        if not isinstance(self.server.raised, OikosError):
            error.__cause__ = self.server.raised
        return error


def _disown_all() -> None:
    for jvm in _STARTED:
        jvm.disown()


_STARTED: weakref.WeakSet[Jvm] = weakref.WeakSet()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)
