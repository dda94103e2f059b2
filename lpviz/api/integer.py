"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "branch_and_bound": "engines.integer.branch_and_bound",
    "chvatal_gomory": "engines.integer.rounding",
    "gomory": "engines.integer.gomory",
}
NAMESPACES: dict[str, str] = {}
EXAMPLES: dict[str, str] = dict.fromkeys(
    [
        "R_integer",
        "facility_location",
        "jeroslow",
        "pairs",
        "random_knapsack",
        "three_dimensional_matching",
    ],
    "examples.integer",
)
