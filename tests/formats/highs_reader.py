"""HiGHS's own readers as the judge of what a file means."""

from math import inf

import highspy


def opened(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    return highs


def assert_read_alike(problem, path):
    """The same columns in the same order, and the same inequalities in any order."""
    model = opened(path).getLp()
    matrix = model.a_matrix_
    starts, indices, values = matrix.start_, matrix.index_, matrix.value_
    rows = [[0.0] * model.num_col_ for _ in range(model.num_row_)]
    for j in range(model.num_col_):
        for k in range(starts[j], starts[j + 1]):
            rows[indices[k]][j] = values[k]
    theirs = [
        (row, relation, float(f"{b:.12g}"))
        for row, low, high in zip(rows, model.row_lower_, model.row_upper_, strict=True)
        for relation, b in ((">=", low), ("<=", high))
        if abs(b) != inf
    ]
    ours = [
        (list(map(float, row)), side, float(f"{float(b):.12g}"))
        for row, relation, b in zip(problem.A, problem.relations, problem.b, strict=True)
        for side in ((">=", "<=") if relation == "=" else (relation,))
    ]
    assert sorted(ours) == sorted(theirs)
    assert [*map(float, problem.c), float(problem.constant)] == [*model.col_cost_, model.offset_]
    assert problem.sense == model.sense_.name[1:4].lower()
    assert [
        (-inf if low is None else float(low), inf if high is None else float(high))
        for low, high in problem.bounds
    ] == list(zip(model.col_lower_, model.col_upper_, strict=True))
    assert list(problem.integer) == [j for j, kind in enumerate(model.integrality_) if kind.value]
