"""Names and signs that were read as mathematics, but stand where units and notes do."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from lpviz.formats import doubts
from lpviz.formats.text.lines import Tokens, is_apart, shape
from lpviz.formats.text.statements import Listing, Row, Statements, expressions
from lpviz.formats.text.tokens import Token

_SIGNLESS = ("integer", "order")


def spelled_out(listings: Collection[Listing], variables: Iterable[str]) -> set[str]:
    """If bounds name every variable, as when lpviz prints, a row's name means only itself."""
    signed = {t.text for claim in listings if claim.kind in ("bound", "free") for t in claim.names}
    alone = {t.text for claim in listings if claim.kind == "row" for t in claim.names}
    return alone & signed if signed.issuperset(variables) else set()


class Uses:
    """Where each variable stands. No parameter's value plays a part."""

    def __init__(
        self, found: Statements, members: dict[int, list[str]], parameters: Collection[str]
    ) -> None:
        self.found, self.members, self.parameters = found, members, parameters
        self.rows = [claim for claim in found.claims if isinstance(claim, Row)]
        self.listings = {k: c for k, c in enumerate(found.claims) if isinstance(c, Listing)}
        self.goal = self._names(found.objective)
        self.in_rows = Counter(name for r in self.rows for name in self._names(r.left + r.right))
        # "all >= 0" vouches for no name in particular.
        self.declared = {
            name
            for k, claim in self.listings.items()
            for name in members[k]
            if claim.names[0].word != "all"
        }

    def _names(self, tokens: Tokens) -> dict[str, Token]:
        return {t.text: t for t in tokens if t.kind == "name" and t.text not in self.parameters}

    def unsigned(self) -> list[str]:
        signed = {
            name
            for k, claim in self.listings.items()
            if (claim.kind, claim.relation) != ("row", "<=") and claim.kind not in _SIGNLESS
            for name in self.members[k]
        }
        return [name for name in self.goal | self.in_rows if name not in signed]

    def _strays(self) -> Iterator[tuple[Token, Listing]]:
        """Each mention of a name that is in no sum, nor declared to be a variable all the same."""
        meant = {t.text for c in self.listings.values() if c.kind == "order" for t in c.names}
        meant |= {*self.goal, *self.in_rows}
        for k, claim in self.listings.items():
            made = set(self.members[k]) - meant if self.goal else set()
            yield from ((token, claim) for token in claim.names if token.text in made)

    def unused(self, literal: Collection[str]) -> dict[str, str]:
        strays = {t.text: t for t, _ in self._strays() if t.text not in literal}
        return {name: token.remark("") for name, token in strays.items()}

    def doubts(self) -> Iterator[str]:
        sides = list(expressions(self.found))
        limits = [claim.limit for claim in self.listings.values() if claim.limit]
        yield from self._loose_names()
        yield from _opening_dashes([row.left for row in self.rows])
        yield from _runs_of_signs(sides + limits)
        yield from _row_numbers([row.left[:3] for row in self.rows], 0)
        yield from _row_numbers([row.right for row in self.rows] + limits, 2)
        typed = [side[0].source[side[0].start : side[-1].stop] for side in sides]
        names = {*self.goal, *self.in_rows}
        text = "\n".join([*typed, *self.declared])
        yield from doubts.hyphenated(text, names, "put it in double quotes")
        mentions = Counter(token.text for token, _ in self._strays())
        for token, claim in self._strays():
            after = token.source[token.stop : token.stop + 2]
            is_prose = claim.names[1:] and after[:1] == " " and after[1:].isalpha()
            is_wordy = doubts.is_word(token.text) or "_" in token.text
            if mentions[token.text] == 1 and is_wordy and (claim.kind == "row" or is_prose):
                yield doubts.only_declared(token.remark(""), token.text)
        for claim in self.listings.values():
            if claim.kind == "positive":
                yield claim.names[0].remark(
                    "positive was read as at least 1; write 'nonnegative integer' to allow 0, "
                    "or 'integer' and a bound"
                )

    def _loose_names(self) -> Iterator[str]:
        """Free names that can make their rows hold, or the objective grow, whatever the rest do."""
        free = set(self.unsigned())
        for name, token in self.goal.items():
            is_alone = name not in self.in_rows and name not in self.declared
            is_odd = len(self.goal) == 1 or (doubts.is_word(name) and name in free)
            if is_alone and is_odd and self.rows:
                yield token.remark(
                    f"{name} is in the objective but in no constraint; if it is a heading or a "
                    f"note, leave it out, as in 'max z = 3x + 2y', or else add '{name} free'"
                )
        on_left, as_unit, first = set[str](), Counter[str](), dict[str, tuple[Token, Row]]()
        for row in self.rows:
            for side in (row.left, row.right):
                names = self._names(side)
                first |= {name: (t, row) for name, t in names.items() if name not in first}
                if shape(side[:4]) in ("1x", "-1x") and self._names(row.right):
                    as_unit[side[-1].text] += 1
                elif side is row.left:
                    on_left.update(names)
        is_careful = self.declared.issuperset(self.goal)
        for name, (token, row) in first.items():
            if name in self.goal or name in self.declared or not self.goal:
                continue
            is_once, is_word = self.in_rows[name] == 1, doubts.is_word(name)
            if name in on_left:
                heads = token is row.left[0] and [t.kind for t in row.left[1:2]] == ["-"]
                is_odd = is_once and len(row.left) > 1 and (is_word or (heads and is_careful))
            else:
                is_odd = is_once or is_word or as_unit[name] == self.in_rows[name]
            if is_odd:
                yield token.remark(
                    f"{name} was read as a free variable, but may be a unit, label or note; leave "
                    f"it out and write numbers in full, give it a value, or add '{name} free'"
                )


