"""A problem as text that `parse` reads back equal, whatever its names."""

import re

from lpviz.formats.text.expressions import INFINITY
from lpviz.formats.text.kinds import KINDS
from lpviz.formats.text.lines import HEADINGS, JOINERS
from lpviz.formats.text.names import in_order
from lpviz.formats.text.tokens import plain_name
from lpviz.model.arguments import SENSES
from lpviz.model.notation import declarations, linear
from lpviz.model.numbers import show
from lpviz.model.problem import Problem
from lpviz.model.sparse import terms_of

_RESERVED = {*SENSES, *INFINITY, *JOINERS, *HEADINGS, *map(str.lower, KINDS)}
_RESERVED |= {"all", "is", "are", "in", "for", "nan", "subject", "subj", "such"}


def _is_plain(word: str) -> bool:
    is_word = word.rstrip("′⁺⁻").isidentifier() and re.fullmatch(r"[^\W_]\w{0,99}[′⁺⁻]*", word)
    is_reserved = word.lower() in _RESERVED or word.startswith(("max_", "min_"))
    return bool(is_word) and not is_reserved and plain_name(word) == word


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def exact_text(problem: Problem) -> str:
    names = [name if _is_plain(name) else _quoted(name) for name in problem.names]
    lines = [f"{problem.sense} {linear(problem.c, names, problem.constant)}"]
    for i, label in enumerate(problem.labels):
        row, relation = problem._rows[i], problem.relations[i]
        left = linear(row.values(), (names[j] for j in row))
        if not problem.b[i] and relation != "=" and [*row.values()] == [1]:
            left = "1*" + left  # x >= 0 would be a bound
        if label and not all(word.isdigit() or _is_plain(word) for word in label.split()):
            label = _quoted(label)
        lines.append(f"{label}: " * bool(label) + f"{left} {relation} {show(problem.b[i])}")
    lines += declarations(problem._with(names=names))
    seen = [problem.names[j] for row in (terms_of(problem.c), *problem._rows) for j in row]
    if tuple(in_order(dict.fromkeys(seen))) != problem.names:
        lines.append("variables " + ", ".join(names))
    return "\n    ".join(lines)
