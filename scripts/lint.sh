#!/usr/bin/env bash
# Usage: scripts/lint.sh [--format] [FILE|FOLDER]...
# Runs every linter over the given paths, or over the whole project, and needs no build folder.
# With --format it only rewrites the C files in the project's style.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd -P)
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
strict=(-Wall -Wextra -Wpedantic -Wconversion -Werror)
failed=()

format_only=false
if [[ ${1:-} == --format ]]; then
    format_only=true
    shift
fi

paths=()
for path in "$@"; do
    paths+=("$(realpath -e --relative-to="$root" "$path")")
done
cd "$root"
if ((${#paths[@]} == 0)); then
    paths=(include src examples tests scripts .ci)
fi
listing=$(find "${paths[@]}" -type f -not -path './build/*' -not -path './.git/*' | sed 's|^\./||' | sort -u)

# check LABEL PATTERN COMMAND... gives the command the files that match the pattern, if there are any.
check() {
    local label=$1 pattern=$2 files
    shift 2
    mapfile -t files < <(grep -P "$pattern" <<<"$listing")
    if ((${#files[@]} > 0)); then
        echo "lint: $label (${#files[@]})"
        "$@" "${files[@]}" || failed+=("$label")
    fi
}

# each COMMAND... -- FILE... runs the command once per file, in parallel, with the file in place of {}.
each() {
    local command=()
    while [[ $1 != -- ]]; do
        command+=("$1")
        shift
    done
    shift
    printf '%s\0' "$@" | xargs -0 -P "$jobs" -I '{}' "${command[@]}"
}

tidy() {
    local check_flags
    read -ra check_flags <<<"$(pkg-config --cflags-only-I check)"
    # Without carets, clang does not print its count of the warnings hidden in system headers.
    printf '%s\0' "$@" | xargs -0 -P "$jobs" -I '{}' clang-tidy --quiet '{}' -- -std=c99 -Wall -Wextra -Wpedantic \
        -fno-caret-diagnostics -Iinclude -Isrc -Itests -Iexamples/support "${check_flags[@]}"
}

# Optimised, because gcc finds uninitialised values and overruns only then.
compile_freestanding() {
    each "$1" -std=c99 -ffreestanding -O2 "${strict[@]}" -Iinclude -Isrc -S -o /dev/null '{}' -- "${@:2}"
}

# Included twice, to try the guard. The declaration is for headers of macros alone: C forbids an empty file.
compile_header() {
    each "$1" -x "$2" -std="$3" "${strict[@]}" -Iinclude -fsyntax-only -include '{}' -include '{}' \
        "$scratch/unit.c" -- "${@:4}"
}

# Doxygen passes over a header without @file in silence, undocumented names and all.
has_file_comment() {
    ! grep -LE '[@\\]file\b' "$@" | sed 's/$/: no @file comment/' | grep .
}

if $format_only; then
    check "clang-format -i" '\.[ch]$' clang-format -i
else
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    echo 'extern int not_empty;' >"$scratch/unit.c"

    check clang-format '\.[ch]$' clang-format --dry-run --Werror
    check gcc '^src/.*\.c$' compile_freestanding gcc
    check clang '^src/.*\.c$' compile_freestanding clang
    check "headers as C99" '^include/.*\.h$' compile_header gcc c c99
    check "headers as C++" '^include/.*\.h$' compile_header g++ c++ c++11
    check "@file comments" '^include/.*\.h$' has_file_comment
    check cppcheck '^src/.*\.c$' cppcheck --quiet --std=c99 --enable=warning,style,performance,portability \
        --inline-suppr --error-exitcode=1 --template=gcc -j "$jobs" -Iinclude -Isrc
    check clang-tidy '\.c$' tidy
    check shellcheck '\.sh$|^\.ci/run$' shellcheck
    check flake8 '\.py$' flake8 --max-line-length=120
    check mypy '^(?!tests/).*\.py$' mypy --strict --cache-dir="$scratch/mypy"
fi

if ((${#failed[@]} > 0)); then
    printf 'lint: FAILED: %s\n' "${failed[@]}" >&2
    exit 1
fi
echo "lint: passed"
