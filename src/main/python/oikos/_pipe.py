"""Messages to and from the JVM. Pipe.java describes their form, and ToPython.java and FromPython.java list them."""

import json
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Message = dict[str, Any]

_MARK = b"\x1eoikos\n"
_COUNTS = struct.Struct("<ii")
_DOUBLE = np.dtype("<f8")
_ROOM = 1 << 20


class Pipe:
    """One end of a pair of pipes. Both methods raise EOFError once the other end has gone."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming = incoming
        self._outgoing = outgoing
        self._heard = False
        self._greeted = False
        if sys.platform == "linux":
            import fcntl

            # A pipe that holds a whole block saves the two processes from taking turns within it.
            for stream in (incoming, outgoing):
                with suppress(OSError):
                    fcntl.fcntl(stream, fcntl.F_SETPIPE_SZ, _ROOM)

    def receive(self) -> tuple[Message, Numbers]:
        while not self._heard:
            line = self._incoming.readline()
            if not line:
                raise EOFError
            self._heard = line.endswith(_MARK)
        text_bytes, count = _COUNTS.unpack(self._read(_COUNTS.size))
        message: Message = json.loads(self._read(text_bytes))
        return message, np.frombuffer(self._read(8 * count), _DOUBLE)

    def _read(self, size: int) -> bytes:
        data = self._incoming.read(size)
        if len(data) < size:
            raise EOFError
        return data

    def send(self, op: str, arrays: Sequence[Numbers] = (), /, **fields: object) -> None:
        text = json.dumps({"op": op, **fields}).encode()
        head = _COUNTS.pack(len(text), sum(array.size for array in arrays))
        parts = [np.ascontiguousarray(array, _DOUBLE).data for array in arrays]
        try:
            self._outgoing.write(b"".join([b"" if self._greeted else _MARK, head, text, *parts]))
            self._outgoing.flush()
        except (OSError, ValueError) as gone:
            raise EOFError from gone
        self._greeted = True
