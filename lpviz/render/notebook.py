"""How a `Displayable` shows itself in a notebook."""

from lpviz import scenes
from lpviz.render.html import standalone_table_html
from lpviz.render.modules import import_all
from lpviz.scenes.table import tabulate


def bundle(thing: object) -> dict[str, str]:
    import_all(scenes)
    tables = tabulate(thing)
    html = {"text/html": "".join(map(standalone_table_html, tables))} if tables else {}
    return {"text/plain": repr(thing), **html}
