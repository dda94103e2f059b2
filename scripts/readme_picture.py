"""Make the README's animated picture."""

from pathlib import Path

import lpviz as lv

if __name__ == "__main__":
    picture = Path(__file__).resolve().parents[1] / "docs" / "simplex.gif"
    lv.save(lv.simplex(lv.examples.R), picture, dpi=96)
