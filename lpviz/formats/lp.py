"""The CPLEX-LP format."""

import re
from fractions import Fraction

from lpviz.formats import doubts
from lpviz.formats.draft import Draft
from lpviz.formats.limits import at_line
from lpviz.formats.lp_tokens import INDEX, KEYWORDS, SPACED, STRICT, Token, tokenize
from lpviz.formats.text.statements import FLIPPED
from lpviz.model.arguments import RELATIONS
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import ZERO, quoted

INFINITY = ("inf", "infinity", "∞")
_RELATIONS = RELATIONS | {"<": "<=", ">": ">="}
_CONSTANT = re.compile(
    r"\\(\* constant term|.{0,40}?(?:constant|offset)[a-z ]{0,20}?) ?[=:] ?([-+]?[0-9][-+.0-9e]*)",
    re.IGNORECASE,
)
_UNSUPPORTED = {
    **dict.fromkeys("[]^*", "quadratic terms"),
    "->": "indicator constraints",
}


class _Reader:
    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self.draft = Draft()
        self.draft.read_notes(text)
        self.tokens = tokenize(text, pattern)
        self.last = Token("", "", 0)
        self.now, self.next, self.after = (next(self.tokens) for _ in range(3))
        self.section = ""
        self.binaries: list[str] = []
        self.has_low: set[str] = set()

    def take(self) -> str:
        self.last, self.now, self.next = self.now, self.next, self.after
        self.after = next(self.tokens)
        return self.last.text

    def unexpected(self, advice: str) -> LpvizError:
        if not self.now.kind:
            return ParseError("the file ends without End, so it may be cut short")
        found = self.take()
        if found in _UNSUPPORTED:
            return ParseError(f"{_UNSUPPORTED[found]} are not supported, and this file has them")
        return ParseError(f"{quoted(found)} does not belong here; {advice}")

    def keyword(self) -> str:
        """The section that starts here, unless what follows shows a label or a variable."""
        section = KEYWORDS.get(" ".join(self.now.text.lower().split()), "")
        if not section or self.next.line > self.now.line:
            return section
        if self.next.kind == ":":
            return section if self.after.line > self.now.line or not self.section else ""
        if section in ("max", "min", "rows"):
            return "" if self.next.kind == "relation" else section
        is_variable = self.next.kind in ("relation", "+", "-") or self.next.text.lower() == "free"
        return "" if is_variable and self.now.text in self.draft.columns else section

    def read(self) -> Draft:
        if self.keyword() not in ("max", "min"):
            self.skip_title()
        self.draft.sense = self.start_section()
        self.objective()
        while self.section != "end":
            if self.keyword():
                if self.start_section() in ("max", "min"):
                    raise ParseError("several objectives are not supported; keep one")
            elif self.section == "rows":
                self.row()
            elif self.section == "bounds":
                self.bound()
            elif self.section in ("integer", "binary"):
                self.declare()
            elif self.section in ("max", "min") and self.at_second_objective():
                raise ParseError("several objectives are not supported; keep one")
            elif self.section in ("max", "min") or not self.now.kind:
                raise self.unexpected("join terms by + or -, and start the rows with Subject To")
            else:
                self.take()
                raise ParseError(f"{self.section} are not supported, and this file has them")
        if self.now.kind:
            raise self.unexpected("nothing may follow End")
        self.settle_bounds()
        return self.draft

    def at_second_objective(self) -> bool:
        """A label with no relation after it; with one, it is a row that lacks Subject To."""
        if not self.label():
            return False
        self.expression()
        if self.now.kind == "relation":
            raise ParseError("this row stands in the objective; start the rows with Subject To")
        return True

    def skip_title(self) -> None:
        line = self.now.line
        while self.now.kind not in ("", "relation") and self.now.line == line:
            self.take()
        if self.now.line == line or self.keyword() not in ("max", "min"):
            raise ParseError("an LP file starts with Maximize or Minimize")
        self.draft.remarks.append(f"line {line}: this was taken for a title")

    def start_section(self) -> str:
        self.section = self.keyword()
        self.take()
        if self.now.kind == ":":
            self.take()
        return self.section

    def label(self) -> str:
        if self.next.kind != ":" or self.now.kind not in ("name", "label", "number"):
            return ""
        name = self.take()
        self.take()
        return name

    def objective(self) -> None:
        if self.now.text.lower() == "multi-objectives":
            raise ParseError("several objectives are not supported; keep one")
        if not self.keyword():
            self.label()
        terms, self.draft.constant = self.expression()
        for name, cost in terms.items():
            self.draft.columns[name].cost = cost

    def sign(self) -> str:
        negative = False
        while self.now.kind in ("+", "-"):
            negative ^= self.take() == "-"
        return "-" if negative else ""

    def at_variable(self) -> bool:
        is_keyword = self.keyword() and (
            self.now.line > self.last.line or self.keyword() in ("rows", "end")
        )
        return self.now.kind == "name" and self.next.kind != ":" and not is_keyword

    def variable(self) -> str:
        name = self.now.text
        if self.now.kind != "name" or name.lower() in (*INFINITY, "nan"):
            raise self.unexpected("a finite number or a variable is needed")
        if name[0] in ",./":
            raise self.unexpected("write numbers like 1250.5, with no comma and no fraction")
        if name not in self.draft.columns and self.looks_like_algebra(name):
            self.draft.remarks.append(
                f"line {self.now.line}: {quoted(name)} is one variable's name, since this format "
                "has no brackets, lists or division"
            )
        if name not in self.draft.columns and self.section in ("bounds", "integer", "binary"):
            self.draft.unused[name] = f"line {self.now.line}: "
        self.draft.column(self.take())
        return name

    def looks_like_algebra(self, name: str) -> bool:
        """As in '2(x + y)', 'x/2' and 'x,y >= 0', whose signs the format allows in names."""
        if self.section in ("max", "min") and name[0] != "(" and "/" not in name:
            return False  # the objective is where a program that writes such names brings them in
        is_list = "," in name and all(part in self.draft.columns for part in name.split(","))
        return is_list or name.count("(") != name.count(")") or bool(re.search("/[0-9.]+$", name))

    def expression(self, sign: str = "", number: str = "") -> tuple[dict[str, Fraction], Fraction]:
        """Terms and a constant. `sign` and `number` are its start, if that has been read."""
        terms: dict[str, Fraction] = {}
        constant = ZERO
        is_started = bool(sign or number) or self.now.kind == "number" or self.at_variable()
        while is_started or self.now.kind in ("+", "-"):
            if not number:
                sign = "" if self.sign() == sign else "-"
                number = self.take() if self.now.kind == "number" else ""
            value = self.draft.number(sign + (number or "1"))
            if number and self.now.kind == "*" and self.next.kind == "name":
                self.take()
            if number and not self.at_variable():
                constant += value
            else:
                name = self.variable()
                terms[name] = terms[name] + value if name in terms else value
            is_started, sign, number = False, "", ""
        return terms, constant

    def at_value(self) -> bool:
        return self.now.kind == "number" or self.now.text.lower() in INFINITY

    def relation(self) -> str:
        if self.now.kind != "relation":
            raise self.unexpected("join terms by + or -, and then write <=, >= or = and a number")
        return _RELATIONS[self.take()]

    def right_side(self) -> tuple[str, Fraction | None]:
        relation, sign = self.relation(), self.sign()
        if not self.at_value():
            raise self.unexpected("the right-hand side is one number")
        limit = self.draft.limit(sign + self.take(), relation)
        goes_on = self.now.line == self.last.line and self.next.kind != ":" and not self.keyword()
        if goes_on and not (self.section == "bounds" and self.next.kind == "relation"):
            raise self.unexpected("the right-hand side is one number, such as 1250.5")
        return relation, limit

    def left_side(self, sign: str) -> list[tuple[str, Fraction | None]]:
        """The '2 <=' of '2 <= x', turned round."""
        if not self.at_value() or self.next.kind != "relation":
            return []
        text, relation = sign + self.take(), FLIPPED[self.relation()]
        return [(relation, self.draft.limit(text, relation))]

    def both_sides(self, sides: list[tuple[str, Fraction | None]]) -> None:
        if not sides or self.now.kind == "relation":
            sides.append(self.right_side())
        if len(sides) == 2 and {sides[0][0], sides[1][0]} != {"<=", ">="}:
            raise ParseError("both signs of a range point the same way, as in 1 <= x <= 4")

    def row(self) -> None:
        label, sign = self.label(), self.sign()
        sides = self.left_side(sign)
        terms, constant = self.expression("" if sides else sign)
        self.both_sides(sides)
        for relation, b in sides:
            if b is not None:
                self.draft.add_row(label, terms, relation, b - constant)

    def bound(self) -> None:
        sign = self.sign()
        sides = self.left_side(sign)
        if (sign and not sides) or self.now.kind == "number":
            raise self.unexpected("a bound is on one variable, as in -1 <= x <= 4 or x free")
        name = self.variable()
        if not sides and self.now.text.lower() == "free":
            self.take()
            sides = [(">=", None), ("<=", None)]
        else:
            self.both_sides(sides)
        for relation, limit in sides:
            if relation != "<=":
                self.draft.columns[name].low = limit
                self.has_low.add(name)
            if relation != ">=":
                self.draft.columns[name].high = limit

    def declare(self) -> None:
        name = self.variable()
        self.draft.columns[name].integer = True
        if self.section == "binary":
            self.binaries.append(name)

    def settle_bounds(self) -> None:
        for name in self.binaries:
            self.draft.columns[name].make_binary()
        for name, column in self.draft.columns.items():
            if name not in self.has_low and column.high is not None and column.high < 0:
                self.draft.remarks.append(
                    f"{quoted(name)} has a negative upper bound and keeps its lower bound of 0; "
                    f"write -inf <= {name} if it has none"
                )


