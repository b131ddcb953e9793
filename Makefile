# Each target sets up .venv if it must. ARGS is passed on, as in `make serve ARGS="--port 8080"`.

# The range of requires-python in pyproject.toml.
IS_SUPPORTED := -c 'import sys; sys.exit(not (3, 11) <= sys.version_info[:2] < (3, 14))' 2>/dev/null
PYTHON ?= $(shell for one in python3.11 python3.12 python3.13 python3 python; do \
	$$one $(IS_SUPPORTED) && echo $$one && break; done)
BIN := $(CURDIR)/.venv/bin
INSTALLED := .venv/installed

.PHONY: demo refresh backfill serve docs test lint bench score seeds lock

demo: $(INSTALLED)
	@"$(BIN)/gridledger" --db data/demo.duckdb demo

refresh: $(INSTALLED)
	@"$(BIN)/gridledger" refresh $(ARGS)

backfill: $(INSTALLED)
	@test -n "$(START)" || { echo "Give the first day: make backfill START=2019-01-01" >&2; exit 2; }
	@"$(BIN)/gridledger" backfill --start "$(START)" $(if $(END),--end "$(END)") $(ARGS)

serve: $(INSTALLED)
	@"$(BIN)/gridledger" serve $(ARGS)

# The site takes its column types from an empty warehouse of its own.
docs: export GRIDLEDGER_DB = $(CURDIR)/data/lineage/empty.duckdb
docs: $(INSTALLED)
	"$(BIN)/gridledger" build
	cd dbt_project && "$(BIN)/dbt" --quiet docs generate --static
	@echo "Open dbt_project/target/static_index.html"

# The processes fill the cores, and a second thread in each would only wait.
test: export GRIDLEDGER_THREADS = 1
test: $(INSTALLED)
	"$(BIN)/pytest" --numprocesses 3 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: export GRIDLEDGER_DB = $(CURDIR)/data/lineage/empty.duckdb
lint: $(INSTALLED)
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy"
	"$(BIN)/lint-imports" --no-cache
	"$(BIN)/sqlfluff" lint --processes 2 dbt_project/models dbt_project/tests

bench: $(INSTALLED)
	"$(BIN)/python" -m benchmarks $(ARGS)

score: $(INSTALLED)
	"$(BIN)/python" -m benchmarks.score $(ARGS)

seeds: $(INSTALLED)
	"$(BIN)/python" -m warehouse.seeding "$(or $(FROM),../shared/data)"

lock: $(INSTALLED)
	"$(BIN)/uv" pip compile --quiet --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.lock pyproject.toml

# uv is quicker, but only pip knows a mirror that is set in pip's own settings.
# Compiled bytecode saves three seconds at each start of dbt.
$(INSTALLED): pyproject.toml requirements.lock
	@if ! { test -x "$(BIN)/pip" && "$(BIN)/python" $(IS_SUPPORTED); }; then \
		"$(PYTHON)" $(IS_SUPPORTED) || { \
			echo "gridledger needs Python 3.11, 3.12 or 3.13. Install one, or name it: make PYTHON=/path/to/python3.13" >&2; \
			exit 2; }; \
		"$(PYTHON)" -m venv --clear .venv; \
	fi
	@echo "Setting up .venv"
	@"$(BIN)/python" -m pip install --quiet --disable-pip-version-check --constraint requirements.lock uv
	@"$(BIN)/uv" pip install --quiet --python "$(BIN)/python" --compile-bytecode \
		--requirement requirements.lock --editable . \
		|| "$(BIN)/python" -m pip install --quiet --requirement requirements.lock --editable .
	@touch $@
