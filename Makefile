# Short cuts for CMake and scripts/. Each installs the tools it misses, and says so.
#
#   make test DPF_REFERENCE_DIR=FOLDER    also run the tests that read FOLDER/vectors/
#   make test PRESET=sanitize             use another preset of CMakePresets.json
#   make lint FILES="src/core/ramp.c"     check only these files; format takes FILES too

PRESET ?= default
BUILD ?= build/$(PRESET)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
CMAKE_ARGS ?=
DPF_REFERENCE_DIR ?=
FILES ?=

MAKEFLAGS += --no-print-directory
reference_dir = $(if $(filter-out /%,$(firstword $(DPF_REFERENCE_DIR))),$(CURDIR)/)$(DPF_REFERENCE_DIR)

.PHONY: all configure test demo lint format docs targets bench amalgamation clean
.NOTPARALLEL:

all: configure
	cmake --build "$(BUILD)" --parallel $(JOBS)

configure:
	@scripts/need.sh build $(if $(filter library-only,$(PRESET)),,test)
	cmake --preset $(PRESET) -B "$(BUILD)" --log-level=WARNING -DDPF_REFERENCE_DIR="$(reference_dir)" $(CMAKE_ARGS)

test: all
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error

demo: configure
	cmake --build "$(BUILD)" --parallel $(JOBS) --target demo
	"$(BUILD)/bin/demo"

lint:
	@scripts/need.sh test format lint modbus
	scripts/lint.sh $(FILES)

format:
	@scripts/need.sh format
	scripts/lint.sh --format $(FILES)

docs:
	@scripts/need.sh docs
	@rm -rf "$(BUILD)/docs" && mkdir -p "$(BUILD)/docs"
	DPF_DOCS_DIR="$(BUILD)/docs" doxygen Doxyfile
	scripts/check_enum_docs.py "$(BUILD)/docs/xml"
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
