from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise, product

import pytest

import lpviz as lv
from lpviz.engines.integer.branching import RULES
from lpviz.engines.integer.frontier import ORDERS
from lpviz.engines.integer.relaxation import Relaxation
from lpviz.engines.solve import solve_integer
from lpviz.model.tree import Leaf
from tests.support.brute import assert_best, feasible_points, random_problem
from tests.support.oracle import assert_agrees
from tests.support.shared import SHARED, hard_cases, problem_of, records

R = lv.examples.R_integer
PACKING = lv.examples.random_knapsack(12)


def node_steps(trace):
    return [step for step in trace if step.node and not step.cut]


def test_the_tree_of_r():
    trace = lv.branch_and_bound(R)
    assert [(step.node.branch, step.kind, step.objective) for step in node_steps(trace)] == [
        ("", "branch", F(332, 11)),
        ("x2 ≤ 3", "branch", F(149, 5)),
        ("x2 ≥ 4", "empty", None),
        ("x1 ≤ 3", "integer", 27),
        ("x1 ≥ 4", "integer", 28),
    ]
    assert repr(trace.result) == repr(lv.solve(R)) == "optimal 28 at (4, 0)"
    assert (trace.result.bound, trace.result.gap, trace.result.nodes) == (28, 0, 5)


@pytest.mark.parametrize("case", hard_cases(lambda case: case["integer"]))
@pytest.mark.parametrize("method", [None, lv.branch_and_bound, lv.gomory])
def test_hard_cases(case, method):
    problem = problem_of(case)
    result = method(problem).result if method else lv.solve(problem)
    assert result.status == case["status"]
    assert result.objective == (case["objective"] and F(case["objective"]))
    assert result.verify()


@pytest.mark.parametrize(
    "model", records("models/expected.json", "file", lambda model: model["integer_columns"])
)
def test_integer_models(model):
    result = lv.solve(lv.read(SHARED / "models" / model["file"]))
    assert result.status == model["status"]
    assert result.objective == pytest.approx(model["objective"])
    assert result.verify()


@pytest.mark.parametrize("mixed", [False, True])
def test_every_strategy_agrees_with_brute_force(mixed):
    options = [{}, {"warm": False}, {"cutoff": False}, {"rounding": True}, {"cuts": 2}]
    options.append({"cuts": 1, "cut_depth": 9, "warm": not mixed})
    branched = 0
    for seed in range(60):
        problem = random_problem(seed, mixed=mixed)
        points = list(feasible_points(problem))
        assert_best(lv.solve(problem), problem, points)
        for k, (order, rule) in enumerate(product(ORDERS, RULES)):
            result = lv.branch_and_bound(problem, order, rule, **options[(k + seed) % 6]).result
            assert_best(result, problem, points)
            branched += result.nodes > 1
    assert branched > 200


@pytest.mark.parametrize("seed", range(4))
def test_larger_problems_agree_with_highs(seed):
    problem = lv.examples.random_knapsack(11, rows=3, seed=seed)
    problem = problem.replace(bounds=(0, 2), integer=range(8))
    for order, rule in zip(ORDERS, RULES[1:], strict=True):
        result = lv.branch_and_bound(problem, order, rule, cuts=seed, cut_depth=1).result
        assert_agrees(result, problem)
        assert result.verify()


def test_open_regions_get_a_proved_verdict():
    results = [lv.solve(random_problem(k, n=3, mixed=k % 2, boxed=False)) for k in range(150)]
    assert all(result.verify() for result in results)
    assert {result.status for result in results} == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(
    ("rows", "status"), [("2x - 3y = 1", "unbounded"), ("3y >= 1; 3y <= 2", "infeasible")]
)
@pytest.mark.parametrize("method", [lv.branch_and_bound, lv.gomory])
def test_an_unbounded_relaxation_decides_nothing(rows, status, method):
    problem = lv.parse(f"max x; {rows}; x, y >= 0; x, y integer")
    assert lv.solve(problem.relax()).status == "unbounded"
    result = method(problem).result
    assert (result.status, result.objective, result.bound) == (status, None, None)
    assert result.verify()


