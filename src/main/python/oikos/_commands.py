"""Oikos's commands as functions. Each starts a JVM, and leaves none behind."""

from __future__ import annotations

import ctypes
import os
import threading
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from oikos._errors import BadInputError
from oikos._jvm import Jvm
from oikos._progress import Progress
from oikos._results import Calibration, Run, Sweep
from oikos._settings import File, Plugins, Request, Settings, plugin_classes, plugin_options, text_of
from oikos._tables import private_folder

if TYPE_CHECKING:
    import pandas as pd


def run(
    scenario: File,
    settings: Settings | None = None,
    *,
    seed: int | None = None,
    out: File | None = None,
    policy: File | None = None,
    plugins: Plugins = (),
    population: pd.DataFrame | None = None,
    links: pd.DataFrame | None = None,
    options: Sequence[str] = (),
    progress: bool = True,
) -> Run:
    """Trains if any household learns, simulates, and reports.

    `scenario` is a preset's name, a file or the text of a model, and `settings` changes its keys. `out` is a new or
    empty folder, by default under runs/.

    `policy` is an earlier run whose policy takes the place of training. `plugins` has classes, and
    .py, .java or .jar files. `options` are further options of `oikos run`, such as ["--serve=8080"].
    """
    request = Request(scenario, settings, seed, policy, plugins, population, links)
    with private_folder(request.needs_folder()) as inputs:
        return Run(_execute(["run", *request.arguments(inputs, options), *_out(out)], plugins, options, progress))


def resume(folder: File, *, plugins: Plugins = (), options: Sequence[str] = (), progress: bool = True) -> Run:
    """Goes on with a run that was interrupted, given the plug-ins that it began with."""
    _execute(["resume", os.fspath(folder), *plugin_options(plugins)], plugins, options, progress)
    return Run(folder)


def solve(
    scenario: File,
    settings: Settings | None = None,
    *,
    out: File | None = None,
    plugins: Plugins = (),
    population: pd.DataFrame | None = None,
    progress: bool = True,
) -> Run:
    """Solves a scenario with constant technology exactly, with no training and no sampling."""
    request = Request(scenario, settings, plugins=plugins, population=population)
    with private_folder(request.needs_folder()) as inputs:
        return Run(_execute(["solve", *request.arguments(inputs), *_out(out)], plugins, (), progress))


def sweep(
    scenario: File,
    settings: Settings | None = None,
    *,
    vary: Mapping[str, Iterable[object]] | None = None,
    seeds: int = 1,
    out: File | None = None,
    policy: File | None = None,
    plugins: Plugins = (),
    population: pd.DataFrame | None = None,
    links: pd.DataFrame | None = None,
    options: Sequence[str] = (),
    progress: bool = True,
) -> Sweep:
    """Runs each combination of the values in `vary`, on so many seeds. Called again, it does only what is missing."""
    request = Request(scenario, settings, None, policy, plugins, population, links)
    arguments = [f"--seeds={seeds}", *_out(out)]
    varied = list(options)
    for key, values in (vary or {}).items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise BadInputError(f"vary must give a list of values for {key}.")
        texts = [text_of(value) for value in values]
        arguments.append(f"--vary={key}={','.join(texts)}")
        varied += [f"{key}={text}" for text in texts]
    with private_folder(request.needs_folder()) as inputs:
        arguments = ["sweep", *request.arguments(inputs, varied), *arguments]
        return Sweep(_execute(arguments, plugins, options, progress, "Some runs failed. The sweep's table says why."))


def calibrate(
    scenario: File,
    settings: Settings | None = None,
    *,
    free: Mapping[str, tuple[float, float]],
    targets: Mapping[str, float] | None = None,
    maximise: str | None = None,
    minimise: str | None = None,
    seed: int | None = None,
    out: File | None = None,
    policy: File | None = None,
    plugins: Plugins = (),
    population: pd.DataFrame | None = None,
    links: pd.DataFrame | None = None,
    options: Sequence[str] = (),
    progress: bool = True,
) -> Calibration:
    """Moves each key of `free` between its two bounds until the summary has the `targets`. Called again, it goes on.

    In place of targets, `maximise` or `minimise` names a figure to make as large or as small as it can be. Each of
    the result's `cautions` is also given as a warning.
    """
    request = Request(scenario, settings, seed, policy, plugins, population, links)
    arguments = _out(out)
    arguments += [f"--free={key}={text_of(low)}:{text_of(high)}" for key, (low, high) in free.items()]
    arguments += [f"--target={figure}={text_of(value)}" for figure, value in (targets or {}).items()]
    arguments += [f"--{way}={figure}" for way, figure in (("maximise", maximise), ("minimise", minimise)) if figure]
    failure = "The targets were not reached" if targets else "The search had not ended"
    missed = f"{failure}. These are the nearest values that were found."
    with private_folder(request.needs_folder()) as inputs:
        arguments = ["calibrate", *request.arguments(inputs, options), *arguments]
        calibration = Calibration(_execute(arguments, plugins, options, progress, missed))
    for caution in calibration.cautions:
        warnings.warn(caution, stacklevel=2)
    return calibration


def _out(out: File | None) -> list[str]:
    return [] if out is None else [f"--out={os.fspath(out)}"]


def _execute(
    arguments: Sequence[str], plugins: Plugins, options: Sequence[str], progress: bool, if_partial: str = ""
) -> Path:
    """Gives a command, and returns its folder.

    `if_partial` is the warning for a command that ends with a report although it did not reach all that was asked.
    """
    classes = plugin_classes(plugins)
    if isinstance(options, str):
        raise BadInputError('options must be a list, as in options=["--threads=2"].')
    if classes and any(option.startswith(("--local-nodes", "--listen")) for option in options):
        raise BadInputError("Workers cannot reach a class of this process. Put it in a .py file, and give that.")
    bar = Progress(progress)
    jvm = Jvm([*arguments, *options], classes, bar)
    # Plug-ins run on a thread of their own, so that after an interrupt they still serve until the checkpoint.
    serving = threading.Thread(target=_serve, args=(jvm,), daemon=True)
    serving.start()
    try:
        jvm.follow()
    except KeyboardInterrupt:
        jvm.stop()
        jvm.follow()
        # A stop completes a run that has no end of its own.
        if not jvm.succeeded() or jvm.folder is None:
            if jvm.folder is not None:
                bar.say(f"From Python: {_how_to_go_on(arguments[0], jvm.folder)}")
            raise
    finally:
        jvm.kill()
        _end(serving)
        jvm.close()
    folder = jvm.folder or Path()
    if not jvm.succeeded():
        if jvm.gave_reason() or not (if_partial and (folder / "report.html").exists()):
            raise jvm.failure()
        warnings.warn(if_partial, stacklevel=3)
    return folder


def _how_to_go_on(command: str, folder: Path) -> str:
    return f"oikos.resume({str(folder)!r})" if command in ("run", "resume") else "make the same call again."


def _serve(jvm: Jvm) -> None:
    with suppress(EOFError, ValueError):
        jvm.server.serve()


def _end(serving: threading.Thread) -> None:
    """Waits for the plug-ins' thread once the JVM has gone, and breaks off a plug-in that hangs."""
    serving.join(1)
    if serving.is_alive() and serving.ident is not None:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(serving.ident), ctypes.py_object(SystemExit))
        serving.join(1)
