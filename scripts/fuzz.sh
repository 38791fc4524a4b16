#!/usr/bin/env bash
# Usage: scripts/fuzz.sh BUILD_FOLDER SECONDS [TARGET]...
# Builds tests/fuzz/fuzz_TARGET.c with libFuzzer, ASan and UBSan, and runs the targets, all at the same time.
# With SECONDS = 0 it is a short seeded pass from an empty corpus. Longer runs keep their corpus in the folder.
# To repeat a failure: BUILD_FOLDER/fuzz_TARGET BUILD_FOLDER/TARGET-crash-...
set -euo pipefail

if (($# < 2)) || [[ ! $2 =~ ^(0|[1-9][0-9]*)$ ]]; then
    echo "Usage: $0 BUILD_FOLDER SECONDS [TARGET]..." >&2
    exit 2
fi
mkdir -p "$1"
build=$(cd "$1" && pwd -P)
seconds=$2
targets=("${@:3}")
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
cd "$(dirname "$0")/.."
if ((${#targets[@]} == 0)); then
    mapfile -t targets < <(basename -s .c tests/fuzz/fuzz_*.c | sed 's/^fuzz_//')
fi

sources=(src/*/*.c examples/dpf/{text,row,columns,cell,moment,trace,trace_header,word,output}.c)
make -s -j "$jobs" -f - "${targets[@]/#/$build/fuzz_}" <<MAKE
FLAGS := -std=c99 -O1 -gline-tables-only -Wall -Wextra -Werror -Iinclude -Isrc
FLAGS += -fsanitize=address,undefined -fno-sanitize-recover=all
OBJECTS := \$(patsubst %.c,$build/%.o,${sources[*]})
.SECONDARY:
$build/fuzz_%: $build/tests/fuzz/fuzz_%.o $build/library.a
	clang \$(FLAGS) -fsanitize=fuzzer \$^ -o \$@
$build/library.a: \$(OBJECTS)
	rm -f \$@ && ar qcs \$@ \$^
$build/%.o: %.c
	mkdir -p \$(@D) && clang \$(FLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c \$< -o \$@
$build/%.d: ;
-include \$(OBJECTS:.o=.d) \$(wildcard $build/tests/fuzz/*.d)
MAKE

pids=()
for target in "${targets[@]}"; do
    options=(-max_len=1024 -len_control=0 -timeout=60 -print_final_stats=1 "-artifact_prefix=$build/$target-")
    if ((seconds == 0)); then
        options+=(-seed=1 -runs=5000)
    else
        mkdir -p "$build/corpus/$target"
        options+=("-max_total_time=$seconds" "$build/corpus/$target")
    fi
    nice "$build/fuzz_$target" "${options[@]}" >"$build/$target.log" 2>&1 &
    pids+=($!)
done

status=0
for i in "${!targets[@]}"; do
    log=$build/${targets[i]}.log
    if wait "${pids[i]}"; then
        echo "fuzz: ${targets[i]}: $(grep '^Done ' "$log"), $(grep -o 'cov: [0-9]*' "$log" | tail -n 1)"
    else
        tail -n 60 "$log" >&2
        echo "fuzz: ${targets[i]}: FAILED, see $log" >&2
        status=1
    fi
done
exit $status
