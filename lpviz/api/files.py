"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {"read": "model.files.read", "save": "views.saving"}
NAMESPACES: dict[str, str] = {}
EXAMPLES: dict[str, str] = {}
