"""The tests run on the installed package. Whatever Spark they start binds to loopback."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

import pytest

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable

Run = Callable[..., "subprocess.CompletedProcess[str]"]


def remedies() -> list[Any]:
    """Returns the refused inputs that every front end is tried on."""
    file = Path(__file__).resolve().parents[2] / "jobs/src/test/resources/remedies.jsonl"
    return [json.loads(line) for line in file.read_text("utf-8").splitlines()]


def keywords(message: str) -> list[dict[str, Any]]:
    """Returns the keyword arguments of each remedy in a message."""
    return [eval(f"dict({words})") for words in re.findall(r"(?:give|as in) (\w+=.*?)(?:; |$)", message)]


@pytest.fixture
def project() -> Path:
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def python(tmp_path: Path) -> Run:
    """Runs Python in an empty folder, and checks its exit status."""

    def run(*words: object, status: int = 0, **variables: str) -> "subprocess.CompletedProcess[str]":
        result = subprocess.run(
            [sys.executable, *map(str, words)],
            cwd=tmp_path, env={**os.environ, **variables}, capture_output=True, text=True, timeout=600,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run
