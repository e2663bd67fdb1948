PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
NODE_MODULES := .ci/node_modules
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# Bytecode is always kept, or every process that a test starts would compile the source again.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -rs -n auto --dist loadgroup

.PHONY: charts test sweeps lint types script wheel bench accuracy gallery
.NOTPARALLEL:

charts: $(VENV)/.run
	$(BIN)/nomograms build --html -o output

test: $(VENV)/.test
	$(PYTEST) -m "not sweep"

sweeps: $(VENV)/.test
	$(PYTEST) -m sweep

lint: $(VENV)/.lint types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

# mypy cannot follow the folder mapping, so it checks a copy laid out as the wheel is.
types: $(VENV)/.lint
	@tree=$$(mktemp -d) && trap 'rm -rf "$$tree"' EXIT && \
	cp -R nomograms pyproject.toml "$$tree" && cp -R solvers render "$$tree/nomograms" && \
	cd "$$tree" && "$(CURDIR)/$(BIN)/mypy" --cache-dir "$(CURDIR)/.mypy_cache" -p nomograms

# The script and the style of the web page. Only this check needs Node.
script: $(NODE_MODULES)/.installed
	$(NODE_MODULES)/.bin/tsc -p .ci
	$(NODE_MODULES)/.bin/biome check --error-on-warnings --config-path .ci render/web

wheel: $(VENV)/.run
	PYTHON="$(CURDIR)/$(BIN)/python" bash .ci/check-wheel

bench: $(VENV)/.bench
	$(BIN)/python -m compileall -q nomograms solvers render
	$(BIN)/python benchmarks/speed.py

accuracy: $(VENV)/.test
	$(BIN)/python benchmarks/accuracy.py
	$(BIN)/python benchmarks/check_accuracy.py

gallery: $(VENV)/.test
	$(BIN)/python docs/draw_gallery.py
	$(BIN)/python docs/draw_web_picture.py

$(VENV)/.run: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) -e .
	@touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: $(VENV)/.run
	$(INSTALL) -e ".[$*]"
	@touch $@

$(NODE_MODULES)/.installed: .ci/package.json
	npm install --prefix .ci --no-package-lock --ignore-scripts --no-audit --no-fund --silent
	@touch $@
