"""Matchings."""

from typing import Any

from lpviz.engines.complexity.checkers import check_hall_set
from lpviz.engines.networks.cheapest_matching import min_cost_matching
from lpviz.engines.networks.graph import Graph
from lpviz.engines.networks.matching import max_matching
from lpviz.engines.solve import solve
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, count, quoted
from lpviz.quiz import questions
from lpviz.quiz.answers import as_items, as_point, as_word
from lpviz.quiz.feedback import Feedback, right, wrong

_TEAM = {"a": "pq", "b": "qrst", "c": "q", "d": "pq", "e": "rt"}
_EDGES = [(person, job) for person, jobs in _TEAM.items() for job in jobs]
_COSTS = [[2, 5, 7], [3, 8, 9], [4, 6, 5]]


def _nodes(answer: Any) -> set[str]:
    nodes = {as_word(item) for item in as_items(answer)}
    if strangers := nodes.difference(*_EDGES):
        raise LpvizError(f"{quoted(min(strangers))} is not a node of this graph")
    return nodes


def two_triangles(answer: Any) -> Feedback:
    graph = Graph([(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4)])
    best = solve(graph.matching_problem()).objective
    mistakes = {
        2: "That is the largest matching. The linear program may also take parts of edges.",
        6: "Each node allows a total of 1, and every edge uses up two nodes.",
    }
    why = "Half of every edge reaches it, and half of each node's row shows that nothing beats it."
    return questions.number(best, answer, why=why, mistakes=mistakes)


def hall_set(answer: Any) -> Feedback:
    nodes = _nodes(answer)
    if (jobs := nodes - set(_TEAM)) and jobs != nodes:
        return wrong("A Hall set lies on one side: name only volunteers, or only jobs.")
    verdict = check_hall_set([edge[::-1] for edge in _EDGES] if jobs else _EDGES, nodes)
    found = verdict.checks[-1].found
    if verdict:
        return right(f"There are only {found}, so one of them must go without.")
    return wrong(f"There are {found}, and a Hall set needs fewer neighbours than nodes.")


def cover(answer: Any) -> Feedback:
    nodes, least = _nodes(answer), max_matching(_EDGES).result.objective
    for person, job in _EDGES:
        if not {person, job} & nodes:
            return wrong(f"Neither end of the edge {person}–{job} is in your set.")
    if len(nodes) != least:
        return wrong(f"That is a cover, but with {count(len(nodes), 'node')} it is not smallest.")
    return right(f"A matching of {least} edges exists, so no cover is smaller.")


def first_raise(answer: Any) -> Feedback:
    mistakes = {
        1: "That is the least reduced cost in row 3, but r3 is not in the Hall set.",
        5: "Raising by 5 would give r1–c2 a negative reduced cost. Take the least, over both rows.",
        0: "Edges into c1 do not count: c1 is lowered as the rows rise, so they stay tight.",
    }
    start, *later = min_cost_matching(_COSTS)
    delta = next(step for step in later if step.kind == "raise").bound - start.bound
    why = "Then r1–c2 turns tight, and the bound rises by the same amount."
    return questions.number(delta, answer, why=why, mistakes=mistakes)


def potentials(answer: Any) -> Feedback:
    values, least = as_point(answer, 6), min_cost_matching(_COSTS).result.objective
    for i, row in enumerate(_COSTS):
        for j, cost in enumerate(row):
            if (both := values[i] + values[3 + j]) > cost:
                return wrong(f"u{i + 1} + v{j + 1} = {brief(both)} is more than the cost {cost}.")
    if (bound := sum(values)) != least:
        return wrong(f"They fit under every cost, but prove only {brief(bound)}, not {least}.")
    return right(f"They fit under every cost and sum to {least}, so no assignment is cheaper.")
