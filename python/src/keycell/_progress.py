"""A line on standard error about work that takes long."""

import sys
import time

from ._server import Head

_QUIET_SECONDS = 2.0
_SECONDS_BETWEEN_DRAWINGS = 0.2
_SECONDS_BETWEEN_LINES = 15.0


class Progress:
    def __init__(self, work: str, wanted: bool) -> None:
        self.work = work
        self.start = time.monotonic()
        self.due = self.start + _QUIET_SECONDS if wanted else float("inf")
        self.redraws = "ipykernel" in sys.modules or sys.stderr.isatty()
        self.drawn = 0
        self.total = 0

    def hear(self, head: Head, body: bytes) -> None:
        self.total = head["of"]
        self.show(head["done"])

    def show(self, done: int) -> None:
        if done and self.total:
            left = (time.monotonic() - self.start) * (self.total - done) / done
            self.draw(f"{done:,} of {self.total:,} instances, about {left:.0f} s left")
        elif done:
            self.draw(f"{done:,} instances")

    def tell_gap(self, gap: float) -> None:
        self.draw(f"at most {100 * gap:.2g}% off" if gap > 1e-10 else "certifying over all pairs")

    def draw(self, news: str) -> None:
        now = time.monotonic()
        if now < self.due:
            return
        self.due = now + (_SECONDS_BETWEEN_DRAWINGS if self.redraws else _SECONDS_BETWEEN_LINES)
        line = f"{self.work}: {news}"
        self.drawn = max(self.drawn, len(line))
        print("\r" + line.ljust(self.drawn) if self.redraws else line + "\n", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        if self.drawn and self.redraws:
            print("\r" + " " * self.drawn + "\r", end="", file=sys.stderr, flush=True)
