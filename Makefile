PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

# Or each process that the demo or a test starts parses the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test kernels lint constraints translations screenshots

demo: .venv/.installed
	@$(BIN)/evenshift serve --demo --port $(PORT)

test: kernels
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile --no-loadscope-reorder $(ARGS)

# Once, or each of the tests' workers and servers would compile the solver for itself.
kernels: .venv/.installed-test
	$(BIN)/python -c 'import solver; solver.warm_up()'

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/mypy
	$(BIN)/lint-imports

# After a change to a text or its translation. Lists what is still to translate.
translations: .venv/.installed-test
	$(BIN)/python -m tools.catalogue

# Remakes the pictures of the manual from a fresh demo.
screenshots: .venv/.installed-test .venv/.installed-screenshots
	$(BIN)/python -m docs.screenshots $(ARGS)

# After a change to the dependencies in pyproject.toml. Keeps the versions that are pinned already.
constraints:
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && \
	$(PYTHON) -m venv "$$folder" && \
	"$$folder/bin/pip" install $(PIP_OPTIONS) --editable '.[test,lint]' && \
	"$$folder/bin/pip" freeze --exclude-editable > "$$folder/pins" && \
	cp "$$folder/pins" constraints.txt

PIP_OPTIONS := --quiet --disable-pip-version-check --constraint constraints.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Evenshift needs Python 3.11 or later. Name one: make PYTHON=python3.12"; exit 2; }
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing into .venv. This takes a minute, once."
	@$(BIN)/pip install $(PIP_OPTIONS) --editable .
	@touch $@

.venv/.installed-%: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install $(PIP_OPTIONS) --editable '.[$*]'
	@touch $@ .venv/.installed
