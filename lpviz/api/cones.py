"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "Cone": "engines.cones.cone",
    "fourier_motzkin": "engines.cones.elimination",
    "infeasible_subsystem": "engines.cones.subsystem",
    "normal_cone": "engines.cones.local",
    "normal_fan": "engines.cones.local",
    "recession_cone": "engines.cones.local",
    "tangent_cone": "engines.cones.local",
}
NAMESPACES: dict[str, str] = {"sets": "geometry.sets.shapes"}
EXAMPLES: dict[str, str] = {"pebble": "examples.elimination"}
