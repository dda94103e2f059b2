"""Whose numbers an assignment should show."""

import os
from pathlib import Path

from lpviz.model.errors import LpvizError


def student_id(typed: str | int = "") -> str:
    """The seed of a student's own numbers: their name on the hub, or else the ID that they typed.

    While nbgrader marks a notebook, it is the ID under which the work was handed in. So answers
    to another student's numbers earn nothing. Case and outer spaces do not count.
    """
    if os.environ.get("NBGRADER_EXECUTION") == "autograde":
        typed = Path.cwd().parent.name  # autograded/STUDENT/ASSIGNMENT
    else:
        typed = os.environ.get("JUPYTERHUB_USER") or typed
    if not (name := str(typed).strip().casefold()):
        raise LpvizError("type your student ID between the quotes, and run this cell again")
    return name
