"""All that a site takes from npm and from pip, each at one version."""

PYODIDE, PYTHON, PLATFORM = "314.0.6", "3.14", "pyemscripten_2026_0_wasm32"

# Their JupyterLab extensions go in the page. The kernel's also holds the kernel's own wheels.
EXTENSIONS = {
    "jupyterlite-pyodide-kernel": "0.8.7",
    "jupyterlab-widgets": "3.0.17",
    "anywidget": "0.11.0",
}
# Every kernel loads these as it starts.
AT_START = {
    "anywidget": EXTENSIONS["anywidget"],
    "asttokens": "3.0.2",
    "comm": "0.2.3",
    "decorator": "5.3.2",
    "executing": "2.3.0",
    "ipython": "9.12.0",
    "ipython-pygments-lexers": "1.2.0",
    "ipywidgets": "8.1.9",
    "micropip": "0.11.1",
    "prompt-toolkit": "3.0.53",
    "psygnal": "0.17.0",
    "pure-eval": "0.2.4",
    "pygments": "2.21.1",
    "stack-data": "0.6.3",
    "traitlets": "5.16.1",
    "typing-extensions": "4.16.0",
    "wcwidth": "0.9.6",
}
# Each of these is fetched when it is first imported.
ON_DEMAND = {
    "et-xmlfile": "2.0.0",
    "mpmath": "1.3.0",
    "numpy": "2.6.0rc1",  # the first that has a wheel for browsers
    "openpyxl": "3.1.5",
    "pulp": "3.3.2",
    "sympy": "1.14.0",
}
