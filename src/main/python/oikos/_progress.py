"""A progress bar for a notebook or a terminal. Anywhere else, only warnings are shown."""

import html
import sys
from typing import Any

_WIDTH = 20
_CLEAR_LINE = "\r\x1b[K"


class Progress:
    def __init__(self, wanted: bool) -> None:
        ipython = sys.modules.get("IPython")
        self._in_notebook = wanted and ipython is not None and hasattr(ipython.get_ipython(), "kernel")
        self._in_terminal = wanted and sys.stderr is not None and sys.stderr.isatty()
        self._display: Any = None
        self._drawn = False

    def show(self, text: str, share: float | None) -> None:
        if self._in_notebook:
            value = "" if share is None else f' value="{share:.3f}"'
            self._update(f"<progress{value}></progress> {html.escape(text)}")
        elif self._in_terminal:
            bar = "" if share is None else f"[{'#' * round(_WIDTH * share):{_WIDTH}}] "
            print(_CLEAR_LINE + bar + text, end="", file=sys.stderr, flush=True)
            self._drawn = True

    def _update(self, markup: str) -> None:
        content = {"text/html": markup, "text/plain": ""}
        if self._display is None:
            self._display = sys.modules["IPython.display"].display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)

    def say(self, line: str) -> None:
        print((_CLEAR_LINE if self._drawn else "") + line, file=sys.stderr, flush=True)
        self._drawn = False

    def close(self) -> None:
        if self._display is not None:
            self._update("")
        elif self._drawn:
            print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)
