"""Sparse costs, batches, cost ranges and lanes in pandas, against HiGHS, NetworkX and POT."""

import datetime
from decimal import Decimal

import networkx as nx
import numpy as np
import ot
import pandas as pd
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment, linprog

import keycell


def highs(costs, supply, demand):
    """The smaller side is met in full. NaN is no route."""
    m, n = costs.shape
    rows, columns = np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))
    loose, tight = ((rows, supply), (columns, demand))[::1 if sum(supply) >= sum(demand) else -1]
    bounds = [(0, 0 if np.isnan(cost) else None) for cost in costs.flat]
    return linprog(np.nan_to_num(costs).ravel(), *loose, *tight, bounds).fun


def tables(count):
    random = np.random.default_rng(3)
    for trial in range(count):
        m, n = random.integers(1, 6, 2)
        costs = random.random((m, n)) * 6 if trial % 3 == 0 else random.integers(0, 6, (m, n)) * 1.0
        costs[random.random((m, n)) < 0.25] = np.nan
        yield costs, random.integers(0, 4, m), random.integers(0, 4, n)


def stored(costs, kind=sparse.coo_array):
    cells = np.nonzero(~np.isnan(costs))
    return kind((costs[cells], cells), costs.shape)


@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.csr_matrix, sparse.csc_array])
def test_a_stored_zero_is_a_free_route_and_an_absent_cell_is_none(kind):
    for costs, supply, demand in tables(60):
        optimum = highs(costs, supply, demand)
        if optimum is None:
            with pytest.raises(keycell.InfeasibleError):
                keycell.solve(stored(costs, kind), supply, demand)
            continue
        for method in (None, "vam"):
            best = keycell.solve(stored(costs, kind), supply, demand, method=method)
            assert sparse.issparse(best.plan) and "Optimal cost" in repr(best)
            assert best.cost == pytest.approx(optimum) == np.nansum(best.plan.toarray() * costs)
            assert best.source_prices @ supply + best.destination_prices @ demand == pytest.approx(optimum)


