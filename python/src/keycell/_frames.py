"""Tables on their way to Java and back, a column at a time. Frames.java and WireTable.java describe them."""

import datetime
from decimal import Decimal
from typing import Any, Optional

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _numbers, _server
from ._server import Head

_WHOLE_TYPES = {"Integer": np.int32, "Long": np.int64, "Boolean": np.bool_}
_NUMBER_TYPES = {"q": "BIGINT", "d": "DOUBLE", "f": "FLOAT"}

# Spark's types, by what pandas finds in a column.
_TYPES = {
    "boolean": "BOOLEAN", "date": "DATE", "datetime64": "TIMESTAMP_NTZ", "datetime": "TIMESTAMP_NTZ",
    **dict.fromkeys(("integer", "floating", "mixed-integer-float", "decimal"), "DECIMAL"),
}


def encode(name: object, column: pd.Series) -> tuple[Head, NDArray[Any]]:
    """Numbers go as they are, and other values as their places in a list of texts."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "if":
        array = _numbers.read(column, "values[{}]")
        return {"name": str(name), "type": _NUMBER_TYPES[_numbers.TYPES[array.dtype]]}, array
    codes, values = _distinct(column)
    kind = pd.api.types.infer_dtype(np.asarray(values, object))
    return {"name": str(name), "type": _TYPES.get(kind, "STRING"), "texts": list(map(_text, values))}, codes


def _distinct(column: pd.Series) -> tuple[NDArray[np.int32], Any]:
    try:
        codes, values = column.factorize()
    except (TypeError, NotImplementedError):
        # Lists and dicts cannot be hashed.
        codes, values = column.astype(object).map(str, na_action="ignore").factorize()
    return codes.astype(np.int32), values


def _text(value: Any) -> str:
    """Writes a value as Java does one of its type."""
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, datetime.datetime):
        time = pd.Timestamp(value)
        text = (time.tz_convert(None) if time.tzinfo else time).isoformat(" ")
        return text.rstrip("0") if "." in text else text
    if isinstance(value, Decimal):
        return f"{value:f}"
    return str(value).removesuffix(".0") if isinstance(value, (float, np.floating)) else str(value)


def decode(head: Head, body: bytes, origins: Optional[dict[str, list[pd.Series]]] = None) -> pd.DataFrame:
    """The texts of a column that has origins become the values that those have."""
    columns = _server.numbers(body).reshape(len(head["columns"]), len(body) // 8 // len(head["columns"]))
    return pd.DataFrame({
        column["name"]: _restored(column["texts"], values, own) if (own := (origins or {}).get(column["name"]))
        else _column(column, values)
        for column, values in zip(head["columns"], columns)
    })


def _codes(values: NDArray[np.float64]) -> NDArray[np.intp]:
    return np.where(np.isnan(values), -1, values).astype(np.intp)


def _column(column: Head, values: NDArray[np.float64]) -> NDArray[Any]:
    """Returns the values with the type that pandas gives that column of a Parquet file."""
    missing = np.isnan(values).any()
    if column["type"] == "Map":
        return np.array([{} for _ in values], object)
    if column["type"] == "String" or (column["type"] == "Boolean" and missing):
        choices = column["texts"] if column["type"] == "String" else [False, True]
        return np.array([*choices, None], object)[_codes(values)]
    return values.astype(np.float64 if missing else _WHOLE_TYPES.get(column["type"], np.float64))


def _places(known: list[pd.Series]) -> dict[object, int]:
    places: dict[object, int] = {}
    for place, value in enumerate(value for each in known for value in (each.array if each.dtype == "f4" else each)):
        places.setdefault(text := _text(value), place)
        if isinstance(value, (float, np.floating)):
            # Java has its own way to write an exponent.
            places.setdefault(float(text), place)
    return places


def _restored(texts: list[str], values: NDArray[np.float64], origins: list[pd.Series]) -> Any:
    known = [pd.Series(_distinct(origin)[1]) for origin in origins]
    alike = all(each.dtype == known[0].dtype for each in known)
    distinct = pd.concat([each if alike else each.astype(object) for each in known], ignore_index=True)
    if distinct.dtype == np.int64:
        distinct, found = pd.Series(np.array(texts, np.int64)), np.append(np.arange(len(texts)), -1)
    else:
        places = _places(known)
        found = np.array([places[text] if text in places else places[float(text)] for text in texts] + [-1])
    taken = pd.Series(pd.api.extensions.take(distinct.array, found[_codes(values)], allow_fill=True))
    return taken if alike else taken.infer_objects()