def _opening_dashes(sides: list[Tokens]) -> Iterator[str]:
    """A dash that stands on a line alone, or after the label of every row."""
    spaced = [s for s in sides if s[1:] and s[0].typed in "-–—" and is_apart(s[0], s[1])]
    for dash, term, *_ in spaced:
        follows_label = re.search(r"[:).] ?$", dash.source[max(dash.start - 2, 0) : dash.start])
        is_pattern = follows_label and len(spaced) == len(sides) > 1
        if is_pattern or "\n" in dash.source[dash.stop : term.start]:
            yield dash.remark(
                f"'{dash.typed} ' was read as a minus sign; remove it if it is punctuation, "
                "or else put no space after it"
            )
            return


def _runs_of_signs(sides: list[Tokens]) -> Iterator[str]:
    """'x - -2y' and 'x + -2y' are how programs write a negative term; other runs are not."""
    for side in sides:
        for one, two, after in zip(side, side[1:], side[2:], strict=False):
            is_negative_term = is_apart(one, two) and not is_apart(two, after) and after.kind != "-"
            if one.kind == "-" and two.kind in ("+", "-") and not is_negative_term:
                yield one.remark(
                    f"'{one.typed}{two.typed}' was read as a run of plus and minus signs; "
                    "write one sign, or start a note with #"
                )
                break


def _row_numbers(sides: list[Tokens], at: int) -> Iterator[str]:
    """The 1 of '1- 2x + y <= 10' (`at` is 0) or of '2x + y <= 10 - 1' (`at` is 2)."""
    found = [s for s in sides if len(s) == 3 and s[1].kind == "-" and s[at].text.isdigit()]
    found = sorted((s for s in found if s[0].kind == "number"), key=lambda side: side[0].start)
    numbers = [int(side[at].text[:9]) for side in found]
    counts = found[1:] and numbers[0] < 3 and all(b == a + 1 for a, b in pairwise(numbers))
    for side in found:
        is_dash = side[1].typed == "—" or (at and side[1].typed not in "-−")
        if counts or is_dash:
            typed = side[0].source[side[0].start : side[2].stop]
            yield side[0].remark(
                f"the dash in '{typed}' was read as a minus sign; if {side[at].text} numbers the "
                f"row, write ({side[at].text}), or else work the difference out"
            )
