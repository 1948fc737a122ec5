# Each target sets up what it needs in .venv.
PYTHON ?= python3
VENV ?= .venv

FIT = $(foreach set,an4 read words crowd books accented children,"$(SYNTHREC_CORPORA)/fit-$(set).tsv") \
	--noise "$(SYNTHREC_CORPORA)/fit-noise.tsv" --from en-us-rules

.PHONY: demo test lint en-us en-us-trial

demo: $(VENV)/.base
	$(VENV)/bin/synthrec demo

test: $(VENV)/.dev
	$(VENV)/bin/python -m pytest -n 2 --dist loadfile

lint: $(VENV)/.dev
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

# Rebuilds the shipped library from the corpora of docs/accuracy.md.
en-us: $(VENV)/.base
	$(VENV)/bin/synthrec library fit $(FIT) -o build/en-us --force \
		--credit "Fitted on parts of the CMU Census database AN4 (Carnegie Mellon University, 1991), \
	LibriSpeech (Panayotov, Chen, Povey and Khudanpur, 2015; CC BY 4.0), Speech Commands (Warden, 2018; CC BY 4.0), \
	Mozilla Common Voice (CC0) and speechocean762 (Zhang and others, 2021), with noises from ESC-10 (Piczak, 2015; CC BY 3.0)."
	cp build/en-us/* phoneme_library/en-us/

# The same on a tenth of the speech, for trying out a change: --library build/en-us-trial
en-us-trial: $(VENV)/.base
	$(VENV)/bin/synthrec library fit $(FIT) --sample 600 -o build/en-us-trial --force

$(VENV)/.base: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --editable ".[plot,server]"
	touch $@

$(VENV)/.dev: $(VENV)/.base
	$(VENV)/bin/python -m pip install --quiet --editable ".[dev]"
	touch $@
