"""The Java process under signals, forks, threads and a bare installation."""

import contextlib
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import Run

import keycell
from keycell import _server

WITHOUT_SPARK = "import sys; sys.modules['pyspark'] = None; import keycell; "


def optimum(cost: int) -> float:
    return keycell.solve([[cost]], [1], [1]).cost


def java() -> Any:
    optimum(0)
    assert _server._server
    return _server._server.process


def test_ctrl_c_ends_a_call_and_the_next_one_works() -> None:
    process = java()
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        keycell.generate(size="2x2", replicates=10**9)
    assert process.poll() is not None
    assert optimum(3) == 3


def test_ctrl_c_in_a_function_keeps_the_process() -> None:
    def interrupted(costs: Any, supply: Any, demand: Any) -> None:
        raise KeyboardInterrupt

    process = java()
    with pytest.raises(KeyboardInterrupt):
        keycell.compare(interrupted, [([[1]], [1], [1])])
    assert java() is process


def test_a_process_that_was_killed_is_replaced() -> None:
    with pytest.raises(RuntimeError, match="The next call starts another"):
        keycell.compare(lambda c, s, d: (java().kill(), [[1]])[1], [([[1]], [1], [1])])
    assert optimum(3) == 3


def test_ctrl_c_ends_a_long_batch() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    costs = np.random.default_rng(1).random((300, 300))
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        keycell.solve_batch([costs] * 50_000)
    assert optimum(3) == 3


def test_java_ends_when_python_is_killed_during_a_call() -> None:
    code = """if True:
        import keycell, numpy
        keycell.solve([[1]])
        costs = numpy.random.default_rng(1).random((600, 600))
        print(keycell._server._server.process.pid, flush=True)
        keycell.solve(costs, method="priced(sweeps=10000)")
    """
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as python:
        status = Path(f"/proc/{int(python.stdout.readline())}/status")
        time.sleep(0.5)
        python.kill()
    for _ in range(40):
        time.sleep(0.1)
        with contextlib.suppress(OSError):
            if "zombie" not in status.read_text():
                continue
        return
    pytest.fail("Java is still at work")


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_workers_and_threads_do_not_mix_their_answers(start: str) -> None:
    process = java()
    with multiprocessing.get_context(start).Pool(2) as pool, ThreadPoolExecutor(3) as threads:
        elsewhere = pool.map_async(optimum, range(200))
        assert list(threads.map(optimum, range(200))) == elsewhere.get(120) == list(range(200))
    assert java() is process


def test_all_but_parquet_works_without_spark(python: Run, project: Path) -> None:
    examples = project / "data/examples"
    code = f"print(keycell.compare('all', keycell.read('{examples}/plants*[vxn]')).runs['optimal_cost'].unique())"
    assert python("-c", WITHOUT_SPARK + code, SPARK_HOME="").stdout == "[422.5]\n"
    code = f"keycell.read('{examples}/plants.parquet')"
    assert "keycell[spark]" in python("-c", WITHOUT_SPARK + code, status=1, SPARK_HOME="").stderr


@pytest.mark.parametrize("words, status, text", [
    ("--help", 0, "optimize"),
    ("study --help", 0, "--out"),
    ("solve data/examples/plants.xlsx", 0, "422.5"),
    ("hunt kcm --against vam", 0, "kcm"),
    ("study conf/paper.yaml --out out", 4, "keycell[spark]"),
])
def test_the_command_line_without_spark(python: Run, words: str, status: int, text: str) -> None:
    result = python("-c", WITHOUT_SPARK + "from keycell.__main__ import main; main()", *words.split(), status=status)
    assert text in result.stdout + result.stderr


@pytest.mark.parametrize("variables, status, text", [
    ({"JAVA_HOME": "/nowhere"}, 1, "install a JDK"),
    ({"KEYCELL_JAVA_OPTS": "-Xnonsense"}, 1, "Unrecognized option: -Xnonsense"),
    ({"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC -Xlog:gc"}, 0, "7.0"),
    ({"JAVA_TOOL_OPTIONS": "-verbose:gc -verbose:class"}, 0, "7.0"),
    ({"KEYCELL_JAVA_OPTS": "-Xmx64m"}, 0, "7.0"),
])
def test_the_users_java_options_hold(python: Run, variables: dict[str, str], status: int, text: str) -> None:
    result = python("-c", "import keycell; print(keycell.solve([[7]], [1], [1]).cost)", status=status, **variables)
    assert text in result.stdout + result.stderr
