"""The one hook from low layers up to the renderers: objects that show themselves in a notebook."""

from typing import Any


class Displayable:
    """Shown in a notebook as the table registered with `scenes.table.tabulate`, else as text."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        from lpviz.render.notebook import bundle

        return bundle(self)
