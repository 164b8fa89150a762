PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check install --quiet
CATALOGUES := $(shell find cargas loads projects reports -name '*.po')

.PHONY: run test interop bench faults lint messages picture pins

# Each of these passes ARGS on: make run ARGS="--port 8080"
run: .venv/.runtime
	$(BIN)/python -m tools.prerequisites
	$(BIN)/cargas serve $(ARGS)

test: .venv/.dev
	$(BIN)/python -m tools.prerequisites --tests
	CARGAS_TEST_DATABASE=sqlite $(BIN)/python -m pytest -n 2 $(ARGS)
	@# Status 5 means that ARGS chose no test that is marked both_databases.
	CARGAS_TEST_DATABASE=postgresql $(BIN)/python -m pytest -n 2 $(ARGS) || [ $$? = 5 ]

interop: .venv/.dev
	$(PIP) -r requirements-interop.txt
	$(BIN)/python -m tools.prerequisites --interop
	$(BIN)/python -m pytest interop $(ARGS)

bench: .venv/.dev
	$(PIP) -r requirements-bench.txt
	$(BIN)/python -m tools.prerequisites --tests
	$(BIN)/python -m bench $(ARGS)

faults: .venv/.dev
	$(BIN)/python -m tools.prerequisites --tests
	$(BIN)/python -m bench.faults $(ARGS)

messages: .venv/.dev
	$(BIN)/python -m tools.messages $(ARGS)

picture: .venv/.dev
	$(BIN)/python -m tools.picture

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# After editing pyproject.toml and installing the new package or version in .venv.
pins: .venv/.dev
	$(PIP) tzdata
	$(BIN)/python -m tools.pins

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Cargas needs Python 3.11 or later. Name one with: make PYTHON=python3.11"; exit 1; }
	$(PYTHON) -m venv .venv

# Installing compiles the translations, so a changed catalogue installs again.
.venv/.runtime: pyproject.toml requirements.txt $(CATALOGUES) | $(BIN)/pip
	$(PIP) -r requirements.txt
	$(PIP) --no-deps --editable .
	@touch $@

.venv/.dev: pyproject.toml requirements.txt requirements-dev.txt | $(BIN)/pip
	$(PIP) -r requirements-dev.txt
	$(PIP) --no-deps --no-build-isolation --editable .
	@touch $@
