"""keycell on a PySpark session: DataFrames in and out, and the SQL function `keycell_optimize`."""

from __future__ import annotations

import contextlib
import os
from typing import Any, Iterator, Mapping, Optional, Sequence, Union

from . import _java
from ._optimize import Names as _Names, keyed, names, require_tables

try:
    from py4j.protocol import Py4JJavaError
    from pyspark.errors import IllegalArgumentException, PySparkException
    from pyspark.sql import DataFrame, SparkSession
except ImportError as error:
    raise ImportError("keycell.spark needs PySpark; install the package with its extra, as keycell[spark]") from error

__all__ = ["Plans", "StudyResults", "jar", "optimize", "register", "runs", "study"]

_Path = Union[str, "os.PathLike[str]"]
_FUNCTION = "org.keycell.spark.KeycellOptimize"
_RESULT = (
    "struct<status:string,optimal_cost:double,error:string,shipments:array<struct<source:string,destination:string,"
    "amount:double,unit_cost:double,carrier:string>>,warnings:array<string>>"
)


def jar() -> str:
    """Returns the path of keycell's jar, for the setting `spark.jars`."""
    return str(_java.JAR)


class Plans:
    """The tables that `keycell optimize` writes. They stay on the executors until this is closed."""

    def __init__(self, plans: Any, session: SparkSession) -> None:
        self._plans = plans
        self._session = session

    def _table(self, name: str) -> DataFrame:
        with _plain_errors():
            return DataFrame(getattr(self._plans, name)(), self._session)

    @property
    def instances(self) -> DataFrame:
        return self._table("instances")

    @property
    def shipments(self) -> DataFrame:
        return self._table("shipments")

    @property
    def prices(self) -> DataFrame:
        return self._table("prices")

    @property
    def rejects(self) -> DataFrame:
        return self._table("rejects")

    @property
    def warnings(self) -> DataFrame:
        return self._table("warnings")

    @property
    def reduced_costs(self) -> DataFrame:
        """There are some only after `sensitivity=True`."""
        return self._table("reducedCosts")

    def close(self) -> None:
        self._plans.close()

    def __enter__(self) -> Plans:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class StudyResults:
    """The folder that a study has written."""

    def __init__(self, results: Any, session: SparkSession) -> None:
        self._results = results
        self._session = session

    def table(self, name: str) -> DataFrame:
        with _plain_errors():
            return DataFrame(self._results.table(name), self._session)


def optimize(
    lanes: DataFrame,
    supply: Optional[DataFrame] = None,
    demand: Optional[DataFrame] = None,
    *,
    nodes: Optional[DataFrame] = None,
    by: _Names = (),
    keep: _Names = (),
    columns: Optional[Mapping[str, _Names]] = None,
    ignore: _Names = (),
    allow_missing: _Names = (),
    decimal: Optional[str] = None,
    objective: Optional[str] = None,
    maximize: bool = False,
    transship: bool = False,
    no_transship: bool = False,
    partial: bool = False,
    meet_demand: bool = False,
    sensitivity: bool = False,
    strict: bool = False,
    max_cells: Optional[int] = None,
    max_rejects: int = 0,
    max_infeasible: Optional[int] = None,
) -> Plans:
    """Finds the optimum of every problem in some lanes. The options are the flags of `keycell optimize`."""
    options = dict(locals())
    with _plain_errors():
        built = _lanes(**options)
        return Plans(_keycell(lanes.sparkSession).optimize(built), lanes.sparkSession)


def runs(
    lanes: DataFrame,
    supply: Optional[DataFrame] = None,
    demand: Optional[DataFrame] = None,
    *,
    methods: _Names = (),
    plugins: Union[_Path, Sequence[_Path]] = (),
    time_limit: Optional[float] = None,
    by: _Names = (),
    columns: Optional[Mapping[str, _Names]] = None,
    ignore: _Names = (),
    allow_missing: _Names = (),
    decimal: Optional[str] = None,
    objective: Optional[str] = None,
    maximize: bool = False,
    no_transship: bool = False,
    strict: bool = False,
    max_cells: Optional[int] = None,
) -> DataFrame:
    """Runs starting heuristics, and then MODI, on every problem in some lanes. Returns the table `runs`."""
    options = {key: value for key, value in locals().items() if key not in ("methods", "plugins", "time_limit")}
    with _plain_errors():
        built = _lanes(**options)
        session = lanes.sparkSession
        return DataFrame(_keycell(session, plugins, time_limit).runs(built, _texts(session, methods)), session)


