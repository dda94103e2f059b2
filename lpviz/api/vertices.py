"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "bases": "engines.vertices.bases",
    "convert": "engines.vertices.forms",
    "polyhedron": "engines.vertices.outline",
    "row_reduce": "engines.vertices.reduction",
    "walk_to_vertex": "engines.vertices.walk",
}
NAMESPACES: dict[str, str] = {"models": "model.models"}
EXAMPLES: dict[str, str] = dict.fromkeys(["blend", "blend_3d"], "examples.blends")
