# Every target builds in the release profile, so HiGHS is compiled once.
CARGO = scripts/with-tools build -- cargo
PYTHON_TOOLS = target/python-tools
NEWEST_PYTHON = target/newest-python

# The libraries whose models and data the package reads, and the tools that build and check it.
PYTHON_PACKAGES = gurobipy==14.0.0 highspy==1.16.1 pulp==3.3.2 pyomo==6.11.0 pyscipopt==6.3.0 \
	ortools==9.15.6755 networkx pandas scipy sympy \
	hypothesis==6.177.1 maturin==1.16.0 mypy==2.5.0 pytest==9.2.0 ruff==0.17.8
NEWEST_PACKAGES = gurobipy highspy 'pulp>=4' pyomo pyscipopt networkx pandas scipy sympy hypothesis mypy pytest

.PHONY: verify install wheel test test-rust test-python test-newest-python test-with-all-tools test-without-highs lint bench

verify:
	@$(CARGO) run --release --locked -- verify

install:
	$(CARGO) install --locked --path .

# It is installed among the tools, where the tests and the benchmark use it.
wheel: $(PYTHON_TOOLS)/installed
	rm -rf target/wheels
	MATURIN_NO_MISSING_BUILD_BACKEND_WARNING=1 \
		scripts/with-tools build -- $(PYTHON_TOOLS)/bin/maturin build --release --out target/wheels
	$(PYTHON_TOOLS)/bin/pip install --quiet --no-deps --force-reinstall target/wheels/*.whl

test: test-rust test-python

test-rust:
	scripts/with-tools build python -- cargo test --release --locked

test-python: wheel
	$(PYTHON_TOOLS)/bin/pytest --quiet -p no:cacheprovider

# The same wheel on the newest Python, with the newest release of each library. OR-Tools comes late to a
# new Python, and its tests are skipped until then.
test-newest-python: wheel
	scripts/newest-python $(NEWEST_PYTHON) $(NEWEST_PACKAGES)
	$(NEWEST_PYTHON)/bin/pip install --quiet --only-binary :all: ortools || echo "going on without OR-Tools"
	$(NEWEST_PYTHON)/bin/pip install --quiet --no-deps target/wheels/*.whl
	$(NEWEST_PYTHON)/bin/pytest --quiet -p no:cacheprovider

# Tests that need a browser, GLPK or SCIP are skipped where those are missing. This installs them.
test-with-all-tools: $(PYTHON_TOOLS)/installed
	FACETRY_REQUIRE_BROWSER=1 FACETRY_REQUIRE_SOLVERS=1 FACETRY_PYTHON=$(PYTHON_TOOLS)/bin/python \
		scripts/with-tools browser glpk -- $(MAKE) test

test-without-highs:
	scripts/with-tools python -- cargo test --release --locked --no-default-features --target-dir target/without-highs

lint: $(PYTHON_TOOLS)/installed
	$(CARGO) fmt --check
	$(CARGO) clippy --release --locked --all-targets --features python -- -D warnings
	$(CARGO) clippy --release --locked --all-targets --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --release --locked --no-deps --document-private-items --lib --features python
	scripts/with-tools shellcheck -- shellcheck .ci/run scripts/*
	$(PYTHON_TOOLS)/bin/ruff check --no-cache
	$(PYTHON_TOOLS)/bin/ruff format --no-cache --check
	$(PYTHON_TOOLS)/bin/mypy --cache-dir $(PYTHON_TOOLS)/cache

$(PYTHON_TOOLS)/installed: Makefile
	scripts/with-tools python venv -- python3 -m venv $(PYTHON_TOOLS)
	$(PYTHON_TOOLS)/bin/pip install --quiet $(PYTHON_PACKAGES)
	touch $@

bench: wheel
	scripts/with-tools build peers -- cargo bench --locked --bench peers --bench goals --bench models
	$(PYTHON_TOOLS)/bin/python benches/rows_from_python.py target/release/facetry
