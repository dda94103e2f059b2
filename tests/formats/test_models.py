import pytest

import lpviz as lv
from tests.formats.highs_reader import assert_read_alike
from tests.support.shared import SHARED, records

pytestmark = [
    pytest.mark.parametrize("record", records("models/expected.json", "file")),
    pytest.mark.filterwarnings("ignore:.*negative upper bound"),
]


def test_solved_exactly_and_verified(record):
    problem = lv.read(SHARED / "models" / record["file"])
    assert (problem.n, len(problem.integer), problem.sense) == (
        record["columns"],
        record["integer_columns"],
        record["sense"],
    )
    result = lv.solve(problem)
    assert result.status == record["status"] and result.verify()
    if result.status == "optimal":
        assert float(result.objective) == pytest.approx(record["objective"], rel=1e-10)


def test_read_as_highs_reads_it_and_written_back(record, tmp_path):
    path = SHARED / "models" / record["file"]
    problem = lv.read(path)
    assert_read_alike(problem, path)
    for ending in (".mps", ".lp", ".csv", ".txt"):
        problem.write(copy := tmp_path / f"copy{ending}")
        again = lv.read(copy)
        assert (again, again.labels) == (problem, problem.labels)
        if ending in (".mps", ".lp"):
            assert_read_alike(problem, copy)
