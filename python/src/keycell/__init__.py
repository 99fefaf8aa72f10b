"""Exact solutions and reproducible studies of the transportation problem.

The work is done by a Java process, which starts at the first call and then stays. `keycell.spark` is for PySpark.
"""

from ._batch import Batch, solve_batch
from ._compare import Comparison, compare
from ._instances import Instance, generate, read
from ._optimize import Plans, optimize
from ._points import PointSolution, solve_points
from ._solve import InfeasibleError, Solution, solve

__all__ = [
    "Batch", "Comparison", "InfeasibleError", "Instance", "Plans", "PointSolution", "Solution",
    "compare", "generate", "optimize", "read", "solve", "solve_batch", "solve_points",
]
