# Short names for the commands in the README. Each sets up .venv if it has to.
BIN := .venv/bin

.PHONY: test lint bench docs ci

test: .venv/installed
	$(BIN)/pytest

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict gateway providers
	$(BIN)/lint-imports

bench: .venv/installed
	$(BIN)/python -m benchmarks

docs: .venv/installed
	$(BIN)/python docs/make_errors.py

ci:
	bash .ci/run

.venv/installed: pyproject.toml
	python3 -m venv .venv
	$(BIN)/pip install -q -e ".[test,lint,bench]"
	touch $@
