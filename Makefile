PYTHON ?= python3
GOLANGCI_LINT_VERSION := v2.13.2

VENV := build/venv/bin
CLINGO := build/clingo/include/clingo.h
WAREHOUSE := encodings/warehouse
# This path may have spaces, so it cannot be a target.
LINTER_DIR := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/delingo/tools/golangci-lint-$(GOLANGCI_LINT_VERSION)

.PHONY: build native library demo dist test test-slurm bench bench-public bench-dfa bench-logs bench-prove lint clean

# A named prefix replaces the one that an earlier run chose.
ifneq ($(CLINGO_PREFIX),)
.PHONY: $(CLINGO)
endif

build: native $(VENV)/installed library build/bin/clingo

# Go knows best what is out of date, so this always runs.
native: $(CLINGO)
	go build -o build/bin/delingo ./cmd/delingo

# The library binds to the clingo that Python has loaded, so it needs no libclingo and no C++.
library: $(VENV)/delingo
	$(VENV)/python scripts/build_library.py

demo: library
	$(VENV)/delingo solve $(WAREHOUSE)/incmode.lp $(WAREHOUSE)/layouts/two-robots.lp $(WAREHOUSE)/phi2.lp \
		> build/demo.txt; status=$$?; test $$status = 10 -o $$status = 30
	@grep -o 'occurs([^ ]*' build/demo.txt | awk -F, '{ print $$NF + 0, $$0 }' | sort -n | cut -d' ' -f2
	@sed -n '/SATISFIABLE/,$$p' build/demo.txt
	$(VENV)/delingo asprilo render build/demo.txt --constraint $(WAREHOUSE)/phi2.lp -o build/demo.html

# The wheel is built from the sdist, which shows that the sdist is whole.
dist: $(VENV)/installed
	rm -rf dist
	$(VENV)/python -m build --outdir dist

test: build
	@command -v mona >/dev/null || echo "MONA is not installed, so its tests are skipped (on Debian: apt-get install mona)."
	go test -race ./...
	$(VENV)/pytest

# Needs Slurm and munge installed, but neither configured nor running.
test-slurm: $(CLINGO)
	scripts/with_slurm.sh go test -count=1 -run Slurm -v ./internal/harness/sweep

# Every spec runs afresh. One that fails, or whose engines disagree, does not stop the others.
SPECS ?= $(wildcard benchmarks/targets/*.toml)
bench: build $(if $(filter file,$(origin SPECS)),bench-dfa bench-logs bench-prove)
	@status=0; for spec in $(SPECS); do \
		results=build/bench/$$(basename $$spec .toml).jsonl; \
		build/bin/delingo sweep $$spec --fresh --output $$results; \
		case $$? in 0|2) build/bin/delingo report $$results || status=1; echo;; 1) exit 1;; *) status=1;; esac; \
	done; exit $$status

# Other people's encodings, from the checkouts in the folder PUBLIC.
bench-public: build
	@test -d "$(PUBLIC)" || { echo "error: give PUBLIC=FOLDER, as docs/benchmarks.md describes" >&2; exit 1; }
	test -d "$(PUBLIC)/pddl3" || $(PYTHON) benchmarks/pddl.py "$(PUBLIC)"
	ln -sfn "$$(cd "$(PUBLIC)" && pwd)" build/public
	$(MAKE) bench SPECS="$(wildcard benchmarks/public/*.toml)"
	$(PYTHON) benchmarks/public.py build/public --count 5 --seed 5

# Ours beside MONA's on generated formulas. It fails if they disagree.
bench-dfa: native
	$(PYTHON) benchmarks/dfa.py

# check on a log of a million events. It fails if it misses a target.
bench-logs: native
	$(PYTHON) benchmarks/logs.py

# Three proofs and a long counterexample. It fails on a wrong verdict.
bench-prove: native
	go test ./internal/question/prove -run '^$$' -bench Prove -benchtime 1x

lint: $(CLINGO) $(VENV)/installed
	test -x "$(LINTER_DIR)/golangci-lint" || GOBIN="$(LINTER_DIR)" \
		go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	"$(LINTER_DIR)/golangci-lint" run
	$(VENV)/ruff check
	$(VENV)/ruff format --check
	$(VENV)/mypy

clean:
	rm -rf build dist pyshim/delingo/libdelingo.so

$(CLINGO):
	$(PYTHON) scripts/setup_clingo.py library

# An environment with just what running delingo needs. The path in delingo.pth is
# relative, as Python fails to start if its locale cannot decode that file.
$(VENV)/delingo:
	$(PYTHON) -m venv build/venv
	$(VENV)/pip install --quiet --disable-pip-version-check --constraint requirements-dev.txt clingo
	echo ../../../../../pyshim > "$$($(VENV)/python -c 'import site; print(site.getsitepackages()[0])')/delingo.pth"
	printf '#!/bin/sh\nexec "$$(dirname "$$(readlink -f "$$0")")/python" -m delingo "$$@"\n' > $@
	chmod +x $@

$(VENV)/installed: requirements-dev.txt | $(VENV)/delingo
	$(VENV)/pip install --quiet -r requirements-dev.txt
	touch $@

build/bin/clingo: $(CLINGO) $(VENV)/installed scripts/setup_clingo.py
	$(PYTHON) scripts/setup_clingo.py program
