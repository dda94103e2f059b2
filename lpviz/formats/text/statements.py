"""Lines sorted into an objective, rows, and declarations about single variables."""

from collections import deque
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from lpviz.formats.text import brackets, labels, lines
from lpviz.formats.text.expressions import INFINITY, unexpected
from lpviz.formats.text.kinds import KINDS, LONGEST_KIND, kind_of, without_fillers
from lpviz.formats.text.lines import Tokens, split
from lpviz.formats.text.names import fill_ranges
from lpviz.model.errors import ParseError

FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}
MAX_LISTED = 100_000
_VERBS = ("be", "is", "are", "both", "all", "each", "variable", "variables")


@dataclass(frozen=True)
class Row:
    label: str
    left: Tokens
    relation: str
    right: Tokens


@dataclass(frozen=True)
class Listing:
    """One claim about each of several variables: a `kind`, a bound, or a row apiece."""

    names: Tokens
    kind: str  # a value of KINDS, "bound" or "row"
    relation: str = ""
    limit: Tokens = field(default_factory=list)
    label: str = ""


@dataclass
class Statements:
    sense: str = ""
    objective: Tokens = field(default_factory=list)
    objective_name: str = ""  # the z of "max z = ..."
    listed: int = 0
    claims: list[Row | Listing] = field(default_factory=list)


class _Sorter:
    def __init__(self, parameters: Collection[str], known: Collection[str]) -> None:
        self.parameters, self.known = parameters, known
        self.found = Statements()
        self.last_listed: Tokens = []

    def line(self, line: Tokens) -> None:
        label, line = labels.take_label(line, self.parameters)
        line = labels.without_tuple(line)
        note, line = labels.take_note(labels.without_index_range(line), self.known)
        label, line = label or note, without_fillers(line, self.known)
        lines.refuse_commas_in_numbers(line)
        line = labels.without_interval(line)
        if line and not line[0].sense:
            lines.refuse_run_together(line)
        waiting: Tokens = []  # names from "x1, x2," that await what is said of them
        parts = deque(part for part in split(line, ",")[0] if part)
        while parts:
            part = parts.popleft()
            if part[0].sense or (len(part) > 2 and part[-2].kind == "->"):
                self.objective(part)
            elif self.is_listing(part) and not kind_of(part) and not self.leading_kind(part):
                waiting += [*part, part[-1].like(",")]
            else:
                part += self.rest_of_range(part, parts)
                self.statement(label, waiting + part)
                waiting = []
        if waiting:
            raise _no_relation(waiting[:-1])

    def is_listing(self, tokens: Tokens) -> bool:
        """One name, or '...', alone or between two."""
        kinds = [token.kind for token in tokens]
        if any(t.text in self.parameters or t.word in INFINITY for t in tokens):
            return False
        return kinds in (["name"], ["..."], ["name", "...", "name"], ["...", "name"])

    def leading_kind(self, tokens: Tokens) -> str:
        return KINDS.get(tokens[0].word, "") if len(tokens) > 1 else ""

    def rest_of_range(self, part: Tokens, parts: deque[Tokens]) -> Tokens:
        """Take the remainder of '0 <= x1, x2 <= 5' or 'integer x1, x2' from the later parts."""
        sides, relations = split(part, "relation")
        opens = len(sides) == 2 and self.is_constant(sides[0]) and self.is_listing(sides[1])
        if not opens and not (self.leading_kind(part) and not relations):
            return []
        rest: Tokens = []
        while parts and self.is_listing(parts[0]) and not kind_of(parts[0]):
            rest += [parts[0][0].like(","), *parts.popleft()]
        if opens and parts:
            closing, signs = split(parts[0], "relation")
            same_way = [sign.text for sign in signs] == [relations[0].text] != ["="]
            if same_way and self.is_listing(closing[0]) and self.is_constant(closing[1]):
                rest += [parts[0][0].like(","), *parts.popleft()]
        return rest

    def is_constant(self, tokens: Tokens) -> bool:
        return bool(tokens) and all(
            token.kind != "name" or token.text in self.parameters or token.word in INFINITY
            for token in tokens
        )

    def objective(self, tokens: Tokens) -> None:
        if tokens[0].sense:
            keyword, body = tokens[0], tokens[1:]
        elif tokens[-1].sense:
            keyword, body = tokens[-1], tokens[:-2]
        else:
            raise unexpected(tokens[-2])
        if self.found.sense:
            raise keyword.error("this is a second objective; keep one max or min")
        for separator in {":": ":", "relation": "="}.items():
            at = next((k for k, t in enumerate(body) if (t.kind, t.text) == separator), None)
            if at is not None and all(t.kind in ("name", "(", ")", ",") for t in body[:at]):
                if at == 1 and separator[1] == "=":
                    self.found.objective_name = body[0].text
                body = body[at + 1 :]
        words = list(takewhile(lambda t: t.word.isalpha() and t.text not in self.known, body))
        if [token.kind for token in body[len(words) :][:2]] == ["number", "name"]:
            body = body[len(words) :]  # "maximise the profit 3x + 2y"
        if not body:
            raise keyword.error(f"the objective is missing; write '{keyword.text} 3x + 2y'")
        for token in body:
            if token.kind == "relation":
                raise token.error(
                    "the objective has no right-hand side; start each constraint on a new line"
                )
        self.found.sense, self.found.objective = keyword.sense, body

    def statement(self, label: str, tokens: Tokens) -> None:
        for token in tokens:
            if token.kind in ("<", ">", "!=", "<>", "≠"):
                raise unexpected(token)
        if kind := self.leading_kind(tokens) if not lines.has_relation(tokens) else "":
            self.declare([t for t in tokens[1:] if t.kind != ":"], kind)
            return
        for size in range(min(LONGEST_KIND, len(tokens)), 0, -1):
            body = tokens[:-size]
            ends_a_side = not body or body[-1].kind in ("name", "number")
            if (kind := kind_of(tokens[-size:])) not in ("", "order") and ends_a_side:
                if body and body[-1].word in ("is", "are"):
                    body = body[:-1]
                if lines.has_relation(body):
                    self.last_listed = []
                    self.comparison(label, body)
                    body = []
                if not body and not self.last_listed:
                    raise tokens[-size].error(f"say which variables, as in 'x1, x2 {kind}'")
                self.declare(body or self.meant_by_bare(tokens[-size:], kind), kind)
                return
        self.comparison(label, tokens)

    def meant_by_bare(self, words: Tokens, kind: str) -> Tokens:
        """The variables of a kind that names none: 'x >= 0, y >= 0 and integer' leaves x open."""
        word, last = words[0], self.last_listed
        line_start = max(word.source.rfind(end, 0, word.start) for end in "\n;")
        reach = line_start if line_start < last[-1].start else -1  # a line to itself looks back
        takes_all = len(last) == 1 and words[-1].word == "integers"
        meant = {token.text: token for token in last}
        for claim in reversed(self.found.claims):
            if isinstance(claim, Row) or claim.kind != "bound" or claim.names[-1].start < reach:
                break
            for token in claim.names:
                if token.text not in meant and not takes_all:
                    raise word.error(
                        f"this may or may not be said of {token.text} too; name the variables, "
                        f"as in '{token.text}, {last[-1].text} {kind}'",
                        words[-1],
                    )
                meant.setdefault(token.text, token)
        return list(meant.values())

    def declare(self, tokens: Tokens, kind: str) -> None:
        for token in tokens:
            if token.kind not in ("name", ",", "...") or token.text in self.parameters:
                raise token.error(f"only variables can be {kind}, as in 'x1, x2 {kind}'")
        self.add_listing(tokens, kind)

    def add_listing(
        self,
        tokens: Tokens,
        kind: str,
        relation: str = "",
        limit: Tokens | None = None,
        label: str = "",
    ) -> None:
        self.last_listed = fill_ranges([token for token in tokens if token.kind != ","])
        self.found.listed += len(self.last_listed)
        if self.found.listed > MAX_LISTED:
            raise tokens[0].past_limit(f"the text lists variables more than {MAX_LISTED:,} times")
        self.found.claims.append(Listing(self.last_listed, kind, relation, limit or [], label))

    def comparison(self, label: str, tokens: Tokens) -> None:
        sides, relations = split(tokens, "relation")
        if not relations:
            raise _no_relation(tokens)
        for k, side in enumerate(sides):
            if not side:
                sign = relations[min(k, len(relations) - 1)]
                which = "right" if k else "left"
                raise sign.error(f"the {which} side is missing; write, say, 'x + y {sign.text} 4'")
        if len(sides) > 3 or (len(sides) == 3 and relations[0].text != relations[1].text):
            raise relations[-1].error("give each constraint its own line, or end it with ';'")
        for k, sign in enumerate(relations):
            left, relation, right = sides[k], sign.text, sides[k + 1]
            is_range = len(sides) == 3 and self.is_constant(sides[0]) and self.is_constant(sides[2])
            if self.is_constant(left) and not self.is_constant(right):
                left, relation, right = right, FLIPPED[relation], left
            if self.names_only(left) and self.is_constant(right):
                is_bound = (is_range and relation != "=") or _is_bound(right, relation)
                self.add_listing(left, "bound" if is_bound else "row", relation, right, label)
            else:
                self.found.claims.append(Row(label, left, relation, right))

    def names_only(self, tokens: Tokens) -> bool:
        return all(self.is_listing(part) for part in split(tokens, ",")[0])


