"""Make the README's animated picture."""

from pathlib import Path

import lpviz as lv

WORKSHOP = (
    "max 3x1 + 2x2; wood: 2x1 + x2 <= 10; labour: x1 + x2 <= 6; paint: -x1 + 2x2 <= 6; x >= 0"
)

if __name__ == "__main__":
    picture = Path(__file__).resolve().parents[1] / "docs" / "simplex.gif"
    lv.save(lv.simplex(lv.parse(WORKSHOP)), picture, dpi=110)
