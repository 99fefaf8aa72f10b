"""Times the installed Python package beside what a user would run instead, and prints Markdown. It needs POT.

Name some of arrays, batch, network, points and edits to run only those. network also needs OR-Tools.
"""

import functools
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np
import ot
import pandas as pd

import keycell

METHOD = '''
def plan(costs, supply, demand):
    """The north-west corner rule, after edit {edit}."""
    amounts = [[0] * len(demand) for _ in supply]
    i = j = 0
    while i < len(supply) and j < len(demand):
        amounts[i][j] = amount = min(supply[i], demand[j])
        supply[i] -= amount
        demand[j] -= amount
        i, j = i + (supply[i] == 0), j + (demand[j] == 0)
    return amounts
'''
STUDY = """
methods: [mine, all]
plugins: [mine.py]
suites: [{name: s, generate: {size: [10x10, 30x30], replicates: 500}}]
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(name: str, ours: Callable[[], object], theirs: Callable[[], object], rounds: int, calls: int) -> None:
    """The two take turns. The ratio is the median of the rounds, with their quartiles."""
    times = [(seconds(ours) / calls, seconds(theirs) / calls) for _ in range(rounds)]
    ratios = sorted(other / own for own, other in times)
    own, other = (statistics.median(side) for side in zip(*times))
    spread = f"{ratios[rounds // 2]:.1f}× ({ratios[rounds // 4]:.1f}–{ratios[3 * rounds // 4]:.1f})"
    print("|", name, *(f"| {each * 1000:,.{2 if each < 0.01 else 0}f} ms" for each in (own, other)), "|", spread, "|")


def solve_all(solver: Callable[..., object], problems: Sequence[Sequence[Any]]) -> None:
    for problem in problems:
        solver(*problem)


def emd(costs: Any, supply: Any, demand: Any) -> Any:
    return ot.emd(supply, demand, costs)


def warm_up(work: Callable[[], object]) -> None:
    warm = time.perf_counter() + 5
    while time.perf_counter() < warm:
        work()


def arrays() -> None:
    print("| Costs | `keycell.solve` | `ot.emd` | Its time / keycell's |\n|---|---|---|---|")
    random = np.random.default_rng(1)
    for side, count in ((100, 100), (1000, 3)):
        for kind, draw in (("whole", lambda size: random.integers(1, 1001, size) * 1.0), ("random", random.random)):
            problems = []
            for _ in range(count):
                supply = random.integers(1, 101, side) * 1.0
                problems.append((draw((side, side)), supply, random.permutation(supply)))
            for costs, supply, demand in problems:
                assert np.isclose(keycell.solve(costs, supply, demand).cost, ot.emd2(supply, demand, costs))
            ours = functools.partial(solve_all, keycell.solve, problems)
            theirs = functools.partial(solve_all, emd, problems)
            warm_up(ours)
            race(f"{side}×{side}, {kind} numbers", ours, theirs, 9, count)


def batch() -> None:
    print("\n| 20,000 of 10×10 | `solve_batch` | A loop over `ot.emd` | Its time / keycell's |\n|---|---|---|---|")
    random = np.random.default_rng(1)
    costs = random.random((20_000, 10, 10))
    whole, real = random.integers(1, 101, (20_000, 10)) * 1.0, random.random((2, 20_000, 10))
    shares = real / real.sum(axis=2, keepdims=True)
    amounts = {"Whole": (whole, random.permuted(whole, axis=1)), "Random": (shares[0], shares[1])}
    for kind, (supply, demand) in amounts.items():
        problems = list(zip(costs, supply, demand))
        ours = functools.partial(keycell.solve_batch, costs, supply, demand, progress=False)
        assert np.allclose(ours().cost, [(emd(*problem) * problem[0]).sum() for problem in problems])
        warm_up(ours)
        race(f"{kind} amounts", ours, functools.partial(solve_all, emd, problems), 5, 1)


def network() -> None:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    print("\n| 100,000 lanes | `keycell.optimize` | `SimpleMinCostFlow` | Its time / keycell's |\n|---|---|---|---|")
    random = np.random.default_rng(1)
    for places in (2_000, 10_000):
        ends = random.choice(places * places, 100_000, replace=False)
        lanes = pd.DataFrame({"source": ends // places, "target": ends % places})
        lanes = lanes.assign(cost=random.integers(1, 1001, len(lanes)), capacity=random.integers(1, 101, len(lanes)))
        # The amounts are those of a random flow, so that there is a plan.
        flow = random.integers(0, lanes["capacity"] + 1) * (random.random(len(lanes)) < 0.2)
        sent = (np.bincount(lanes["source"], flow, places) - np.bincount(lanes["target"], flow, places)).astype(int)
        nodes = pd.DataFrame({"node": np.arange(places), "supply": sent})
        columns = [lanes[name].to_numpy() for name in ("source", "target", "capacity", "cost")]

        def theirs() -> Any:
            solver = SimpleMinCostFlow()
            arcs = solver.add_arcs_with_capacity_and_unit_cost(*columns)
            solver.set_nodes_supplies(np.arange(places), sent)
            assert solver.solve() == solver.OPTIMAL
            return solver.flows(arcs)

        ours = functools.partial(keycell.optimize, lanes, nodes=nodes, progress=False)
        assert ours().instances["optimal_cost"][0] == theirs() @ columns[3]
        warm_up(ours)
        race(f"{places:,} places", ours, theirs, 9, 1)


def cloud(random: np.random.Generator, count: int, kind: str) -> Any:
    if kind == "20 tight clusters":
        centres = np.random.default_rng(0).random((20, 2))
        return centres[random.integers(20, size=count)] + random.normal(0, 0.01, (count, 2))
    return random.random((count, 10 if kind == "ten dimensions" else 2))


def points() -> None:
    print("\n| 8,192 a side | `solve_points` | `ot.dist` and `ot.emd` | Its time / keycell's |\n|---|---|---|---|")
    random = np.random.default_rng(1)
    kinds = ("a square", "20 tight clusters", "ten dimensions", "two squares apart")
    cases = [(kinds[0], "euclidean"), *((kind, "squared") for kind in kinds[:3]), (kinds[3], "euclidean")]
    clouds = {kind: (cloud(random, 100_000, kind), cloud(random, 100_000, kind) + ("apart" in kind)) for kind in kinds}
    for kind, distance in cases:
        x, y = (side[:8192] for side in clouds[kind])
        ours = functools.partial(keycell.solve_points, x, y, distance=distance, progress=False)

        def theirs() -> None:
            costs = ot.dist(x, y, distance.replace("squared", "sqeuclidean"))
            assert np.isclose(ot.emd([], [], costs, 10**10, log=True)[1]["cost"], optimum, 1e-8, 0)

        optimum = ours().cost
        warm_up(ours)
        race(f"{kind}, `{distance}`", ours, theirs, 1, 1)
    print("\n| 100,000 a side | `solve_points` |\n|---|---|")
    for kind, distance in cases[:3]:
        spent = seconds(lambda: keycell.solve_points(*clouds[kind], distance=distance, progress=False))
        print(f"| {kind}, `{distance}` | {spent:.0f} s |", flush=True)


def edits() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        edits_in(Path(scratch))


def edits_in(folder: Path) -> None:
    print("\n| After an edit | `keycell.compare` | `study` | Its time / compare's |\n|---|---|---|---|")
    tables = keycell.generate(size=["10x10", "30x30"], replicates=500)
    (folder / "study.yaml").write_text(STUDY)
    launcher = Path(__file__).parent.parent / "bin/keycell"

    def compare() -> None:
        module: dict[str, Any] = {}
        exec(METHOD.format(edit=time.time()), module)
        keycell.compare([{"mine": module["plan"]}, "all"], tables, progress=False)

    def study() -> None:
        (folder / "mine.py").write_text(METHOD.format(edit=time.time()))
        subprocess.run([launcher, "study", "study.yaml", "--out", "out"], cwd=folder, check=True, capture_output=True)

    study()
    # The launcher writes its archive of classes after its first command.
    time.sleep(45)
    compare()
    race("The second call", compare, study, 1, 1)
    race("Later calls", compare, study, 3, 1)


if __name__ == "__main__":
    for benchmark in (arrays, batch, network, points, edits):
        if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
            benchmark()
