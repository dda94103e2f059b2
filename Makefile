PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: lab site test test-class test-site sweep lint notebooks benchmark

# Opens your own copy of the lectures, in lpviz-course/. ARGS go to JupyterLab.
lab: $(VENV)/.installed
	$(BIN)/lpviz lab $(ARGS)

# Builds the course as a static site, in lpviz-site/. ARGS go to `lpviz site`.
site: $(VENV)/.installed-site
	$(BIN)/lpviz site $(ARGS)

# A notebook's cells share a kernel, so each file stays on one worker.
test: $(VENV)/.installed-test
	$(BIN)/pytest --nbval -n auto --maxprocesses 4 --dist loadscope --no-loadscope-reorder -m "not sweep and not classroom and not site" $(ARGS)

# Builds the site once, or takes the one in the folder LPVIZ_SITE, and reads it in a browser.
test-site: $(VENV)/.installed-test $(VENV)/.installed-site
	$(BIN)/pytest tests/site -m site $(ARGS)

# Works every figure of every lecture, in Python and in a browser.
sweep: $(VENV)/.installed-test
	$(BIN)/pytest tests/course -n 2 -m sweep $(ARGS)

# Marks homework with nbgrader, and logs two students in to a JupyterHub.
test-class: $(VENV)/.installed-test .venv-class/.installed
	$(BIN)/pytest tests/classroom -m classroom $(ARGS)

lint: $(VENV)/.installed-lint $(VENV)/.installed-site
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Runs the lectures (or those in ARGS) and saves the ones whose output changed.
notebooks: $(VENV)/.installed-test
	$(BIN)/python scripts/refresh_notebooks.py $(ARGS)

benchmark: $(VENV)/.installed-test $(VENV)/.installed-site .venv-sage/.installed .venv-class/.installed
	$(BIN)/python -m benchmarks $(ARGS)

# Sage is only a peer to measure against, so it gets an environment of its own.
.venv-sage/.installed:
	$(PYTHON) -m venv .venv-sage
	.venv-sage/bin/python -m pip install --quiet passagemath-polyhedra passagemath-repl
	touch $@

# nbgrader adds its own panels to JupyterLab, so it stays out of the students' environment.
.venv-class/.installed: pyproject.toml
	$(PYTHON) -m venv .venv-class
	.venv-class/bin/python -m pip install --quiet --editable '.[classroom]'
	npm install --silent --no-save --prefix .venv-class configurable-http-proxy@5
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("lpviz needs Python 3.11 or later: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
