"""Reads numbers out of any container, without changing one.

NumPy and pandas change numbers silently when they give several a common type. So each part of one type is read by
itself, and `as_doubles` is the only way from one type to another. A `place` is a template such as "costs[2, {}]".
"""

from decimal import Decimal
from typing import Any, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

# The types that Java takes, with the letters of `struct`.
TYPES = {np.dtype(np.int64): "q", np.dtype(np.float64): "d", np.dtype(np.float32): "f"}

# A double holds every whole number below this.
_EXACT = 2**53


def read(given: Any, place: str) -> NDArray[Any]:
    """Returns a contiguous array of one of the `TYPES`, with NaN for what is missing."""
    if type(given) is np.ndarray:
        return _of_array(given, place)
    if isinstance(given, (list, tuple)):
        return _of_list(given, place)
    if isinstance(given, pd.DataFrame):
        if len(types := set(given.dtypes)) < 2 and all(isinstance(dtype, np.dtype) for dtype in types):
            return _of_array(given.to_numpy(), place)
        columns = [column for _, column in given.items()]
        return np.ascontiguousarray(_stacked(columns, [place.format(f"{{}}, {k}") for k in range(len(columns))]).T)
    if isinstance(given, (pd.Series, pd.Index)):
        return read(given.to_numpy() if isinstance(given.dtype, np.dtype) else given.array, place)
    if isinstance(given, pd.api.extensions.ExtensionArray):
        return _of_extension(given, place)
    if isinstance(given, np.ma.MaskedArray):
        missing = np.ma.getmaskarray(given)
        return _with_gaps(_of_array(np.asarray(given.filled(0)), place), missing, place)
    if hasattr(given, "tocoo"):
        raise ValueError(f"{_name(place)} is sparse, as only the costs of solve may be; give a dense one")
    return _of_array(np.asarray(given), place)


def as_doubles(array: NDArray[Any], place: str) -> NDArray[Any]:
    """Returns the doubles that print as these numbers do."""
    if array.dtype.kind == "f" and array.itemsize < 8:
        printed = array.astype(str).astype(np.float64)
        # The float16 32768 prints as 32770.
        return np.where(array == np.floor(array), array, printed) if array.itemsize == 2 else printed
    if array.dtype != np.float64:
        for index in np.argwhere((array >= _EXACT) | (array <= -_EXACT)):
            _number(array[tuple(index)], place, tuple(index))
    return array.astype(np.float64)


def _name(place: str, index: tuple[int, ...] = ()) -> str:
    return place.format(", ".join(map(str, index))) if index else place.partition("[")[0]


def _of_array(array: NDArray[Any], place: str) -> NDArray[Any]:
    kind = array.dtype.kind
    if kind in "bi" or (kind == "u" and int(array.max(initial=0)) < 1 << 63):
        return np.asarray(array, np.int64, order="C")
    if kind == "f" and array.itemsize in (4, 8):
        return np.asarray(array, np.float32 if array.itemsize == 4 else np.float64, order="C")
    if kind in "uf":
        return np.asarray(as_doubles(array, place), order="C")
    if kind == "O" and all(_is_long(cell) for cell in array.flat):
        return np.asarray(array, np.int64, order="C")
    cells = array.astype(object) if kind in "US" else array
    return np.array([_number(cells[index], place, index) for index in np.ndindex(array.shape)]).reshape(array.shape)


def _is_long(cell: Any) -> bool:
    return isinstance(cell, (int, np.integer)) and not isinstance(cell, np.timedelta64) and abs(int(cell)) < 1 << 63


def _of_list(given: Sequence[Any], place: str) -> NDArray[Any]:
    types = set(map(type, given))
    if types <= {int, float, np.float64} or (len(types) == 1 and isinstance(given[0], np.number)):
        array = np.array(given)
        if array.dtype.kind != "f" or int not in types or not (np.abs(array[np.isfinite(array)]) >= _EXACT).any():
            return _of_array(array, place)
    elif any(isinstance(item, (list, tuple)) or np.ndim(item) for item in _one_each(given)):
        return _stacked(given, [place.format(f"{k}, {{}}") for k in range(len(given))])
    cells = np.empty(len(given), object)
    for index, cell in enumerate(given):
        cells[index] = cell
    return _of_array(cells, place)


def _one_each(items: Sequence[Any]) -> list[Any]:
    """Returns one item of each type."""
    return list(dict(zip(map(type, items), items)).values())


def _stacked(given: Sequence[Any], places: Sequence[str]) -> NDArray[Any]:
    parts = list(map(read, given, places))
    if len({part.shape for part in parts}) > 1:
        raise ValueError(f"the rows of {_name(places[0])} differ in length; write None for a forbidden route")
    return np.stack(parts if len({part.dtype for part in parts}) == 1 else list(map(as_doubles, parts, places)))


def _of_extension(given: Any, place: str) -> NDArray[Any]:
    dtype = given.dtype
    if isinstance(dtype, pd.SparseDtype):
        has_zeros = given.npoints < len(given) and not pd.isna(dtype.fill_value) and dtype.fill_value == 0
        if has_zeros and _name(place) == "costs":
            raise ValueError(
                "costs is sparse, and its absent cells may be free or forbidden; make it dense with"
                " .sparse.to_dense(), which gives them the cost 0, and write NaN for each forbidden route"
            )
        dtype = given.sp_values.dtype
    elif isinstance(dtype, pd.CategoricalDtype):
        dtype = dtype.categories.dtype
    dtype = getattr(dtype, "numpy_dtype", dtype)
    missing = np.asarray(given.isna())
    cells = np.zeros(len(given), dtype if isinstance(dtype, np.dtype) and dtype.kind in "biuf" else object)
    cells[~missing] = given[~missing].to_numpy(cells.dtype)
    return _with_gaps(_of_array(cells, place), missing, place)


def _with_gaps(array: NDArray[Any], missing: NDArray[np.bool_], place: str) -> NDArray[Any]:
    if not missing.any():
        return array
    array = array.copy() if array.dtype.kind == "f" else as_doubles(array, place)
    array[missing] = np.nan
    return array


def _number(cell: Any, place: str, index: tuple[int, ...]) -> float:
    if cell is None or cell is pd.NA or cell is np.ma.masked:
        return np.nan
    if isinstance(cell, float):
        return cell
    if isinstance(cell, np.ndarray) and not cell.ndim:
        return _number(cell[()], place, index)
    if isinstance(cell, (np.float16, np.float32)):
        return float(as_doubles(np.asarray(cell), place))
    remedy = ", or NaN for a forbidden route" if _name(place) == "costs" else ""
    no_numbers = (str, bytes, np.ndarray, np.complexfloating, np.datetime64, np.timedelta64, np.void, complex)
    if isinstance(cell, no_numbers) or not hasattr(cell, "__float__"):
        raise ValueError(f"{_name(place, index)} is {cell!r:.40}; give a number{remedy}")
    try:
        value = float(cell)
        is_decimal = isinstance(cell, Decimal) and cell.is_finite()
        if not is_decimal and (not abs(value) >= _EXACT or (np.isinf(value) and cell == value)):
            return value
        if Decimal(repr(value)) == (cell if is_decimal else int(cell)):
            return value
    except OverflowError:
        pass
    raise ValueError(f"{_name(place, index)} has more digits than a float holds; give it with 15 at most{remedy}")
