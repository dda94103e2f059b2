// `node compile.mjs PYODIDE FOLDER`: writes x.pyc beside each x.py under FOLDER.
// Bytecode suits only the Python that made it, so this runs the browser's own.

import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [home, folder] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(home, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/sources", folder);
pyodide.runPython(`
import pathlib, py_compile

for package in pathlib.Path("/sources").iterdir():
    for source in package.rglob("*.py"):
        py_compile.compile(
            str(source),
            cfile=f"{source}c",
            dfile=str(source.relative_to(package)),
            doraise=True,
            invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
        )
`);
