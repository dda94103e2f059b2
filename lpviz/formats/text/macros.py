"""The LaTeX that only arranges or styles a formula, blanked out where it stands."""

import re

GONE = "\u2060"  # in place of a character; unlike a space, it does not part x from its subscript

_STYLES = """quad qquad enspace enskip thinspace space hfill displaystyle textstyle nonumber notag
    hline limits nolimits left right middle big bigl bigr bigm Big Bigl Bigr Bigm bigg biggl biggr
    Bigg noindent centering small rm bf it sf text textrm textbf textit textsf texttt textsc
    textnormal textup emph mbox hbox mathrm mathit mathbf mathsf mathbb mathop operatorname vec bm
    boldsymbol underline boxed substack mathclap mathrlap mathllap lefteqn ensuremath eqalign"""
_ASIDES = "end label tag hspace vspace phantom hphantom vphantom color textcolor cline usepackage"
# For each command or environment, what stands for it and how many of its arguments go with it.
_LAYOUT = {
    **dict.fromkeys(_STYLES.split(), ("", 0)),
    **dict.fromkeys(_ASIDES.split(), ("", 1)),
    **dict.fromkeys(["array", "tabular", "alignat", "alignedat", "IEEEeqnarray"], ("", 1)),
    **dict.fromkeys(["multicolumn", "newcommand", "DeclareMathOperator"], ("", 2)),
    **dict.fromkeys(["intertext", "shortintertext", "addConstraint", "item"], (";", 0)),
    **{"underset": ("", 1), "maxi": ("max", 1), "mini": ("min", 1)},
}
_COMMAND = re.compile(
    r"\\(?:left|right)\.|\\begin\{(?P<place>\w+)[*!]?\}(?:\|\w\|)?(?:\[[^]\n]{0,40}\])?"
    r"|\\(?P<name>[A-Za-z]+)\*?|\\."
)
_UNDER_SENSE = re.compile(rf"\\?(?<![^\W\d])(?i:(max|min)(?:imi[sz]e)?)[}}{GONE} ]{{0,20}}_(?=\{{)")
_SEPARATED = re.compile(r"(?<![0-9.])[0-9]++(?:(?:\{,\}|\\,)[0-9]++)+")


def without_layout(source: str, kept: re.Pattern[str]) -> str:
    """`kept` matches what must stay as it is: names in quotes, and comments."""
    hidden = kept.sub(lambda match: "#" * len(match[0]), source)
    if "\\" not in hidden and "{,}" not in hidden:
        return source
    text = re.sub(r"(?<![0-9\\])%.*", lambda match: GONE * len(match[0]), hidden)
    has_decimal_comma = bool(re.search(r"\{,\}(?![0-9]{3}(?![0-9]))|(?<![0-9])0\{,\}", text))
    text = _SEPARATED.sub(lambda match: _number(match[0], has_decimal_comma), text)
    page = _Page(text)
    for match in _COMMAND.finditer(text):
        page.command(match)
    for match in _UNDER_SENSE.finditer("".join(page.letters)):
        page.under(match.start(), match.end(), match[1])
    page.groups()
    for start, stop, sense in page.conditions:
        page.letters[start:stop] = [*page.letters[start + len(sense) : stop - 1], ";", *sense]
    return "".join(s if new == "#" else new for s, new in zip(source, page.letters, strict=True))


def _number(typed: str, has_decimal_comma: bool) -> str:
    r"""1{,}000 and 1\,000 are a thousand, and 1{,}5 is one and a half."""
    digits = re.sub(r"\\,(?=[0-9]{3}(?![0-9]))", "", typed)
    return digits.replace("{,}", "." if has_decimal_comma else "").rjust(len(typed))


class _Page:
    def __init__(self, text: str) -> None:
        self.text, self.letters = text, list(text)
        self.closing: dict[int, int] = {}
        self.conditions: list[tuple[int, int, str]] = []  # to be moved in front of their max
        opened = []
        for match in re.finditer(r"\\.|[{}]", text):
            if match[0] == "{":
                opened.append(match.start())
            elif match[0] == "}" and opened:
                self.closing[opened.pop()] = match.start()

    def put(self, start: int, stop: int, text: str = "") -> None:
        self.letters[start:stop] = text.ljust(stop - start, GONE)

    def command(self, match: re.Match[str]) -> None:
        name, stop = match["place"] or match["name"], match.end()
        is_layout = name in _LAYOUT or match["place"] or match[0].endswith(("left.", "right."))
        if not is_layout or self.letters[match.start()] == GONE:
            return
        stand_in, count = _LAYOUT.get(name, ("", 0))
        if name in ("underset", "maxi", "mini") and stop in self.closing:
            self.under(match.start(), stop, stand_in)
            return
        for _ in range(count):
            stop += self.text.startswith(" {", stop)
            stop = self.closing.get(stop, stop - 1) + 1
        self.put(match.start(), stop, stand_in)

    def under(self, start: int, brace: int, sense: str) -> None:
        """What stands under max goes, unless it is a constraint, which moves in front."""
        stop = self.closing.pop(brace, brace - 1) + 1
        inside = self.text[brace:stop]
        if len(inside) < 200 and re.search(r"[<>=≤≥∈]|\\(?:in|[lg]e)", inside):
            self.put(start, brace + 1)
            self.conditions.append((start, stop, sense))
        else:
            self.put(start, stop, sense)

    def groups(self) -> None:
        """Braces that only group go. Those of a subscript, a fraction or the set {0,1} stay."""
        denominators = set()
        for start, stop in sorted(self.closing.items()):
            before = self.text[max(start - 4, 0) : start]
            is_set = self.text.startswith(("{0,1}", "{0, 1}"), start)
            if before == "frac":
                denominators.add(stop + 1)
            elif not (before.endswith(("_", "^")) or start in denominators or is_set):
                for k in (start, stop):
                    self.letters[k] = GONE if self.letters[k] in "{}" else self.letters[k]