def study(
    file: _Path,
    out: _Path,
    *,
    plugins: Union[_Path, Sequence[_Path]] = (),
    time_limit: Optional[float] = None,
    max_rejects: int = 0,
    spark: Optional[SparkSession] = None,
) -> StudyResults:
    """Runs a study file into a folder, or completes what that holds. The session is the active one by default."""
    session = _session(spark)
    with _plain_errors():
        keycell = _keycell(session, plugins, time_limit)
        paths = (_whole(session, path) for path in (file, out))
        return StudyResults(keycell.study(*paths, max_rejects, _front_end(session)), session)


def register(spark: Optional[SparkSession] = None) -> None:
    """Makes `keycell_optimize` a function of the session's SQL. A Spark Connect server is sent the jar."""
    session = _session(spark)
    if _is_connect(session):
        session.addArtifacts(jar())
    else:
        _api(session)
    session.udf.registerJavaFunction("keycell_optimize", _FUNCTION, _RESULT)


def _session(given: Optional[SparkSession]) -> SparkSession:
    try:
        return given or SparkSession.active()
    except PySparkException:
        raise RuntimeError(
            'there is no Spark session; start one with .config("spark.jars", keycell.spark.jar())'
        ) from None


def _is_connect(session: SparkSession) -> bool:
    return ".connect." in type(session).__module__


def _api(session: SparkSession) -> Any:
    """Returns the Java package, or says why this session cannot have it."""
    if _is_connect(session):
        raise RuntimeError(
            "this needs a SparkContext, which a Spark Connect session lacks; call keycell.spark.register(spark) and use"
            " the SQL function keycell_optimize"
        )
    context: Any = session.sparkContext
    if context._jsc is None:
        raise RuntimeError("the Spark session has been stopped; start another, and make the DataFrames anew")
    package = context._jvm.org.keycell.spark
    if type(package.KeycellOptimize).__name__ == "JavaPackage":
        raise RuntimeError(
            "Spark's JVM has no jar of this keycell; restart Python, and start the session with"
            ' .config("spark.jars", keycell.spark.jar()), or give that jar to spark-submit with --jars'
        )
    return package


def _keycell(session: SparkSession, plugins: Any = (), time_limit: Optional[float] = None) -> Any:
    files = [plugins] if isinstance(plugins, (str, os.PathLike)) else plugins
    keycell = _api(session).Keycell.on(session._jsparkSession)
    keycell = keycell.plugins(_texts(session, [_whole(session, file) for file in files]))
    return keycell if time_limit is None else keycell.timeLimit(float(time_limit))


def _front_end(session: SparkSession) -> Any:
    """Has Java spell the options of a remedy as Python does."""
    context: Any = session.sparkContext
    return context._jvm.org.keycell.internal.request.FrontEnd.PYSPARK


def _lanes(lanes: Any, supply: Any, demand: Any, nodes: Any = None, **options: Any) -> Any:
    given = [lanes] + [table for table in (supply, demand, nodes) if table is not None]
    if not all(hasattr(table, "sparkSession") for table in given):
        raise ValueError("keycell.spark takes Spark's DataFrames; make one with spark.createDataFrame or spark.read")
    require_tables(supply, demand, nodes)
    factory = _api(lanes.sparkSession).Lanes
    built = (factory.of if nodes is None else factory.ofNetwork)(*(table._jdf for table in given))
    return getattr(built, "with")(_front_end(lanes.sparkSession), keyed(options))


def _texts(session: SparkSession, texts: _Names) -> Any:
    context: Any = session.sparkContext
    listed = names(texts)
    array = context._gateway.new_array(context._jvm.java.lang.String, len(listed))
    for index, text in enumerate(listed):
        array[index] = text
    return array


def _whole(session: SparkSession, path: _Path) -> str:
    """The JVM does not follow when Python changes its folder, so a relative path is then made whole."""
    context: Any = session.sparkContext
    name = os.fspath(path)
    moved = os.getcwd() != context._jvm.java.lang.System.getProperty("user.dir")
    return os.path.abspath(name) if moved and ":/" not in name else name


@contextlib.contextmanager
def _plain_errors() -> Iterator[None]:
    """Raises keycell's message alone, with no trace of Java's."""
    try:
        yield
    except IllegalArgumentException as error:
        raise ValueError(str(error).partition("\n\nJVM stacktrace")[0]) from None
    except Py4JJavaError as error:
        kind = {"IllegalStateException": RuntimeError, "UncheckedIOException": OSError}.get(
            error.java_exception.getClass().getSimpleName()
        )
        if kind is None:
            raise
        raise kind(error.java_exception.getMessage()) from None