@pytest.mark.parametrize("order", ORDERS)
def test_the_optimum_stays_between_incumbent_and_bound(order):
    steps = list(lv.branch_and_bound(PACKING, order, cuts=1))
    assert all((step.incumbent or 0) <= 159 <= step.bound for step in steps)
    for before, after in pairwise(steps):
        assert after.bound <= before.bound
        assert (after.incumbent or 0) >= (before.incumbent or 0)
    assert steps[-1].gap == 0


def test_node_orders_do_what_they_say():
    def run(order):
        waiting = set()
        for step in node_steps(lv.branch_and_bound(PACKING, order)):
            if waiting:
                yield step, list(waiting)
            waiting = waiting - {step.node} | set(step.children)

    assert all(s.node.bound == max(n.bound for n in nodes) for s, nodes in run("best"))
    assert all(s.node.depth == max(n.depth for n in nodes) for s, nodes in run("depth"))
    assert all(s.node.depth == min(n.depth for n in nodes) for s, nodes in run("breadth"))
    dive = list(run("dive"))
    found = 1 + next(k for k, (step, _) in enumerate(dive) if step.incumbent)
    assert all(s.node.depth == max(n.depth for n in nodes) for s, nodes in dive[:found])
    assert all(s.node.bound == max(n.bound for n in nodes) for s, nodes in dive[found:])


@pytest.mark.parametrize(
    ("rule", "score"),
    [
        ("fractional", lambda j, v: min(v % 1, -v % 1)),
        ("cost", lambda j, v: PACKING.c[j]),
        ("first", lambda j, v: -j),
    ],
)
def test_branching_rules_do_what_they_say(rule, score):
    for step in (s for s in lv.branch_and_bound(PACKING, branch=rule) if s.children):
        j = step.children[0].variable
        assert score(j, step.x[j]) == max(score(k, v) for k, v in enumerate(step.x) if v % 1)


