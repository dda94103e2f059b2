"""From typed text to a Problem."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

from lpviz.formats import dialects, doubts
from lpviz.formats.text import lines, names, prose, suspects
from lpviz.formats.text.expressions import INFINITY, Linear, read_linear
from lpviz.formats.text.statements import (
    MAX_LISTED,
    Listing,
    Row,
    Statements,
    expressions,
    sort_lines,
)
from lpviz.formats.text.tokens import Token, plain_name, tokenize
from lpviz.model.errors import LimitError, LpvizError, ParseError
from lpviz.model.numbers import ONE, ZERO, exact
from lpviz.model.problem import Bound, Problem, Template
from lpviz.model.sparse import check_size

MAX_CHARACTERS = 100_000

_IMPLIED_BOUNDS: dict[str, Bound] = {
    "binary": (ZERO, ONE),
    "natural": (ZERO, None),
    "positive": (ONE, None),
    "nonnegative": (ZERO, None),
    "nonpositive": (None, ZERO),
}


def parse(text: str, /, **parameters: Any) -> Problem:
    """Read a problem as it stands on a blackboard. Keywords give values to parameters.

    A variable is free unless the text bounds it. `x >= 0`, `x <= 0` and `l <= x <= u` are
    bounds; any other line is a row, with a slack and a price. What may have been meant otherwise
    gives a warning.

    >>> parse("maximize z = 7x₁ + 2x₂ s.t. 5x₁ ≤ b − x₂; x₁ ≥ 0", b=20)
    max 7x1 + 2x2
        5x1 + x2 <= 20
        x1 >= 0
        x2 free
    """
    if not isinstance(text, str):
        raise LpvizError(f"parse needs text, not {type(text).__name__}; arrays go to lv.Problem")
    remarks: list[str] = []
    problem = read_text(text, parameters, remarks)
    doubts.report(remarks)
    return problem


def read_text(text: str, parameters: dict[str, Any], remarks: list[str]) -> Problem:
    if len(text) > MAX_CHARACTERS:
        raise LimitError(f"the text has more than {MAX_CHARACTERS:,} characters, the limit")
    values = {plain_name(k): exact(value, f"parameter {k}") for k, value in parameters.items()}
    try:
        outline = _outline(text, tuple(values))
        problem = _build(outline, values)
    except ParseError as error:
        raise dialects.named(error, text) from None
    remarks += outline.doubts + doubts.unused(problem, outline.unused, (None, None))
    if outline.unsigned:
        problem = problem._with(_unsigned=outline.unsigned)
    if not values:
        return problem
    return problem._with(_template=Template(partial(parse, text), tuple(values.items()), text))


@dataclass(frozen=True)
class _Outline:
    """All that does not depend on the parameters' values; a slider reuses it."""

    statements: Statements
    variables: list[str]
    members: dict[int, list[str]]  # the variables of the listing at each position in the claims
    doubts: list[str]
    unused: dict[str, str]  # the place of each name that is only bounded or declared
    unsigned: tuple[str, ...]  # the variables that are free only because nothing else is said


@lru_cache(maxsize=16)
def _outline(text: str, parameters: tuple[str, ...]) -> _Outline:
    tokens = names.detach_parameters(tokenize(text), parameters)
    found: list[str] = []
    body = lines.without_titles(prose.tidied(tokens, found))
    names.refuse_bracketed_indices(body, parameters)
    statements = sort_lines(body, parameters, found)
    if not statements.sense:
        message = "there is no objective; start with a line such as 'max 3x + 2y', or 'max 0'"
        first = next((token for token in tokens if token.kind != "end"), None)
        raise first.error(message) if first else ParseError(f"the text is empty, so {message}")
    for parameter in parameters:
        if all(token.text != parameter for token in tokens):
            raise ParseError(f"the parameter {parameter} is not in the text; check its spelling")
    sides = list(expressions(statements))
    named = (t.text for side in sides for t in side if t.kind == "name")
    variables = names.Variables(name for name in named if name not in parameters)
    listings = {k: c for k, c in enumerate(statements.claims) if isinstance(c, Listing)}
    order = [t.text for claim in listings.values() if claim.kind == "order" for t in claim.names]
    variables.add(order)
    variables.literal = suspects.spelled_out(listings.values(), variables.names)
    members = _members(listings, variables)
    # "all >= 0" vouches for no name in particular.
    listed = {token.text for claim in listings.values() for token in claim.names}
    names.refuse_false_exponents(body, {*variables.names, *parameters})
    names.refuse_look_alikes(sides, variables, listed)
    if not variables.names:
        raise statements.objective[0].error("there are no variables; write, say, 'max 3x + 2y'")
    _refuse_objective_as_variable(statements, tokens, variables)
    single = sum(len(members[k]) for k, claim in listings.items() if claim.kind == "row")
    check_size(len(statements.claims) - len(listings) + single, len(variables.names))
    met = [name for name in _names_in_rows(statements, members) if name in variables.names]
    ordered = dict.fromkeys([*order, *names.in_order([*met, *variables.names])])
    uses = suspects.Uses(statements, members, parameters)
    unsigned, unused = tuple(uses.unsigned()), uses.unused(variables.literal)
    found += [*uses.doubts(), *dialects.doubts(text, unsigned)]
    return _Outline(statements, list(ordered), members, found, unused, unsigned)


