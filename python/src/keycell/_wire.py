"""The messages between keycell's Java and Python, and a function's answer to a request for a plan.

Wire.java and PlanCall.java describe them. The package and the process of a plug-in both use this file, so it needs
nothing but the standard library.
"""

import struct
from itertools import chain
from time import perf_counter_ns
from typing import IO, Any, Callable, List, Sequence, Tuple

GREETING = b"\0keycell\0"
WATCHED, TRACED, VARIANT = 1, 2, 4
_HEAD = struct.Struct("8s2i")
_TABLE = struct.Struct("4q")

# A kind, a text, and the parts of a body.
Message = Tuple[str, str, Sequence[Any]]


class Unusable(Exception):
    """What is wrong with a method or its plan, in words for its author."""


def send(file: IO[bytes], kind: str, text: str = "", parts: Sequence[Any] = ()) -> None:
    words = text.encode("utf-8", "replace")
    views = [memoryview(part) for part in parts]
    file.write(_HEAD.pack(kind.encode(), len(words), sum(view.nbytes for view in views)) + words)
    for view in views:
        file.write(view)
    file.flush()


def receive(file: IO[bytes]) -> Tuple[str, str, bytes]:
    kind, words, body = _HEAD.unpack(take(file, _HEAD.size))
    return kind.rstrip(b"\0").decode(), take(file, words).decode(), take(file, body)


def take(file: IO[bytes], count: int) -> bytes:
    taken = file.read(count)
    if len(taken) < count:
        raise EOFError
    return taken


class PlanCall:
    """A table for which keycell wants a plan."""

    def __init__(self, body: bytes) -> None:
        self.m, self.n, _, self.flags = _TABLE.unpack_from(body)
        numbers = memoryview(body)[_TABLE.size:]
        amounts = numbers[:8 * (self.m + self.n)].cast("q").tolist()
        costs = numbers[8 * len(amounts):].cast("q", (self.m, self.n)).tolist()
        self.table = costs, amounts[:self.m], amounts[self.m:]
        self.reasons: List[str] = []

    def because(self, row: int, column: int, text: object) -> None:
        if self.flags & WATCHED and 0 <= row < self.m and 0 <= column < self.n:
            self.reasons.append(f"{int(row) * self.n + int(column)} {text!s:.4000}".replace("\0", " "))

    def answer(self, function: Callable[..., Any], explains: bool, peak: Callable[[], int] = lambda: -1) -> Message:
        """Lets through what the function raises."""
        more = {"because": self.because} if explains else {}
        start = perf_counter_ns()
        plan = function(*self.table, **more)
        spent = struct.pack("2q", perf_counter_ns() - start, peak())
        try:
            return "matrix", "\0".join(self.reasons), [spent, self._packed(plan)]
        except Unusable as error:
            return "failure", f"{error}\0It returned {plan!r:.1000}", ()

    def _packed(self, plan: Any) -> bytes:
        rows = plan.__array__().tolist() if hasattr(plan, "__array__") else plan
        try:
            fits = len(rows) == self.m and set(map(len, rows)) == {self.n} and not isinstance(rows, dict)
        except TypeError:
            fits = False
        if not fits:
            raise Unusable(f"the function returned {rows!r:.60}; it has to return {self.m} rows of {self.n} amounts")
        try:
            return struct.pack(f"{self.m * self.n}q", *chain.from_iterable(rows))
        except (struct.error, TypeError):
            amounts = [_whole(amount, i, j) for i, row in enumerate(rows) for j, amount in enumerate(row)]
            return struct.pack(f"{self.m * self.n}q", *amounts)


def _whole(amount: Any, row: int, column: int) -> int:
    try:
        if amount == int(amount) and abs(amount) < 2**63:
            return int(amount)
    except (TypeError, ValueError, OverflowError):
        pass
    raise Unusable(f"the plan has {amount!r:.40} in row {row}, column {column}; amounts are whole numbers")