def _read(text: str, pattern: re.Pattern[str]) -> Draft:
    reader = _Reader(text, pattern)
    try:
        draft = reader.read()
        if comment := _CONSTANT.search(text):
            if comment[1] == "* constant term" and not draft.constant:  # as GLPK writes it
                draft.constant = draft.number(comment[2])
            elif not draft.constant:
                draft.remarks.append(
                    f"only a comment speaks of a constant, {comment[2]}; add it to the objective"
                )
    except LpvizError as error:
        raise at_line(error, max(reader.last.line, 1)) from None
    return draft


def _with_signs_in_names(text: str) -> Draft | None:
    """The reading in which only a space ends a name, unless such a name looks like arithmetic."""
    try:
        draft = _read(text, SPACED)
    except ParseError:
        return None
    for name in draft.columns:
        parts = re.split(r"[-+*^<>=:\[\]≤≥]+", re.sub(INDEX + r"|\(\S*\)", "_", name))
        is_sum = any(part in draft.columns for part in parts) or set(map(len, parts)) == {1}
        if parts[1:] and (is_sum or re.search(r"[*^=][0-9.]+$", name)):
            return None
    return draft


def read_lp(text: str) -> Draft:
    if match := re.search(r"^[^\\\n]*;[ \t]*$", text, re.MULTILINE):
        error = ParseError("a final ';' belongs to lp_solve's LP format; lpviz reads CPLEX-LP")
        raise at_line(error, text.count("\n", 0, match.start()) + 1)
    if "\\ LP format - for model browsing" in text and (spaced := _with_signs_in_names(text)):
        return spaced  # Gurobi wrote it
    try:
        draft = _read(text, STRICT)
    except ParseError:
        if spaced := _with_signs_in_names(text):
            return spaced
        raise
    body = re.sub(rf"\\.*|(?<!\S)\S+:|(?<=\w)(?:{INDEX}|\([^\s()]{{1,255}}\))", "", text)
    draft.remarks += doubts.hyphenated(body, draft.columns, "write it with _")
    return draft
