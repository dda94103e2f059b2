"""Problems and their parts as LaTeX mathematics that both MathJax and pdflatex accept."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction

from lpviz.model.notation import bound_groups
from lpviz.model.numbers import ZERO, show
from lpviz.model.problem import Problem

RELATIONS = {"<=": r"\le", ">=": r"\ge", "=": "="}
_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{} "}
    | {character: "{" + character + "}" for character in "<>[]*"}
    | {"\\": r"{\backslash}", "^": r"{\wedge}", "~": r"{\sim}", "-": r"\text{-}"}
)


def latex_number(value: Fraction) -> str:
    if value.denominator == 1:
        return show(value)
    sign = "-" if value < 0 else ""
    return rf"{sign}\tfrac{{{show(abs(value.numerator))}}}{{{show(value.denominator)}}}"


def latex_name(name: str) -> str:
    r"""A name as text, whatever it holds; x1 and x_sa get their subscripts.

    >>> print(latex_name("x1"), latex_name("x_s_a"), latex_name("a_b&c"))
    x_{1} x_{\mathit{s,a}} \mathit{a\_b\&c}
    """
    if match := re.fullmatch(r"([^\W\d_])([0-9]*)([′⁺⁻]?)", name):
        letter, index, mark = match.groups()
        raised = {"′": "'", "⁺": "^{+}", "⁻": "^{-}", "": ""}[mark]
        return letter + (f"_{{{index}}}" if index else "") + raised
    if match := re.fullmatch(r"([^\W\d_])_([A-Za-z0-9]+(?:_[A-Za-z0-9]+)*)", name):
        return rf"{match[1]}_{{\mathit{{{match[2].replace('_', ',')}}}}}"
    return rf"\mathit{{{name.translate(_ESCAPES)}}}"


def _cells(row: Iterable[Fraction], names: Iterable[str]) -> list[str]:
    """A sign cell and a term cell for each variable, so that columns line up."""
    cells: list[str] = []
    for a, name in zip(row, names, strict=True):
        size = "" if abs(a) == 1 else latex_number(abs(a)) + (r"\," if len(name) > 3 else "")
        if not a:
            cells += ["", ""]
        elif any(cells):
            cells += [r"\!\!{-}\!\!" if a < 0 else r"\!\!{+}\!\!", size + latex_name(name)]
        else:
            cells += ["", ("-" if a < 0 else "") + size + latex_name(name)]
    if not any(cells):
        cells[-1] = "0"
    return cells[1:]


def _declarations(problem: Problem) -> Iterator[str]:
    for (low, high), members in bound_groups(problem).items():
        names = ", ".join(map(latex_name, members))
        if low is not None and high is not None:
            yield rf"{latex_number(low)} \le {names} \le {latex_number(high)}"
        elif low is not None:
            yield rf"{names} \ge {latex_number(low)}"
        elif high is not None:
            yield rf"{names} \le {latex_number(high)}"
        else:
            yield names + r"\text{ free}"
    if problem.integer:
        yield ", ".join(latex_name(problem.names[j]) for j in problem.integer) + r"\text{ integer}"


def problem_latex(problem: Problem) -> str:
    objective = ["\\" + problem.sense, *_cells(problem.c, problem.names)]
    if problem.constant:
        sign = "+" if problem.constant > ZERO else "-"
        objective += [sign, latex_number(abs(problem.constant))]
    lines = [objective]
    for i, label in enumerate(problem.labels):
        lines.append(
            [
                "" if i else r"\text{subject to}",
                *_cells(problem.A[i], problem.names),
                RELATIONS[problem.relations[i]],
                latex_number(problem.b[i]),
                rf"\quad(\mathrm{{{label.translate(_ESCAPES)}}})" if label else "",
            ]
        )
    columns = "l" + "r" * (2 * problem.n - 1) + "crl"
    body = r" \\ ".join(" & ".join(line) for line in lines)
    rows = rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"
    stated = list(_declarations(problem))
    rest = r" \\ ".join(r",\quad ".join(stated[k : k + 3]) for k in range(0, len(stated), 3))
    return rf"\begin{{array}}{{r}} {rows} \\ {rest}\;\; \end{{array}}"
