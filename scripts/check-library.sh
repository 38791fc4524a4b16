#!/usr/bin/env bash
# Usage: scripts/check-library.sh [ROOT]
# Fails if src/ or include/ break a rule that keeps the library freestanding, portable and layered.
set -euo pipefail

cd "${1:-$(dirname "$0")/..}"
cc=${CC:-gcc}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# What each module may include besides itself.
declare -A stands_on=(
    [core]=""
    [profidrive]="core"
    [abbdrives]="core profidrive"
    [cia402]="core"
    [statemachine_kfu]="core cia402"
    [pkw]="core"
    [profisafe]="core"
    [axis]="core profisafe"
)

module_of() {
    case ${1#include/driveprofile/} in
    src/*/*) cut -d/ -f2 <<<"$1" ;;
    profidrive*.h | telegram.h) echo profidrive ;;
    abb*.h) echo abbdrives ;;
    cia402*.h) echo cia402 ;;
    kfu*.h | stoeber*.h) echo statemachine_kfu ;;
    pkw*.h | dpv1*.h) echo pkw ;;
    profisafe*.h | safety*.h) echo profisafe ;;
    axis*.h | motion*.h) echo axis ;;
    *) echo core ;;
    esac
}

# Prints a file without its comments, line for line. Literals are matched too, since one may hold "/*".
code_of() {
    perl -0777 -pe 's{("(?:\\.|[^"\\\n])*"|\x27(?:\\.|[^\x27\\\n])*\x27)|(/\*.*?\*/|//[^\n]*)}
                     {$1 // " " . "\n" x ($2 =~ tr/\n//)}gse' "$1"
}

check_types() {
    code_of "$1" | FILE=$1 perl -ne 's/"(?:\\.|[^"\\])*"|\x27(?:\\.|[^\x27\\])*\x27//g;
        print "$ENV{FILE}:$.: forbidden type $1\n" while /\b(u?int8_t|float|double)\b/g'
}

# Prints the library's own file that "#include $2" in the file $1 names, if there is one.
resolve() {
    local folder
    for folder in "${1%/*}" include src; do
        if [[ -f $folder/$2 ]]; then
            realpath --relative-to=. "$folder/$2" | grep -E '^(src|include)/' || true
            return
        fi
    done
}

check_includes() {
    local file=$1 module line header target other
    module=$(module_of "$file")
    if [[ ! -v stands_on[$module] ]]; then
        echo "$file: unknown module $module"
        return
    fi
    code_of "$file" | perl -ne 'print "$. $1\n" if /^\s*#\s*include\s*[<"]?([^>"\s]+)/' | while read -r line header; do
        case $header in stdint.h | stdbool.h | stddef.h | limits.h) continue ;; esac
        target=$(resolve "$file" "$header")
        other=$(module_of "$target")
        if [[ -z $target ]]; then
            echo "$file:$line: forbidden header $header"
        elif [[ " $module ${stands_on[$module]} " != *" $other "* ]]; then
            echo "$file:$line: layering: $module may not include $other ($header)"
        fi
    done
}

check_objects() {
    local out=$scratch/$1 source
    for source in src/*/*.c; do
        mkdir -p "$out/${source%/*}"
    done
    # Position-independent code would put const tables of pointers among the writable data.
    printf '%s\0' src/*/*.c | xargs -0 -P "$(getconf _NPROCESSORS_ONLN)" -I '{}' \
        "$cc" -std=c99 "-$1" -ffreestanding -fno-pic -fno-pie -fno-common -fno-stack-protector \
        -Iinclude -Isrc -c '{}' -o "$out/{}.o"

    for source in src/*/*.c; do
        size -A "$out/$source.o" |
            awk -v file="$source" '$1 ~ /^\.[st]?(data|bss)/ && $2 > 0 { print file ": writable data in " $1 }'
    done

    {
        printf '%s\n' memcpy memset memmove
        # The compiler's helpers are what its own run-time library defines.
        nm --quiet -g --defined-only -j "$("$cc" -print-libgcc-file-name)" "$out"/src/*/*.o
    } >"$out/allowed"
    (cd "$out" && nm -A -u src/*/*.o) | awk 'NR == FNR { allowed[$1]; next }
        !($NF in allowed) { sub(/\.o:$/, "", $1); print $1 ": undefined symbol " $NF }' "$out/allowed" -
}

report() {
    if [[ -s $scratch/findings ]]; then
        sort -u "$scratch/findings" >&2
        echo "check-library: FAILED" >&2
        exit 1
    fi
}

find include src -name '*.[ch]' | while read -r file; do
    check_types "$file"
    check_includes "$file"
done >"$scratch/findings"
report

# Unoptimised, nothing is dropped as unused; optimised, the compiler may add calls of its own.
for level in O0 Os; do
    check_objects $level
done >"$scratch/findings"
report
echo "check-library: passed"
