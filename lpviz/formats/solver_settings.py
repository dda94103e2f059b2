"""What a workbook's formulas, and the settings that Excel's Solver keeps as names, add to it."""

import re
from collections import Counter

from lpviz.formats.cells import SIGNS, Sheet, is_number, letters
from lpviz.formats.spreadsheet import Table
from lpviz.model.errors import ParseError

Area = tuple[range, range]  # lines from 1, and places from 0

_AREA = re.compile(r"(?<![\w.])([A-Z]{1,3})([0-9]{1,7})(?::([A-Z]{1,3})([0-9]{1,7}))?(?![\w(!])")
_ON_SHEET = re.compile(r"('[^']{1,99}'|[\w.]{1,99})!([$A-Z0-9:]+)")
_RELATIONS = {"1": "<=", "2": "=", "3": ">=", "4": "integer", "5": "binary", "6": "all different"}
_MOST_CONSTRAINTS = 200  # in Solver itself


def _place(name: str) -> int:
    return sum((ord(c) - ord("@")) * 26**k for k, c in enumerate(reversed(name))) - 1


def areas(formula: str) -> list[Area]:
    return [
        (range(int(top), int(bottom or top) + 1), range(_place(left), _place(right or left) + 1))
        for left, top, right, bottom in _AREA.findall(formula.replace("$", ""))
    ]


def _meet(one: Area, other: Area) -> bool:
    return all(max(a.start, b.start) < min(a.stop, b.stop) for a, b in zip(one, other, strict=True))


class Settings:
    def __init__(
        self, title: str, names: dict[str, str], formulas: dict[tuple[int, int], str], sheet: Sheet
    ) -> None:
        """Tells `sheet` its sense, its line of decision values, and what depends on them."""
        self.title, self.names, self.formulas = title, names, formulas
        sheet.sense = {"1": "max", "2": "min"}.get(names.get("solver_typ", ""), "")
        used = {cell: self.areas(formula) for cell, formula in formulas.items()}
        sums = [cell for cell, formula in formulas.items() if "SUMPRODUCT" in formula.upper()]
        shared = Counter(area for cell in sums for area in used[cell]).most_common(1)
        self.decisions = self.areas(names.get("solver_adj", ""))[:99]
        plan = self.decisions or [area for area, times in shared if times == len(sums) > 1]
        sheet.plan = plan[0][0].start if plan and len(plan[0][0]) == 1 else 0
        for _ in range(3):  # a slack depends on a total, which depends on the plan
            sheet.sums |= {
                cell
                for cell, found in used.items()
                for area in found
                if (area[0].start, area[1].start) in sheet.sums or any(_meet(area, p) for p in plan)
            }

    def areas(self, formula: str) -> list[Area]:
        """Those of this sheet that a formula uses, directly or by name."""
        text = re.sub(r"[\w.]+", lambda m: self.names.get(m[0].lower(), m[0])[:999], formula)
        return areas(_ON_SHEET.sub(lambda m: m[2] * (m[1].strip("'") == self.title), text))

    def cells(self, name: str) -> list[tuple[int, int]]:
        found = self.areas(self.names.get(name, ""))[:9]
        return [(line, k) for lines, places in found for line in lines[:999] for k in places[:999]]

    def check(self) -> None:
        if self.names.get("solver_typ") == "3":
            raise ParseError("Solver is set to reach a value; set it to Max or Min")
        if len({line for lines, _ in self.decisions for line in lines[:2]}) > 1:
            raise ParseError("Solver's variable cells are not in one row; give each a column")

    def apply(self, table: Table) -> None:
        for (line, place), formula in self.formulas.items():
            is_report = place > table.rhs and line in table.rows
            is_more = re.search(r"(?i)\) *[-+*/^]|[-*/] *SUMPRODUCT|[^=]\+ *SUMPRODUCT", formula)
            if (line, place) in table.sheet.sums and is_more and not is_report:
                table.remarks.append(
                    f"cell {letters(place)}{line} holds more than a sum of products, but only the "
                    "table was read; give each term its column, and a constant its own row"
                )
        changing = {k for _, places in self.decisions for k in places}
        if changing and (odd := changing.symmetric_difference(table.columns)):
            raise ParseError(
                f"column {letters(min(odd))}: Solver's variable cells are not those above the "
                "table's numbers; make them agree"
            )
        stated = {"lower", "binary"} & table.seen
        if self.names.get("solver_neg") == "2" and not stated:
            for column in table.columns.values():
                column.low = None
        count = self.names.get("solver_num", "")
        unset = set(table.rows)
        # Solver leaves deleted constraints behind, past its count.
        for k in range(1, min(int(count[:9]) if count.isdecimal() else 999, _MOST_CONSTRAINTS) + 1):
            if relation := _RELATIONS.get(self.names.get(f"solver_rel{k}", "")):
                unset -= self.constrain(table, k, relation)
        if unset and count and unset != set(table.rows):
            table.remarks.append(
                f"line {min(unset)}: this row was read, but Solver's settings leave it out; "
                "delete it, or add it in Solver"
            )

    def constrain(self, table: Table, k: int, relation: str) -> set[int]:
        """Apply Solver's constraint k, or check that the table has it. Returns its lines."""
        left, right = self.cells(f"solver_lhs{k}"), self.cells(f"solver_rhs{k}")
        for j, (line, place) in enumerate(left):
            source = right[j % len(right)] if right else None
            text = self.names.get(f"solver_rhs{k}", "")
            if source and source not in table.sheet.sums:
                text = "".join(table.cells.get(source[0], [])[source[1] : source[1] + 1]) or "0"
            limit = table.numbers.read(text) if is_number(text) else None
            column = table.columns.get(place) if table.kinds.get(line, "aside") == "aside" else None
            if column and relation == "binary":
                column.make_binary()
            elif column and relation == "integer":
                column.integer = True
            elif column and relation in SIGNS and limit is not None:
                if relation != "<=":  # a stated bound takes the place of the usual 0
                    column.low = max(column.low, limit) if column.low else limit
                if relation != ">=":
                    column.high = limit if column.high is None else min(column.high, limit)
            elif not (
                table.kinds.get(line) == "row"
                and SIGNS[table.cells[line][table.stop].lower()] == relation
                and table.number(table.cells[line], table.rhs) == limit
            ):
                table.remarks.append(
                    f"Solver's constraint '{letters(place)}{line} {relation} …' is not what the "
                    "table says, and was left out; write it as a row of the table"
                )
                break
        return {line for line, _ in left}