def _names_in_rows(statements: Statements, members: dict[int, list[str]]) -> Iterator[str]:
    """As they appear in the objective and the rows, those on one variable included."""
    yield from (token.text for token in statements.objective if token.kind == "name")
    for k, claim in enumerate(statements.claims):
        if isinstance(claim, Row):
            yield from (token.text for token in claim.left + claim.right if token.kind == "name")
        elif claim.kind == "row":
            yield from members[k]


def _members(listings: dict[int, Listing], variables: names.Variables) -> dict[int, list[str]]:
    members: dict[int, list[str]] = {}
    total = 0
    for k, claim in listings.items():
        members[k] = []
        for token in claim.names:
            members[k] += (meant := variables.meant_by(token))
            if (total := total + len(meant)) > MAX_LISTED:
                raise token.past_limit(f"the text lists variables more than {MAX_LISTED:,} times")
        variables.add(members[k])
    return members


def _refuse_objective_as_variable(
    statements: Statements, tokens: list[Token], variables: names.Variables
) -> None:
    name = statements.objective_name
    if name in variables.names and all(token.text != name for token in statements.objective):
        raise next(token for token in reversed(tokens) if token.text == name).error(
            f"{name} only names the objective; write its terms out here, "
            f"or write 'max {name}' and make '{name} = ...' a row"
        )


def _build(outline: _Outline, values: dict[str, Fraction]) -> Problem:
    objective = read_linear(outline.statements.objective, values)
    rows: list[tuple[str, Linear, str]] = []  # label, left minus right, relation
    bounds: dict[str, Bound] = dict.fromkeys(outline.variables, (None, None))
    integer = set()
    for k, claim in enumerate(outline.statements.claims):
        if isinstance(claim, Row):
            difference = read_linear(claim.left, values)
            difference.add(read_linear(claim.right, values), -1)
            rows.append((claim.label, difference, claim.relation))
            continue
        members = outline.members[k]
        if claim.kind == "row":
            limit = read_linear(claim.limit, values).constant
            rows += [(claim.label, Linear({n: ONE}, -limit), claim.relation) for n in members]
            continue
        stated = _stated_bound(claim, values)
        bounds |= {name: _tighter(bounds[name], stated) for name in members}
        if claim.kind in ("integer", "binary", "natural", "positive"):
            integer.update(members)
    _refuse_bounded_free(outline, bounds)
    return Problem(
        [objective.terms.get(name, ZERO) for name in outline.variables],
        [row.terms for _, row, _ in rows],
        [-row.constant for _, row, _ in rows],
        sense=outline.statements.sense,
        relations=[relation for _, _, relation in rows],
        bounds=list(bounds.values()),
        integer=integer,
        names=outline.variables,
        constant=objective.constant,
        labels=[label for label, _, _ in rows],
    )


def _stated_bound(claim: Listing, values: dict[str, Fraction]) -> Bound:
    if claim.kind != "bound":
        return _IMPLIED_BOUNDS.get(claim.kind, (None, None))
    last = claim.limit[-1]
    if last.word in INFINITY and all(token.kind in ("+", "-") for token in claim.limit[:-1]):
        if (claim.limit[0].kind == "-") != (claim.relation == ">="):
            raise last.error("no number meets this bound; check the sign of the infinity")
        return None, None
    limit = read_linear(claim.limit, values).constant
    return (limit, None) if claim.relation == ">=" else (None, limit)


def _tighter(one: Bound, other: Bound) -> Bound:
    lows = [low for low, _ in (one, other) if low is not None]
    highs = [high for _, high in (one, other) if high is not None]
    return max(lows, default=None), min(highs, default=None)


def _refuse_bounded_free(outline: _Outline, bounds: dict[str, Bound]) -> None:
    for k, claim in enumerate(outline.statements.claims):
        if isinstance(claim, Listing) and claim.kind == "free":
            for name in outline.members[k]:
                if bounds[name] != (None, None):
                    message = f"{name} is called free but also has a bound; keep one of the two"
                    raise claim.names[0].error(message, claim.names[-1])
