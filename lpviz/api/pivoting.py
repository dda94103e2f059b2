"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "dictionary": "engines.simplex.warm",
    "two_phase": "engines.simplex.primal",
}
NAMESPACES: dict[str, str] = {}
EXAMPLES: dict[str, str] = {"random_problem": "examples.practice"}
