import csv
import os
import re
import subprocess
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, Iterator

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from conftest import Run, keywords, remedies
from pyspark.sql import DataFrame, SparkSession

import keycell.spark

LANES = """
select * from values
  (1, 'A', 'X', 1, 9, 5, 2, 'rail'), (1, 'A', 'X', 3, 9, 5, null, 'road'),
  (2, 'A', 'X', 1, 9, 5, 2, 'rail'),
  (3, 'A', 'X', 1, -9, 5, null, 'rail')
t(day, source, destination, cost, supply, demand, capacity, carrier)"""
QUERY = f"""
select keycell_optimize(collect_list(struct(
  source, destination, cost, supply, demand, capacity, carrier, true as allow_failure))) plan
from ({LANES}) group by day order by day"""
STATUSES = "print([row.plan.status for row in spark.sql(sys.argv[1]).collect()])"


@pytest.fixture(scope="module")
def spark() -> Iterator[SparkSession]:
    settings: dict[str, Any] = {"spark.jars": keycell.spark.jar(), "spark.ui.enabled": False}
    session = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
    yield session
    session.stop()


@pytest.fixture
def lanes(spark: SparkSession) -> DataFrame:
    return spark.sql(LANES)


def test_optimize_gives_dataframes_and_solve_works_beside_it(lanes: DataFrame) -> None:
    tolls = lanes.withColumnRenamed("cost", "toll")
    with pytest.raises(RuntimeError, match="give max_rejects=1 and max_infeasible=1"):
        keycell.spark.optimize(tolls, by="day", columns={"cost": "toll"})
    with keycell.spark.optimize(tolls, by="day", columns={"cost": "toll"}, max_rejects=1, max_infeasible=1) as plans:
        rows = plans.instances.select("day", "status", "optimal_cost").collect()
        assert sorted(map(tuple, rows)) == [(1, "optimal", 11), (2, "infeasible", None), (3, "rejected", None)]
        assert (plans.shipments.count(), plans.rejects.count(), plans.prices.count()) == (2, 1, 2)
        with pytest.raises(RuntimeError, match="sensitivity=True"):
            plans.reduced_costs
    assert keycell.solve([[7]], [1], [1]).cost == 7


def test_options_reach_java(spark: SparkSession, lanes: DataFrame) -> None:
    routes = lanes.where("day = 2").select("source", "destination", "cost", "capacity")
    nodes = spark.sql("select * from values ('A', 9), ('X', -5) t(node, supply)")
    plans = keycell.spark.optimize(routes, nodes=nodes, partial=True, maximize=True, sensitivity=True, strict=True)
    assert tuple(plans.instances.select("objective", "optimal_cost").collect()[0]) == ("max", 2)
    assert plans.reduced_costs.count() == 1


def test_unusable_input_is_a_value_error_in_pythons_words(lanes: DataFrame) -> None:
    with pytest.raises(ValueError, match=r'^[^\n]*columns=\{"cost": "price"\}$'):
        keycell.spark.optimize(lanes.selectExpr("source", "destination", "supply", "demand", "2 price", "3 rate"))


def test_runs_and_a_study(lanes: DataFrame, project: Path, tmp_path: Path) -> None:
    plugin = project / "benchmarks/plugins/corner.py"
    runs = keycell.spark.runs(lanes.where("day = 2").drop("capacity"), by="day", methods="vam", plugins=plugin)
    assert {row.method: row.initial_cost for row in runs.collect()} == {"vam": 5, "corner": 5}
    summary = keycell.spark.study(project / "conf/paper.yaml", tmp_path / "out").table("summary")
    row = summary.where("suite = 'kcm-literature' and method = 'kcm' and scenario is null").collect()[0]
    assert round(row.arpd, 2) == 1.5


def test_in_sql_a_bad_problem_is_a_status_if_the_query_allows_it(spark: SparkSession) -> None:
    keycell.spark.register(spark)
    good, infeasible, bad = (row.plan for row in spark.sql(QUERY).collect())
    assert (good.status, good.optimal_cost) == ("optimal", 11)
    assert [(each.carrier, each.amount) for each in good.shipments] == [("rail", 2), ("road", 3)]
    assert (infeasible.status, bad.status) == ("infeasible", "failed")
    assert "the supply is -9" in bad.error


def test_pyarrow_reads_back_every_type_that_can_be_kept(project: Path, tmp_path: Path) -> None:
    moment = datetime(1969, 12, 31, 23, 59, 59, 999999)
    values = [(-1, kind) for kind in (pa.int8(), pa.int16(), pa.int32(), pa.int64(), pa.float32(), pa.float64())]
    values += [(Decimal("-1.50"), pa.decimal128(digits, 2)) for digits in (9, 10, 18, 19, 38)]
    values += [("é", pa.string()), (True, pa.bool_()), (b"\xff", pa.binary()), (moment.date(), pa.date32())]
    values += [(moment, pa.timestamp("us")), (moment, pa.timestamp("us", "UTC"))]
    kept = pa.table({f"v{k}": pa.array([value, None], kind) for k, (value, kind) in enumerate(values)})
    lanes = {"source": ["A", "B"], "destination": ["X", "X"], "cost": [1, 1], "supply": [1, 1], "demand": [2, 2]}
    pq.write_table(pa.table({**lanes, **dict(zip(kept.column_names, kept.columns))}), tmp_path / "lanes.parquet")
    options = ["--lanes", tmp_path / "lanes.parquet", "--keep", ",".join(kept.column_names), "--out", tmp_path / "out"]
    environment = {**os.environ, "KEYCELL_CACHE": "off"}
    subprocess.run([project / "bin/keycell", "optimize", *options], check=True, env=environment)
    assert pq.read_table(tmp_path / "out/shipments", columns=kept.column_names).equals(kept)


