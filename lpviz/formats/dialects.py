"""Other programs' languages, which look like typed text but may mean something else."""

import re
from collections.abc import Sequence

from lpviz.model.errors import LimitError, ParseError
from lpviz.model.numbers import joined

_MARKS = {
    "AMPL or MathProg": r"(?:^|;) *+(?:(?:var|param|set) +\w[^;\n]{0,200};|solve *;)",
    "GAMS": r"(?i:=[lge]= |\busing +(?:lp|mip)\b)",
    "LINGO": r"(?i:@(?:gin|bin|free|for|sum)\(|^ *+(?:max|min) *=[^;]{0,999};)",
    "lp_solve": r"(?i:\b(?:max|min)(?:imi[sz]e)? *:[^;]{0,9999};[^;]{0,9999};)",
    "LINDO": r"(?i:^ *+(?:gin +\w|s[lu]b +\w+ +[0-9]|![ \w])|\bend\s++(?:int|inte|free) +\w)",
}
_SECTION = re.compile(r"^[ \t]*+(?:(?i:end)|ST|SUBJECT TO)[ \t\r]*$", re.MULTILINE)


def _language(text: str) -> str:
    text = re.sub(r'"[^"\n]*"|#.*', "", text)  # names in quotes, and comments
    return next((name for name, mark in _MARKS.items() if re.search(mark, text, re.M)), "")


def named(error: ParseError, text: str) -> ParseError:
    """The error, which also says so if the whole text is in another language."""
    language = "" if isinstance(error, LimitError) else _language(text)
    if language and language not in str(error):
        place, _, cause = str(error).partition(": ")
        error.args = (
            f"{place}: this looks like {language}, which lpviz does not read; have that program "
            f"write an MPS file, or mend this: {cause}",
        )
    return error


def doubts(text: str, unsigned: Sequence[str]) -> list[str]:
    """`unsigned` are the variables that typed text leaves free without saying so."""
    found = []
    if re.search(r"(?i)\bend\s++int +\w", text):
        found.append("in LINDO, INT means 0 or 1, but here any integer; write 'binary' if so")
    language = _language(text) if unsigned else ""
    if language not in ("lp_solve", "LINGO"):
        language = "LINDO or CPLEX-LP" if unsigned and _SECTION.search(text) else ""
    if language:
        found.append(
            f"this looks like {language}, where variables are at least 0, but typed text leaves "
            f"{joined(unsigned[:5])} free; add 'all >= 0' or '{unsigned[0]} free'"
            + ", or if it is a CPLEX-LP file, end its name in .lp"
            * ("CPLEX" in language)
        )
    return found
