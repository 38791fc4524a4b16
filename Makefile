# Short cuts for CMake and scripts/. Each installs the tools it misses, and says so.
#
#   make test DPF_REFERENCE_DIR=FOLDER    also run the tests that read FOLDER/vectors/
#   make test PRESET=sanitize             use another preset of CMakePresets.json
#   make lint FILES="src/core/ramp.c"     check only these files; format takes FILES too
#   make fuzz FUZZ_SECONDS=300            fuzz for so long, not just a short seeded pass

PRESET ?= default
BUILD ?= build/$(PRESET)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
CMAKE_ARGS ?=
DPF_REFERENCE_DIR ?=
FILES ?=
CTEST_ARGS ?=
FUZZ_SECONDS ?= 0

MAKEFLAGS += --no-print-directory
reference_dir = $(if $(filter-out /%,$(firstword $(DPF_REFERENCE_DIR))),$(CURDIR)/)$(DPF_REFERENCE_DIR)

.PHONY: all configure test demo lint format misra coverage fuzz mutants docs targets bench amalgamation clean
.NOTPARALLEL:

all: configure
	cmake --build "$(BUILD)" --parallel $(JOBS)

configure:
	@scripts/need.sh build $(if $(filter library-only,$(PRESET)),,test)
	cmake --preset $(PRESET) -B "$(BUILD)" --log-level=WARNING -DDPF_REFERENCE_DIR="$(reference_dir)" $(CMAKE_ARGS)

test: all
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error $(CTEST_ARGS)

demo: configure
	cmake --build "$(BUILD)" --parallel $(JOBS) --target demo
	"$(BUILD)/bin/demo"

lint:
	@scripts/need.sh test format lint modbus
	scripts/lint.sh $(FILES)

format:
	@scripts/need.sh format
	scripts/lint.sh --format $(FILES)

misra:
	@scripts/need.sh lint
	python3 -B scripts/misra.py

# The sweeps are too slow with counters, and are left out.
coverage:
	@scripts/need.sh coverage
	@[ ! -d build/coverage ] || find build/coverage -name '*.gcda' -delete
	$(MAKE) test PRESET=coverage BUILD=build/coverage CTEST_ARGS="-LE sweep"
	gcovr --root . --filter src/ --branches --fail-under-branch 98 --print-summary -j $(JOBS) \
		--output build/coverage/branches.txt build/coverage

fuzz:
	@scripts/need.sh fuzz
	scripts/fuzz.sh "$(BUILD)/fuzz" $(FUZZ_SECONDS)

mutants:
	@scripts/need.sh build test
	python3 -B scripts/mutants.py "$(BUILD)/mutants" "$(reference_dir)"

docs:
	@scripts/need.sh docs
	@rm -rf "$(BUILD)/docs" && mkdir -p "$(BUILD)/docs"
	DPF_DOCS_DIR="$(BUILD)/docs" doxygen Doxyfile
	scripts/check_enum_docs.py "$(BUILD)/docs/xml"
	@mkdir "$(BUILD)/docs/html/examples" && cp examples/*.c "$(BUILD)/docs/html/examples"
	@echo "The manual is $(BUILD)/docs/html/index.html"

targets:
	@scripts/need.sh arm targets
	@python3 -B scripts/targets.py "$(BUILD)/targets"

bench:
	@scripts/need.sh arm oracles bench >&2
	@python3 -B scripts/bench.py "$(BUILD)/bench"

amalgamation:
	python3 scripts/amalgamate.py "$(BUILD)/amalgamation"

clean:
	rm -rf "$(BUILD)"
