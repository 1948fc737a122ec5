# Each target sets up what it needs in .venv.
PYTHON ?= python3
VENV ?= .venv

.PHONY: demo test lint en-us

demo: $(VENV)/.base
	$(VENV)/bin/synthrec demo

test: $(VENV)/.dev
	$(VENV)/bin/python -m pytest

lint: $(VENV)/.dev
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

# Rebuilds the shipped library from the corpora of docs/accuracy.md.
en-us: $(VENV)/.base
	$(VENV)/bin/synthrec library fit $(foreach set,an4 read words,"$(SYNTHREC_CORPORA)/fit-$(set).tsv") \
		--from en-us-rules -o phoneme_library/en-us --force \
		--credit "Fitted on parts of the CMU Census database AN4 (Carnegie Mellon University, 1991), \
	LibriSpeech (Panayotov, Chen, Povey and Khudanpur, 2015; CC BY 4.0) and Speech Commands (Warden, 2018; CC BY 4.0)."

$(VENV)/.base: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev: $(VENV)/.base
	$(VENV)/bin/python -m pip install --quiet --editable ".[dev]"
	touch $@
