PYTHON ?= python3
BIN := .venv/bin
CATALOGUES := $(wildcard trainbank/locale/*/LC_MESSAGES/*.po)

.PHONY: run test check bench messages pins

run: .venv/installed
	$(BIN)/trainbank serve --demo $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder $(ARGS)

# Django is started for mypy and the migration check; this keeps it away from real data.
check: export TRAINBANK_DATA := $(CURDIR)/.venv/check-data
check: export DATABASE_URL :=
check: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/check-jsonschema --builtin-schema vendor.compose-spec docker-compose.yml
	$(BIN)/trainbank makemigrations --check --dry-run
	$(BIN)/trainbank check-bank --count 20

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

messages: .venv/installed-dev
	$(BIN)/python scripts/update_messages.py

# Needs uv.
pins:
	uv pip compile -q pyproject.toml --extra scan --universal --python-version 3.11 --no-annotate --no-header -o requirements.txt
	uv pip compile -q pyproject.toml --extra scan --extra dev -c requirements.txt --universal --python-version 3.11 --no-annotate --no-header -o requirements-dev.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "trainbank needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

# Installing also compiles the translations.
.venv/installed: pyproject.toml requirements.txt $(CATALOGUES) | $(BIN)/pip
	$(BIN)/pip install -r requirements.txt
	$(BIN)/pip install --no-deps -e .
	@touch $@

.venv/installed-dev: requirements-dev.txt | .venv/installed
	$(BIN)/pip install -r requirements-dev.txt
	@touch $@

.venv/installed-bench: pyproject.toml | .venv/installed
	$(BIN)/pip install -c requirements.txt -e '.[bench]'
	@touch $@
