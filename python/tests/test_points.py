"""Points, from arrays and from files, against POT."""

import json

import numpy as np
import ot
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

import keycell


def table(x, y, distance):
    if distance != "great-circle":
        return cdist(x, y, {"squared": "sqeuclidean", "manhattan": "cityblock"}.get(distance, distance))
    (north, east), (up, right) = np.radians(x).T[:, :, None], np.radians(y).T[:, None]
    haversine = np.sin((north - up) / 2) ** 2 + np.cos(north) * np.cos(up) * np.sin((east - right) / 2) ** 2
    return 2 * 6371.0088 * np.arcsin(np.sqrt(haversine))


def globe(random, count):
    return np.c_[random.uniform(-80, 80, count), (random.normal(180, 40, count) + 180) % 360 - 180]


@pytest.mark.parametrize("distance", ["euclidean", "squared", "manhattan", "great-circle"])
@pytest.mark.parametrize("m, n", [(700, 900), (5, 3000), (1, 1)])
def test_the_optimum_and_the_prices_are_those_of_the_table(distance, m, n):
    random = np.random.default_rng(m)
    x, y, a = globe(random, m), globe(random, n), random.random(m)
    costs = table(x, y, distance)
    for supply in (None, a / a.sum()):
        best = keycell.solve_points(x, y, supply, distance=distance)
        assert best.cost == pytest.approx(ot.emd2([] if supply is None else supply, [], costs, numItermax=10**8), 1e-9)
        plan = best.shipments
        assert plan["amount"] @ costs[plan["source"], plan["destination"]] == pytest.approx(best.cost)
        assert np.allclose(plan.groupby("destination")["amount"].sum(), 1 / n)
        assert (best.source_prices[:, None] + best.destination_prices <= costs + 1e-6).all()


def test_labels_and_named_columns_are_kept_to():
    plants = pd.DataFrame({"lon": [179.0, 0], "lat": [0, 50]}, ["Suva", "Kent"])
    stores = pd.DataFrame({"lat": [51, 0], "lon": [0, -179.0]}, ["York", "Apia"])
    best = keycell.solve_points(plants, stores, {"Kent": 5, "Suva": 2}, [4, 2], distance="great-circle")
    assert best.shipments.to_numpy()[:, :3].tolist() == [["Suva", "Apia", 2], ["Kent", "York", 4]]
    assert best.cost == pytest.approx(8 * 6371.0088 * np.pi / 180)
    with pytest.raises(ValueError, match=r"y\[1\]: the latitude is 95"):
        keycell.solve_points(plants, [[0, 0], [95, 0]], distance="great-circle")


def test_named_columns_are_coordinates_or_refused():
    def cost(x, y, distance="euclidean"):
        return keycell.solve_points(pd.DataFrame([x]), pd.DataFrame([y]), distance=distance).cost

    assert cost({"plant_x": 0, "plant_y": 5}, {"storeY": 9, "storeX": 3}) == 5
    assert cost({"a": 0, "b": 5}, {"b": 9, "a": 3}) == 5
    north = table(np.array([[60, 0]]), np.array([[60, 10]]), "great-circle")[0, 0]
    assert cost({"plant_lon": 0, "plant_lat": 60}, {"x": 10, "y": 60}, "great-circle") == pytest.approx(north)
    for x, y, remedy in (
        ({"x": 0, "y": 0, "supply": 10}, {"x": 3, "y": 4, "demand": 7}, "keep only"),
        ({"id": 1, "x": 0, "y": 0}, {"id": 101, "x": 3, "y": 4}, "keep only"),
        ({"east": 0, "supply": 1}, {"east": 3, "demand": 1}, "name them alike"),
        ({"lat": 0, "lon": 0}, {"lat": 3, "lon": 4}, "great-circle"),
    ):
        with pytest.raises(ValueError, match=remedy):
            cost(x, y)


def test_optimize_solves_the_points_of_each_region(python, tmp_path):
    random = np.random.default_rng(1)
    sides = {}
    for name, sizes in (("supply", [600, 4]), ("demand", [700, 9])):
        side = pd.DataFrame(globe(random, sum(sizes)), columns=["lat", "lon"]).rename_axis("id").reset_index()
        sides[name] = side.assign(region=np.repeat(["big", "small"], sizes))
    sides["supply"]["supply"] = np.repeat([7, 9], [600, 4])
    sides["demand"]["demand"] = np.repeat([6, 4], [700, 9])
    sides["supply"].to_parquet(tmp_path / "supply.parquet")
    sides["demand"].to_csv(tmp_path / "demand.csv", index=False)
    words = "--supply supply.parquet --demand demand.csv --distance great-circle --by region".split()
    python("-m", "keycell", "optimize", *words, "--out", "out")
    stored = pd.read_parquet(tmp_path / "out/instances").set_index("region")["optimal_cost"]
    for run in map(json.loads, python("-m", "keycell", "solve", *words, "--json").stdout.splitlines()):
        x, y = (side[side["region"] == run["instance_id"]] for side in sides.values())
        costs = table(x[["lat", "lon"]].to_numpy(), y[["lat", "lon"]].to_numpy(), "great-circle")
        optimum = ot.emd2(x["supply"].to_numpy(float), y["demand"].to_numpy(float), costs, numItermax=10**8)
        assert [run["optimal_cost"], stored.pop(run["instance_id"])] == pytest.approx([optimum] * 2, 1e-9)
    assert stored.empty
