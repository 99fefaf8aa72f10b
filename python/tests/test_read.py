from pathlib import Path
from typing import Any

import pytest
from conftest import keywords, remedies

import keycell


@pytest.mark.filterwarnings("ignore:.*not used")
@pytest.mark.parametrize("case", [c for c in remedies() if "pipeline" not in c], ids=lambda case: case["kind"])
def test_each_remedy_gives_an_answer(case: Any, tmp_path: Path) -> None:
    file = tmp_path / "input"
    file.write_text(case["text"], case.get("charset", "utf-8"))
    options = {key: file if value == "@" else value for key, value in case.get("options", {}).items()}
    files = [] if "lanes" in options else [file]
    with pytest.raises(ValueError) as refusal:
        keycell.read(*files, **options)
    assert "--" not in str(refusal.value)
    offered = keywords(str(refusal.value))
    optima = [keycell.solve(keycell.read(*files, **options | remedy)[0]).cost for remedy in offered]
    assert optima and set(optima) <= set(case["optima"])


def test_the_remedy_for_arrays_gives_an_answer() -> None:
    table = ([[2, float("-inf")]], [1], [1, 1])
    with pytest.raises(ValueError) as refusal:
        keycell.solve(*table)
    assert [keycell.solve(*table, **remedy).cost for remedy in keywords(str(refusal.value))] == [2]


def test_an_unknown_option_is_named_as_it_was_given(project: Path) -> None:
    with pytest.raises(ValueError, match="^unknown option 'rnage'; did you mean 'range'"):
        keycell.read(project / "data/examples/plants.csv", rnage="A1:B2")
