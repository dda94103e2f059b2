"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {}
NAMESPACES: dict[str, str] = {"models": "model.models"}
EXAMPLES: dict[str, str] = dict.fromkeys(["blend", "blend_3d"], "examples.blends")
