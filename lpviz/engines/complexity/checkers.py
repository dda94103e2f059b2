"""Checkers of certificates. None searches: each does a little arithmetic and shows it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from lpviz.engines.complexity.reductions import undirected
from lpviz.engines.networks.bipartite import read_edges
from lpviz.engines.networks.graph import Edges
from lpviz.engines.networks.naming import Node, Numbering, Records, members, records, some
from lpviz.model.certificates import check_infeasible, summed_row
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import VectorLike, brief, brief_point, count, dot, quoted, vector
from lpviz.model.problem import ProblemLike, require_problem


class Check(NamedTuple):
    what: str
    found: str
    passed: bool


@dataclass(frozen=True, repr=False)
class Verdict(Displayable):
    """True if every check passed, which proves the `claim`. False proves nothing either way."""

    claim: str
    checks: tuple[Check, ...]

    def __bool__(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def status(self) -> str:
        return "accepted" if self else "rejected"

    def __repr__(self) -> str:
        if failed := next((check for check in self.checks if not check.passed), None):
            return f"rejected at {failed.what}: {failed.found}"
        return f"accepted after {count(len(self.checks), 'check')}: {self.claim}"


def check_point(problem: ProblemLike, x: VectorLike) -> Verdict:
    """Does x prove the problem feasible?"""
    problem = require_problem(problem, "check_point")
    point = vector(x, "x", problem.n)
    checks = []
    for i, relation in enumerate(problem.relations):
        left, right = dot(problem.A[i], point), problem.b[i]
        holds = left == right or relation == ("<=" if left < right else ">=")
        sign = SIGNS[relation] if holds else "<" if left < right else ">"
        checks.append(Check(problem.row_name(i), f"{brief(left)} {sign} {brief(right)}", holds))
    broken = problem.replace(A=[], b=[], relations="<=", labels=None).violations(point)
    what = "bounds and integrality" if problem.integer else "bounds"
    found = f"x breaks {some(broken)}" if broken else f"met by {brief_point(point)}"
    return Verdict("the problem is feasible", (*checks, Check(what, found, not broken)))


def check_farkas(problem: ProblemLike, y: VectorLike) -> Verdict:
    """Do these multipliers of the rows prove the problem infeasible?"""
    problem = require_problem(problem, "check_farkas")
    weights = vector(y, "y", problem.m)
    checks = []
    for i, (weight, relation) in enumerate(zip(weights, problem.relations, strict=True)):
        fits = not weight or relation != (">=" if weight > 0 else "<=")
        found = f"{brief(weight)} has the {'right' if fits else 'wrong'} sign for {SIGNS[relation]}"
        checks.append(Check(problem.row_name(i), found, fits))
    if all(check.passed for check in checks):
        left = linear(summed_row(problem, weights), problem.names, write=brief)
        row = f"{left} ≤ {brief(dot(weights, problem.b))}"
        try:
            check_infeasible(problem, weights)
            checks.append(Check("the sum", f"{row} is impossible within the bounds", True))
        except CertificateError:
            checks.append(Check("the sum", f"{row} can be met within the bounds", False))
    return Verdict("the problem is infeasible", tuple(checks))


def _positions(side: Sequence[Node], given: Iterable[Any], what: str) -> list[int]:
    numbering, found = Numbering(side), []
    for node in given:
        found.append(numbering.number(node, "the certificate"))
        if found[-1] >= len(side):
            raise LpvizError(f"{quoted(node)} is not a {what} of the graph")
    return found


def _once_each(names: Sequence[str], used: Iterable[int], what: str) -> Check:
    times = Counter(used)
    for k, name in enumerate(names):
        if times[k] != 1:
            return Check(what, f"{name} is used {count(times[k], 'time')}", False)
    return Check(what, "each is used once", True)


def check_matching(edges: Edges, matching: Records | Mapping[Any, Node]) -> Verdict:
    """Do these (left, right) pairs prove that the bipartite graph has a perfect matching?"""
    graph = read_edges(edges)
    given = list(matching.items()) if isinstance(matching, Mapping) else matching
    pairs = [pair for _, pair in records(given, "matching", ("left", "right"))]
    lefts = _positions(graph.left, (pair[0] for pair in pairs), "left node")
    rights = _positions(graph.right, (pair[1] for pair in pairs), "right node")
    checks = (
        *(
            _edge_check(graph.edge_name(edge), edge in graph.costs)
            for edge in zip(lefts, rights, strict=True)
        ),
        _once_each(graph.left_names, lefts, "left nodes"),
        _once_each(graph.right_names, rights, "right nodes"),
    )
    return Verdict("there is a perfect matching", checks)


def _edge_check(name: str, is_there: bool) -> Check:
    return Check(name, "an edge" if is_there else "not an edge", is_there)


def check_hall_set(edges: Edges, nodes: Iterable[Node]) -> Verdict:
    """Do these left nodes prove that the bipartite graph has no perfect matching?"""
    graph = read_edges(edges)
    chosen = sorted(set(_positions(graph.left, members(nodes, "nodes"), "left node")))
    checks = [
        Check(graph.left_names[i], f"is joined to {graph.rights(graph.neighbours[i])}", True)
        for i in chosen
    ]
    room = len({j for i in chosen for j in graph.neighbours[i]})
    found = f"{count(room, 'neighbour')} for {count(len(chosen), 'node')}"
    checks.append(Check("the count", found, room < len(chosen)))
    return Verdict("there is no perfect matching", tuple(checks))


def check_clique(graph: Edges, nodes: Iterable[Node]) -> Verdict:
    """Do these nodes prove that the graph has a clique of their number?"""
    whole = undirected(graph)
    chosen = sorted(set(_positions(whole.nodes, members(nodes, "nodes"), "node")))
    joined = {frozenset(edge) for edge in whole.ends}
    pairs = combinations(chosen, 2)
    checks = (_edge_check(whole.edge_name(pair), frozenset(pair) in joined) for pair in pairs)
    return Verdict(f"there is a clique of {count(len(chosen), 'node')}", tuple(checks))
