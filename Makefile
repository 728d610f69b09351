# Every target builds in the release profile, so HiGHS is compiled once.
CARGO = scripts/with-tools build -- cargo

.PHONY: verify test lint bench

verify:
	@$(CARGO) run --release --locked -- verify

test:
	$(CARGO) test --release --locked

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --release --locked --no-deps --document-private-items --lib
	scripts/with-tools shellcheck -- shellcheck .ci/run scripts/with-tools

bench:
	$(CARGO) bench --locked --bench goals