def test_a_session_without_the_jar_gets_the_remedy(python: Run) -> None:
    code = (
        "import keycell.spark; from pyspark.sql import SparkSession;"
        "spark = SparkSession.builder.config('spark.ui.enabled', False).getOrCreate();"
        "keycell.spark.optimize(spark.range(1))"
    )
    assert "keycell.spark.jar()" in python("-c", code, status=1).stderr.splitlines()[-1]


def test_spark_connect_has_the_sql_function_and_is_told_of_it(python: Run) -> None:
    code = (
        "import sys, keycell.spark; from pyspark.sql import SparkSession;"
        "settings = {'spark.connect.grpc.binding.address': '127.0.0.1', 'spark.ui.enabled': 'false'};"
        "spark = SparkSession.builder.remote('local[2]').config(map=settings).getOrCreate();"
        f"keycell.spark.register(spark); keycell.spark.register(spark); {STATUSES};"
        "keycell.spark.optimize(spark.range(1))"
    )
    result = python("-c", code, QUERY, status=1)
    assert result.stdout == "['optimal', 'infeasible', 'failed']\n"
    assert "RuntimeError: this needs a SparkContext" in result.stderr


def test_sql_takes_maximize_as_the_other_calls_do(spark: SparkSession) -> None:
    keycell.spark.register(spark)
    lanes = "values ('A', 'X', 2, 5, 5), ('B', 'X', 3, 5, 5) t(source, destination, cost, supply, demand)"
    plan = "keycell_optimize(collect_list(struct(source, destination, cost, supply, demand, true as maximize)))"
    assert spark.sql(f"select {plan}.optimal_cost from {lanes}").collect()[0][0] == 15


def table_cases() -> list[Any]:
    return [case for case in remedies() if case.get("lanes")]


def frame_of(spark: SparkSession, case: Any) -> DataFrame:
    header, *rows = csv.reader(case["text"].splitlines())
    return spark.createDataFrame([[cell or None for cell in row] for row in rows], header)


@pytest.mark.parametrize("case", table_cases(), ids=lambda case: case["kind"])
def test_each_remedy_of_optimize_gives_an_answer(spark: SparkSession, case: Any) -> None:
    def attempt(**options: Any) -> Any:
        given = {**case.get("options", {}), **options}
        try:
            with keycell.spark.optimize(frame_of(spark, case), max_rejects=1, **given) as plans:
                rejects = plans.rejects.collect()
                return rejects[0].reason if rejects else max(row.optimal_cost for row in plans.instances.collect())
        except ValueError as error:
            return str(error)

    assert [attempt(**remedy) for remedy in keywords(attempt())] == case["optima"]


@pytest.mark.parametrize("case", [c for c in table_cases() if "options" not in c], ids=lambda case: case["kind"])
def test_each_remedy_of_the_sql_function_gives_an_answer(spark: SparkSession, case: Any) -> None:
    keycell.spark.register(spark)
    frame = frame_of(spark, case)

    def attempt(fields: list[str], by: str = "") -> Any:
        summed = any(" + " in field for field in fields)
        numbers = [f"double({field}) AS {field}" if summed and "cost" in field else field for field in columns]
        struct = f"struct({', '.join(fields)}, true allow_failure)"
        query = f"SELECT keycell_optimize(collect_list({struct})) FROM {{lanes}} {by}"
        try:
            plans = [row[0] for row in spark.sql(query, lanes=frame.selectExpr(*numbers)).collect()]
            return plans[0].error or max(plan.optimal_cost for plan in plans)
        except Exception as error:
            return re.findall(r"IllegalArgumentException: (.*?)(?:\. SQLSTATE.*)?$", str(error), re.M)[0]

    columns = [f"`{name}`" for name in frame.columns]
    optima = []
    for remedy in re.findall(r"(?:give|as in) (.*?)(?:; |$)", attempt(columns)):
        used = [name.strip("`") for name in re.findall(r"`.*?`|'.*?'|\w+", remedy)]
        kept = [field for field in columns if field.strip("`") not in used]
        if remedy.startswith("GROUP BY"):
            optima.append(attempt(kept, remedy))
        elif " AS " in remedy or "without" in remedy:
            added = re.sub(r"( and )?a struct without .*", "", remedy)
            optima.append(attempt(kept + ([added] if added else [])))
    assert optima and set(optima) <= set(case["optima"])