def test_memory_goes_with_the_routes():
    side = 200_000
    costs = sparse.csr_array(sparse.kron(sparse.eye(side // 2), [[3, 1], [9, 3]]))
    assert keycell.solve(costs).cost == 3 * side
    for call in (lambda: keycell.solve(costs, method="vam"), lambda: keycell.solve(np.broadcast_to(1, (side, side)))):
        with pytest.raises(ValueError, match="past the limit of 50,000,000 cells.*max_cells="):
            call()
    with pytest.raises(ValueError, match="a cell twice"):
        keycell.solve(sparse.coo_array(([1, 2], ([0, 0], [0, 0]))))


@pytest.mark.parametrize("form", [np.array, stored])
def test_each_range_ends_where_another_plan_takes_over(form):
    checked = 0
    for costs, supply, demand in tables(25):
        if highs(costs, supply, demand) is None:
            continue
        best = keycell.solve(form(costs), supply, demand, sensitivity=True)
        plan, low, high = (sparse.csr_array(each).toarray() for each in (best.plan, best.cost_low, best.cost_high))
        for cell in zip(*np.nonzero(~np.isnan(costs))):
            for end, step in ((low[cell], -0.01), (high[cell], 0.01)):
                for cost, stays in ((end, True), (end + step, False)) if np.isfinite(end) else ((step * 1e4, True),):
                    changed = costs.copy()
                    changed[cell] = cost
                    assert (np.nansum(plan * changed) - highs(changed, supply, demand) < 1e-7) == stays
                    checked += 1
    assert checked > 250


def test_dicts_assignments_and_shortages():
    costs = {"Leeds": {"York": 2, "Hull": 3}, "Derby": {"Hull": 1}}
    best = keycell.solve(costs, {"Derby": 4, "Leeds": 5}, {"Hull": 6, "York": 3})
    assert (best.cost, best.plan.loc["Leeds", "Hull"]) == (16, 2)
    jobs = np.random.default_rng(1).random((30, 40))
    assert keycell.solve(jobs, maximize=True).cost == pytest.approx(jobs[linear_sum_assignment(jobs, True)].sum())
    assert "Unmet demand: 1" in repr(keycell.solve(costs, [5, 4], [3, 7]))
    with pytest.raises(keycell.InfeasibleError, match="With partial=True"):
        keycell.solve(costs, [5, 4], [3, 7], meet_demand=True)
    some = keycell.solve(costs, [5, 4], [8, 1], partial=True)
    assert (some.cost, some.unmet, some.plan.to_numpy().tolist()) == (11, 3, [[5, 0], [0, 1]])


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_batch_is_what_pot_gives_for_each(dtype):
    random = np.random.default_rng(2)
    costs, supply = random.random((6000, 9, 11)).astype(dtype), random.random((6000, 9))
    supply, demand = supply / supply.sum(axis=1, keepdims=True), np.full(11, 1 / 11)
    many = keycell.solve_batch(costs, supply, demand)
    assert np.allclose(many.plan, [ot.emd(a, demand, table.astype(float)) for a, table in zip(supply, costs)])
    assert np.allclose(many.cost, (many.plan * costs).sum(axis=(1, 2)))
    assert np.allclose(many.cost, (many.source_prices * supply).sum(axis=1) + many.destination_prices @ demand)
    assert (many.source_prices[:, :, None] + many.destination_prices[:, None] <= costs + 1e-6).all()
    costs[5321, :, 3] = np.nan
    with pytest.raises(keycell.InfeasibleError, match="problem 5321: the demand of D4"):
        keycell.solve_batch(costs, supply, demand)
    supply[77, 2] = -1
    with pytest.raises(ValueError, match="problem 77: the supply of row 3"):
        keycell.solve_batch(costs, supply, demand)


def test_a_batch_takes_lists_of_any_shapes_and_keeps_to_labels():
    problems = [problem for problem in tables(40) if highs(*problem) is not None]
    for given in ([problems], [[keycell.Instance(*problem) for problem in problems]], list(zip(*problems))):
        assert keycell.solve_batch(*given).cost == pytest.approx([highs(*problem) for problem in problems])
    frame = pd.DataFrame([[1, 2], [3, 9]], ["a", "b"])
    assert list(keycell.solve_batch([frame, frame[::-1]], {"b": 1, "a": 5}, [1, 5]).cost) == [13, 13]
    assert list(keycell.solve_batch([np.eye(3).tolist(), np.ones((3, 3))]).cost) == [0, 3]
    assert len(keycell.solve_batch([]).cost) == len(keycell.solve_batch(np.empty((0, 2, 2))).cost) == 0


@pytest.mark.parametrize("name", [int, str, lambda k: (k // 3, k % 3)])
def test_a_graph_costs_what_networkx_says_and_keeps_its_nodes(name):
    for seed in range(12):
        random = np.random.default_rng(seed)
        graph = nx.relabel_nodes(nx.gnp_random_graph(9, 0.6, seed, directed=True), name)
        for ends in graph.edges:
            graph.edges[ends].update(weight=int(random.integers(0, 9)), capacity=int(random.integers(3, 9)))
        nx.set_node_attributes(graph, {name(0): -4, name(1): -2, name(8): 6}, "demand")
        nodes = pd.DataFrame(graph.nodes(data="demand", default=0), columns=["node", "demand"])
        plans = keycell.optimize(nx.to_pandas_edgelist(graph), nodes=nodes, sensitivity=True)
        assert plans.instances["optimal_cost"].item() == nx.min_cost_flow_cost(graph)
        for lane in plans.shipments.itertuples():
            assert lane.cost_low <= graph.edges[lane.source, lane.destination]["weight"] <= lane.cost_high
        assert set(plans.prices["name"]) == set(graph)


@pytest.mark.parametrize("keys", [
    pd.Series([7, 8], dtype="int16"), pd.Series([1.0, 2.5e-7]), pd.Series([True, False]),
    pd.Series(["n/w", 'say "a"']), pd.Series(["x", "y"], dtype="category"), pd.Series([2**60, 3], dtype="Int64"),
    pd.Series([datetime.date(2026, 1, 2), datetime.date(2026, 1, 3)]), pd.Series([Decimal("1.50"), Decimal(2)]),
    pd.Series(pd.to_datetime(["2026-01-02 00:00:00.0", "2026-01-02 03:04:05.5"])), pd.Series([0.1, 3], dtype="float32"),
    pd.Series(pd.to_datetime(["2026-01-02", "2026-07-02"]).tz_localize("Europe/Rome")),
    pd.Series(pd.period_range("2026-01", periods=2, freq="M")),
], ids=lambda keys: str(keys.dtype))
def test_ids_come_back_in_their_own_types(keys):
    lanes = pd.DataFrame({"day": keys, "source": keys, "destination": 5, "cost": [2, 3], "tag": keys})
    plans = keycell.optimize(lanes.assign(supply=4, demand=3), by="day", keep="tag")
    got = plans.shipments.sort_values("unit_cost", ignore_index=True)
    pd.testing.assert_frame_equal(got[["day", "source", "destination", "tag"]], lanes.drop(columns="cost"))
    assert set(plans.prices["name"]) == {*keys.array, 5}


def test_a_plan_is_whole_or_the_call_fails():
    lanes = pd.DataFrame({"region": ["n", "s", "w"], "source": "A", "destination": "X", "cost": [1, 2, np.nan]})
    demand = pd.DataFrame({"region": ["n", "s", "w"], "destination": "X", "demand": [3, 9, 1]})
    with pytest.raises(RuntimeError, match="(?s)infeasible: s.*no cost.*max_rejects=1 and max_infeasible=1"):
        keycell.optimize(lanes, {"A": 5}, demand, by="region")
    plans = keycell.optimize(lanes, pd.Series({"A": 5}), demand, by="region", max_rejects=1, max_infeasible=1)
    assert list(plans.instances["status"]) == ["optimal", "infeasible", "rejected"]
    indexed = demand.set_index("region")
    plans = keycell.optimize(lanes, {"A": 5}, indexed, by="region", partial=True, allow_missing="cost")
    assert list(plans.instances["unmet"]) == [0, 4, 1]
    with pytest.raises(ValueError, match=r'"toll".*|ignore=\["toll"\]'):
        keycell.optimize(lanes.assign(toll=1), {"A": 5}, demand, by="region")
    with pytest.raises(ValueError, match="no rows"):
        keycell.optimize(lanes[:0], {"A": 5}, demand[:0], by="region")
    with pytest.warns(UserWarning, match="'note' is not used"):
        keycell.optimize(lanes[:1].assign(note="x"), {"A": 5}, demand[:1], by="region")
