"""The command line: `python -m keycell` and the script `keycell`."""

import os
import subprocess
import sys
from typing import NoReturn

from . import _java

_SPARK_COMMANDS = ("study", "optimize", "generate", "report")
_ENVIRONMENT_FAULT = 4


def _located(word: str) -> str:
    """The manual names the example files as they lie in the source tree."""
    own = _java.SHARE / word
    if not word.startswith(("conf/", "data/")) or os.path.lexists(word) or not own.is_file():
        return word
    print(f"keycell: there is no {word} here, so the example that comes with keycell is read", file=sys.stderr)
    return str(own)


def main() -> NoReturn:
    words = [_located(word) for word in sys.argv[1:]]
    on_spark = any(word in _SPARK_COMMANDS for word in words[:1]) and not {"-h", "--help"} & set(words)
    options = [f"@{_java.SHARE / 'bin' / name}.options" for name in ("spark", "tuning")] if on_spark else []
    # A study holds little and makes much garbage, so a little more heap saves it most collections.
    options += ["-XX:GCTimeRatio=24"] if on_spark and words[0] == "study" else []
    options += ["-Dkeycell.terminal=true"] if sys.stderr.isatty() else []
    try:
        if on_spark and _java.spark_jars() is None:
            raise RuntimeError(f"{words[0]} needs Spark; install the package with its extra, as keycell[spark]")
        command = _java.command(options, "Parallel" if on_spark else "Serial", "org.keycell.Main") + words
    except RuntimeError as error:
        print(f"keycell: {error}", file=sys.stderr)
        sys.exit(_ENVIRONMENT_FAULT)
    if sys.platform == "win32":
        sys.exit(subprocess.call(command, env=_java.environment()))
    sys.stderr.flush()
    os.execve(command[0], command, _java.environment())


if __name__ == "__main__":
    main()
