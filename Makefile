PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
DATABASE = flangedb/built/flangedb.db
DATABASE_SOURCES = $(shell find data schema etl flangedb/etl flangedb/verify -type f -not -name '*.pyc')

.PHONY: run serve verify test lint mutate db docs bench

run: db
	@$(BIN)/flangedb joint --power-kw 4440 --speed-rpm 173 --shaft-tensile-mpa 570
	@echo
	@$(BIN)/flangedb lookup 340

serve: db
	$(BIN)/flangedb serve

verify: db
	$(BIN)/flangedb verify

# The solids are tested too, so this installs build123d.
test: $(VENV)/dev.installed $(VENV)/cad.installed db
	$(BIN)/python -m pytest -q -rs -n auto --maxprocesses 4 --dist loadfile

lint: $(VENV)/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Lists the wrong formulas that no test notices. MUTATE="bolted --sample 20" narrows it.
mutate: $(VENV)/mutate.installed db
	$(BIN)/python -m tests.mutate $(MUTATE)

docs: $(VENV)/dev.installed db
	$(BIN)/python -m docgen

bench: $(VENV)/bench.installed db
	$(BIN)/python -m benchmarks

db: $(DATABASE)

# An editable install builds the database once; this keeps it in step with the data.
$(DATABASE): $(VENV)/etl.installed $(DATABASE_SOURCES)
	$(BIN)/python -m etl

.PRECIOUS: $(VENV)/%.installed
$(VENV)/%.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@$(BIN)/python -m compileall -q flangedb
	@touch $@

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)
