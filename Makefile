# Each target sets up what it needs in .venv.
PYTHON ?= python3
VENV ?= .venv

FIT = $(foreach set,an4 read words crowd books accented children world,"$(SYNTHREC_CORPORA)/fit-$(set).tsv") \
	$(foreach set,noise music,--noise "$(SYNTHREC_CORPORA)/fit-$(set).tsv") --from en-us --mode model --force

.PHONY: demo test lint model model-trial

demo: $(VENV)/.base
	$(VENV)/bin/synthrec demo

test: $(VENV)/.dev
	$(VENV)/bin/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder

lint: $(VENV)/.dev
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

# Rebuilds the shared model from the corpora of docs/accuracy.md. If it is interrupted, it goes on where it was.
model: $(VENV)/.base
	$(VENV)/bin/synthrec library fit $(FIT) -o build/model
	cp build/model/spreads.npz phoneme_library/model.npz

# The same on a tenth of the speech, for trying out a change: --library build/model-trial
model-trial: $(VENV)/.base
	$(VENV)/bin/synthrec library fit $(FIT) --sample 900 -o build/model-trial

$(VENV)/.base: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --editable ".[plot,server]"
	touch $@

$(VENV)/.dev: $(VENV)/.base
	$(VENV)/bin/python -m pip install --quiet --editable ".[dev]"
	touch $@