def test_random_branching_follows_its_seed():
    runs = [repr(lv.branch_and_bound(PACKING, branch="random", seed=seed)) for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_a_students_own_rules():
    trace = lv.branch_and_bound(R, node=lambda nodes: nodes[-1], branch=min)
    assert [step.node.branch for step in trace[:2]] == ["", "x1 ≥ 4"]
    assert trace.result.objective == 28
    with pytest.raises(lv.LpvizError, match=r"chose 'x9'.*x1 or x2"):
        len(lv.branch_and_bound(R, branch=lambda values: "x9"))
    with pytest.raises(lv.LpvizError, match=r"chose None.*1 or 2"):
        len(lv.branch_and_bound(R, node=lambda nodes: None))


def test_limits_keep_the_incumbent_and_the_bound():
    stopped = lv.branch_and_bound(PACKING, "depth", max_nodes=10).result
    assert (stopped.status, stopped.nodes, stopped.objective) == ("limit", 10, 152)
    assert stopped.bound > 159 and not PACKING.violations(stopped.x)
    with pytest.raises(lv.CertificateError):
        stopped.verify()
    close = lv.branch_and_bound(PACKING, "depth", gap="0.05")
    assert close.result.status == "limit"
    assert close.result.gap <= F(1, 20) < close[-3].gap
    assert lv.branch_and_bound(R, max_nodes=5).result.status == "optimal"


def test_warm_starts_and_cutoff_save_pivots():
    cold, warm, both = (
        lv.branch_and_bound(PACKING, **options).result
        for options in ({"warm": False}, {"cutoff": False}, {})
    )
    assert cold.pivots > 3 * warm.pivots > 3 * both.pivots
    assert cold.objective == warm.objective == both.objective


def test_jeroslow_needs_a_large_tree_or_one_cut():
    assert lv.branch_and_bound(lv.examples.jeroslow(9)).result.nodes == 503
    with_cut = lv.branch_and_bound(lv.examples.jeroslow(15), cuts=1).result
    assert (with_cut.objective, with_cut.nodes, with_cut.verify()) == (1, 1, True)


def test_branching_again_on_a_variable_adds_no_row():
    problem = lv.parse("min 0x; 2x + 2y = 1; x, y integer")
    relaxation = Relaxation.solve(problem).relaxation
    for k in range(1, 30):
        relaxation = relaxation.with_bound(0, False, F(k)).with_bound(1, True, F(-k))
        relaxation = relaxation.repaired().relaxation
    assert len(relaxation.dictionary.rows) == 3
    x, y = relaxation.dictionary.x
    assert x >= 29 and y <= -29 and x + y == F(1, 2)


def test_an_interrupt_keeps_the_steps():
    def impatient(nodes):
        if nodes[-1].number > 40:
            raise KeyboardInterrupt
        return max(nodes, key=lambda node: (node.depth, -node.number))

    trace = lv.branch_and_bound(PACKING, impatient)
    with pytest.raises(KeyboardInterrupt):
        len(trace)
    assert len(trace) == trace.result.nodes > 20
    assert (trace.result.status, trace.result.objective) == ("limit", 155)


def test_verify_names_the_node_that_fails():
    result = lv.solve(R)
    tree = lv.branch_and_bound(R).result.tree

    def fails(message, **changes):
        with pytest.raises(lv.CertificateError, match=message):
            replace(result, **{"tree": tree} | changes).verify()

    fails("node 4: its bound 28 beats", x=(3, 3), objective=F(27))
    fails("integrality of x1", x=(F(17, 5), 3), objective=F(149, 5))
    fails("not shown to be empty", status="infeasible")
    fails("node 2: it is still open", tree={k: v for k, v in tree.items() if k != 2})
    fails("node 3: the farkas row", tree=tree | {3: Leaf((), True, tree[2].multipliers)})
    fails("occurs twice", tree=tree | {1: tree[1]._replace(down=4)})
    fails("leave out feasible points", problem=R.replace(integer=[0]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"node": "widest"}, "node is 'widest'; choose 'best'"),
        ({"branch": 3}, "branch is 3"),
        ({"max_nodes": 0}, "max_nodes is 0"),
        ({"gap": -1}, "gap is -1"),
        ({"cuts": 1.5}, "cuts is 1.5"),
    ],
)
def test_bad_arguments_are_refused_at_once(options, message):
    with pytest.raises(lv.LpvizError, match=message):
        lv.branch_and_bound(R, **options)


@pytest.mark.parametrize(
    "rows",
    [
        "2a + 6b + 2c = 7; a + 3b + 4c + d = -2",
        "3a + 3b - 6c + d = -1/2; b <= 5/2; c, d >= 0",
        "-2a + b + 3/2 c + 4d >= -2; -6a + 3b + 4c + 4d = 7/2",
    ],
)
def test_solve_tries_cuts_when_an_open_tree_grows_wide(rows):
    result = solve_integer(lv.parse(f"min 2a + b + c; {rows}; a, b, c, d integer"), 1000)
    assert result.status == "infeasible"
    assert result.verify()


def test_verify_rejects_malformed_evidence():
    result = lv.gomory(lv.examples.R_integer).result
    leaf = result.tree[0]
    first, *rest = leaf.cuts
    cuts = replace(first, a=first.a[:1]), replace(first, below=2.5)
    forgeries = [{"tree": {0: leaf._replace(cuts=(cut, *rest))}} for cut in cuts]
    for change in [*forgeries, {"tree": {0: None}}, {"bound": result.objective - 1}]:
        with pytest.raises(lv.CertificateError):
            replace(result, **change).verify()