def _is_bound(limit: Tokens, relation: str) -> bool:
    """Only a typed zero or infinity counts, so a slider never turns a row into a bound."""
    is_zero = limit[-1].kind == "number" and not limit[-1].text.strip("0.")
    unsigned = [token for token in limit if token.kind not in ("+", "-")]
    return relation != "=" and len(unsigned) == 1 and (is_zero or limit[-1].word in INFINITY)


def _no_relation(tokens: Tokens) -> ParseError:
    for token in tokens:
        if token.kind not in ("name", "number", "...", *"+-*/(),.:{}"):
            return unexpected(token)
    return tokens[0].error(
        "this has no <=, >= or =; add one with its right-hand side, or start an objective "
        "with max or min",
        tokens[-1],
    )


def sort_lines(tokens: Tokens, parameters: Collection[str], doubts: list[str]) -> Statements:
    known = set(parameters)  # and the names that arithmetic shows to be more than words
    for left, right in pairwise(tokens):
        if left.kind in ("+", "*") or (left.kind == "number" and len(right.text) < 3):
            known.add(right.text)
        if right.kind in ("+", "-", "*", "relation") and left.word not in _VERBS:
            known.add(left.text)
    sorter = _Sorter(parameters, known)
    for line in brackets.with_factors(lines.logical_lines(tokens), parameters, doubts):
        sorter.line(line)
    return sorter.found


def expressions(statements: Statements) -> Iterator[Tokens]:
    yield statements.objective
    for claim in statements.claims:
        if isinstance(claim, Row):
            yield claim.left
            yield claim.right
