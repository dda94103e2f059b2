import lpviz as lv


def assert_certified(result):
    """Its own certificate holds, and is one for the equivalent problem, which solves alike."""
    assert result.verify()
    problem = result.problem
    solved = lv.solve(problem)
    assert (solved.status, solved.objective) == (result.status, result.objective)
    if result.x != ():
        parts = result.x, result.duals, result.ray, result.farkas
        assert lv.Result(problem, result.status, result.objective, *parts).verify()
