"""Which variables a text speaks of, and in what order."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace

from lpviz.formats.doubts import is_word
from lpviz.formats.text.lines import Tokens, is_apart
from lpviz.formats.text.tokens import Token
from lpviz.model.sparse import MAX_COLUMNS

_INDEXED = re.compile(r"(.*?)([0-9]{1,9})[′⁺⁻]*")
_FAMILY = re.compile(r"(.*?[^0-9_])_?[0-9][0-9_]*")
_LETTERED = re.compile(r"([^\W\d_])(?:_\w+|[A-Z][A-Z0-9]*)")
_ANY_INDEX = re.compile(r"_?[ijk]{1,2}$|(_[ijk]){2}$")
_EXPONENT = re.compile(r"([0-9.]+)([eE][0-9]*)(?:[-+−][0-9]+)?")
# Cyrillic and Greek letters that print as Latin ones.
_HOMOGLYPHS = str.maketrans("аеорсхуіο", "aeopcxyio")


def _stem_and_index(name: str) -> tuple[str, int]:
    match = _INDEXED.fullmatch(name)
    return (match[1], int(match[2])) if match else (name, -1)


def in_order(names: Iterable[str]) -> list[str]:
    """By first appearance, except that x1 comes before x2, and x before y before z."""
    parts = {name: _stem_and_index(name) for name in names}
    stems = list(dict.fromkeys(stem for stem, _ in parts.values()))
    if set(stems) <= {"x", "y", "z"}:
        stems.sort()
    rank = {stem: k for k, stem in enumerate(stems)}
    return sorted(parts, key=lambda name: (rank[parts[name][0]], parts[name][1]))


def _look(name: str) -> str:
    return name.lower().translate(_HOMOGLYPHS)


class Variables:
    """The variables so far, in order of appearance."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names: dict[str, None] = {}
        self._families: dict[str, list[str]] = {}
        self._lettered: dict[str, list[str]] = {}  # x_A, xB and x_oak under x
        self._looks: dict[str, list[str]] = {}
        self.literal: set[str] = set()  # names that are known to mean just themselves
        self.add(names)

    def add(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self.names:
                self.names[name] = None
                self._looks.setdefault(_look(name), []).append(name)
                if match := _FAMILY.fullmatch(name):
                    self._families.setdefault(match[1], []).append(name)
                if match := _LETTERED.fullmatch(name):
                    self._lettered.setdefault(match[1], []).append(name)

    def family(self, name: str) -> list[str]:
        """x1 and x2 for x_i or xj."""
        return self._families.get(_ANY_INDEX.sub("", name), [])

    def twin(self, name: str) -> str | None:
        return next((other for other in self._looks.get(_look(name), []) if other != name), None)

    def meant_by(self, token: Token) -> list[str]:
        """The variables that a name in a list stands for: x, x_i and 'all' speak of several."""
        if token.text in self.names or token.is_quoted:
            return [token.text]
        if token.word == "all":
            return list(self.names)
        if family := self._families.get(token.text) or self.family(token.text):
            return list(family)
        if token.text not in self.literal and (several := self._several(token)):
            return several
        if twin := self.twin(token.text):
            raise token.error(
                f"the rows call this variable {twin}; use the same {_how(twin, token)}"
            )
        return [token.text]

    def _several(self, token: Token) -> list[str]:
        """For 'both', for x_i beside x_A and x_B, and for x_{1,2} beside x1 and x2."""
        if token.word in ("vars", "everything") or (token.word, len(self.names)) == ("both", 2):
            return list(self.names)
        stem, *indices = token.text.split("_")
        for listed in ([stem + k for k in indices], [f"{stem}_{k}" for k in indices]):
            if "," in token.typed and all(name in self.names for name in listed):
                return listed
        family = self._lettered.get(token.text) or self._lettered.get(
            _ANY_INDEX.sub("", token.text)
        )
        return list(family) if family and len(family) > 1 else []


def _how(twin: str, token: Token) -> str:
    return "capitals" if twin.lower() == token.word else "alphabet"


def fill_ranges(listing: Tokens) -> Tokens:
    """Write out x1, ..., x5."""
    names: Tokens = []
    for k, token in enumerate(listing):
        if token.kind != "...":
            names.append(token)
            continue
        stem, first = _stem_and_index(names[-1].text if names else "")
        end_stem, last = _stem_and_index(listing[k + 1].text if k + 1 < len(listing) else "")
        if stem != end_stem or not 0 <= first < last:
            raise token.error("'...' needs numbered names on both sides, as in x1, ..., x5")
        if len(names) + last - first > MAX_COLUMNS:
            raise token.past_limit(f"this lists more than {MAX_COLUMNS:,} variables")
        names += [token.like("name", f"{stem}{j}") for j in range(first + 1, last)]
    return names


def detach_parameters(tokens: Tokens, parameters: Collection[str]) -> Tokens:
    """Read 'ax1' as a times x1 when a is a parameter and x1 looks like a variable."""
    names = {token.text for token in tokens if token.kind == "name"}
    detached = []
    for token in tokens:
        pieces = [token.text]
        if token.word and token.text not in parameters and token.word != "max":
            for parameter in parameters:
                rest = token.text.removeprefix(parameter)
                if rest != token.text and (rest in names or re.fullmatch("[xyz][0-9]+", rest)):
                    pieces = [parameter, rest]
        detached += [token] if len(pieces) == 1 else [replace(token, text=p) for p in pieces]
    return detached


def refuse_bracketed_indices(tokens: Tokens, parameters: Collection[str]) -> None:
    """Refuse 'x(2)', which MATLAB reads as x2 and algebra as 2x."""
    for k, name in enumerate(tokens[:-3]):
        if not name.word or name.sense or name.text in parameters or tokens[k + 1].typed != "(":
            continue
        opening, index, closing = tokens[k + 1 : k + 4]
        if index.text.isdigit() and closing.kind == ")" and not is_apart(name, opening):
            raise name.error(
                f"this can be read two ways; write {name.text}{index.text} for a variable, "
                f"or {index.text}*{name.text} for a product",
                closing,
            )


def refuse_false_exponents(tokens: Tokens, names: Collection[str]) -> None:
    """Refuse '2e1' beside the name e1, and '2e+3f' beside e, or where e would follow d."""
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        match = token.kind == "number" and _EXPONENT.fullmatch(token.text)
        if not match:
            continue
        factor, name = match.groups()
        after = following.text if following else ""
        in_alphabet = name + after in ("ef", "EF") and chr(ord(name) - 1) in names
        if name in names or in_alphabet:
            raise token.error(
                f"this reads as one number, but may mean {factor} times {name}; "
                f"write {factor}*{name}, or the number in full"
            )


def refuse_look_alikes(sides: list[Tokens], variables: Variables, listed: Collection[str]) -> None:
    """Refuse what the text's other variables show to mean more than it says, such as 'x1x2'.

    A name that a bound or a declaration lists is taken at its word.
    """
    tokens = [token for side in sides for token in side]
    uses = Counter(token.text for token in tokens)
    doubtful = {t.text: t for t in reversed(tokens) if t.word and t.text in variables.names}
    as_unit = Counter(  # the sides are the objective, and then each row's left and right
        side[1].text
        for side in sides[2::2]
        if [t.kind for t in side] == ["number", "name"]
        and (is_apart(*side) or is_word(side[1].text))
    )
    for text, token in reversed(doubtful.items()):
        if text in listed:
            continue
        if uses[text] == as_unit[text] and (uses[text] == 1 or is_word(text)):
            doubt = f"{text} looks like a unit; leave it out"
        else:
            doubt = _doubt(token, variables)
        if doubt:
            raise token.error(
                f"{doubt}, or declare it as one variable with '{text} free' or '{text} >= 0'"
            )


def _doubt(token: Token, variables: Variables) -> str:
    text = token.text
    for cut in range(1, min(len(text), 12)):
        halves = text[:cut], text[cut:]
        if all(half in variables.names or re.fullmatch("x[0-9]+", half) for half in halves):
            return (
                f"{text} looks like {halves[0]} times {halves[1]}, a product of variables, "
                "which is not linear; write + or - between them"
            )
    if twin := variables.twin(text):
        return f"{text} looks like the variable {twin}; use the same {_how(twin, token)}"
    if text[-1] in "ijk" and (family := variables.family(text)):
        return f"{text} looks like any of {family[0]} and its kind; write a row for each"
    return ""
