"""The Java process that does the work. Wire.java describes the messages.

It is a child process, and no JVM inside Python, so that it can be stopped by Ctrl-C and does no harm to a fork.
"""

import atexit
import contextlib
import functools
import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
from typing import IO, Any, Callable, Mapping, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

from . import _java, _wire

Head = dict[str, Any]
Handler = Callable[[Head, bytes], Optional[_wire.Message]]

_BUFFER_BYTES = 1 << 17
_SOCKET_BYTES = 1 << 20
_REFUSED = 2


class _Server:
    """Messages go both ways over Java's standard input, since a JVM may print on its output at any time."""

    def __init__(self) -> None:
        self.log = tempfile.TemporaryFile()
        self.greeted = False
        command = _java.command([_java.VECTORS, "-Xmn192m"], "Serial", "org.keycell.internal.serve.Server")
        # A session of its own keeps a terminal's Ctrl-C from reaching it while the user's function is being debugged.
        start = functools.partial(subprocess.Popen, stderr=self.log, env=_java.environment(), start_new_session=True)
        self.requests: IO[bytes]
        self.replies: IO[bytes]
        if sys.platform == "win32":
            # No socket can be an input there.
            self.process = start(command + ["output"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self.requests, self.replies = self.process.stdin, self.process.stdout
            return
        ours, theirs = socket.socketpair()
        with ours, theirs:
            for end in (ours, theirs):
                end.setblocking(True)
                end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SOCKET_BYTES)
            self.process = start(command, stdin=theirs.fileno(), stdout=self.log)
            self.requests = open(os.dup(ours.fileno()), "wb", _BUFFER_BYTES)
            self.replies = open(os.dup(ours.fileno()), "rb", _BUFFER_BYTES)

    def exchange(self, message: Optional[_wire.Message]) -> tuple[str, Head, bytes]:
        """Sends a message, if there is one, and waits for the next."""
        try:
            said = b""
            while not self.greeted:
                said += _wire.take(self.replies, 1)
                self.greeted = said.endswith(_wire.GREETING)
            if message is not None:
                _wire.send(self.requests, *message)
            kind, text, body = _wire.receive(self.replies)
        except (EOFError, ConnectionError):
            raise self.death() from None
        return kind, json.loads(text) if text else {}, body

    def death(self) -> RuntimeError:
        status = self.process.wait()
        self.log.seek(0)
        lines = self.log.read().decode(errors="replace").splitlines()
        cause = " ".join([line for line in lines if line.strip() and not line.startswith(("WARNING", "\t"))][-4:])
        remedy = "The next call starts another" if self.greeted else "It needs Java 17 or later"
        return RuntimeError(f"keycell's Java process ended with status {status}. {cause} {remedy}.")

    def close(self) -> None:
        for file in (self.requests, self.replies, self.log):
            with contextlib.suppress(OSError):
                file.close()


_server: Optional[_Server] = None
lock = threading.RLock()


def call(
    kind: str, head: Head, arrays: Sequence[NDArray[Any]] = (), handlers: Optional[Mapping[str, Handler]] = None
) -> tuple[Head, bytes]:
    """Makes a call, and hands each message that comes before its answer to the handler of that kind."""
    global _server
    if sum(array.nbytes for array in arrays) >= 1 << 31:
        raise ValueError("the input is past the limit of 2 GiB")
    with lock:
        if _server is None or _server.process.poll() is not None:
            stop()
            _server = _Server()
        server = _server
        try:
            kind, reply, body = server.exchange((kind, json.dumps(head), arrays))
            while kind not in ("done", "error"):
                kind, reply, body = server.exchange((handlers or {})[kind](reply, body))
        except BaseException:
            # The call is half done, and a solver cannot be interrupted.
            stop()
            raise
    if kind == "error":
        raise (ValueError if reply["status"] == _REFUSED else RuntimeError)(reply["message"])
    return reply, body


def numbers(body: bytes) -> NDArray[np.float64]:
    return np.frombuffer(body, np.float64)


@atexit.register
def stop() -> None:
    global _server
    server, _server = _server, None
    if server is not None:
        server.process.kill()
        server.process.wait()
        server.close()


def _leave_to_parent() -> None:
    global _server, lock
    server, _server, lock = _server, None, threading.RLock()
    if server is not None:
        server.process.returncode = 0
        # The buffers may be locked by a thread that the fork has left behind.
        for file in (server.requests, server.replies):
            getattr(file, "raw").close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
