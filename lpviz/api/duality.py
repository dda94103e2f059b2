"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "bounded_simplex": "engines.duality.bounded_simplex",
    "complementary_slackness": "engines.duality.slackness",
    "dual": "model.dual",
    "dual_simplex": "engines.duality.dual_simplex",
    "reoptimise": "engines.duality.reoptimise",
    "sensitivity": "engines.duality.sensitivity",
    "strictly_complementary": "engines.duality.slackness",
    "value_function": "engines.duality.parametric",
}
NAMESPACES: dict[str, str] = {}
EXAMPLES: dict[str, str] = {}
