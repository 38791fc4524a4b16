#!/usr/bin/env bash
# Plants each violation in a copy of the library, and expects check-library.sh to fail and name it.
set -euo pipefail

cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
copy=$scratch/copy
status=0

# plant FILE CODE checks a copy with that file added. The copy holds four files of core, to stay quick.
plant() {
    rm -rf "$copy"
    mkdir -p "$copy"/src/{core,profidrive,abbdrives} "$copy/include/driveprofile" "$copy/${1%/*}"
    cp include/driveprofile/{core,octets}.h "$copy/include/driveprofile"
    cp src/core/arithmetic.[ch] "$copy/src/core"
    touch "$copy"/include/driveprofile/{profidrive,abb,safety}_planted.h "$copy/src/abbdrives/private.h"
    printf '%b\n' "$2" >"$copy/$1"
    scripts/check-library.sh "$copy" >"$scratch/output" 2>&1
}

fail() {
    echo "check-library-selftest: $1" >&2
    cat "$scratch/output" >&2
    status=1
}

refuses() {
    if plant "$1" "$2" || ! grep -q "^$1:.*$3" "$scratch/output"; then
        fail "no '$3' for $1: $2"
    fi
}

accepts() {
    plant "$1" "$2" || fail "wrongly refused $1: $2"
}

source=src/core/planted.c
header=include/driveprofile/planted.h

accepts $source '/* A float,\n a uint8_t. */ const char *const names[] = {"double", "/*"}; // #include <stdio.h>
void *memset(void *, int, __SIZE_TYPE__); void wipe(void *p, unsigned n) { memset(p, 0, n); }
int count(unsigned long long x) { return __builtin_popcountll(x); }'
accepts src/abbdrives/planted.c '#include <driveprofile/profidrive_planted.h>\n#include "private.h"'
accepts src/axis/planted.c '#include <driveprofile/safety_planted.h>'

refuses $source 'int planted = 1;' 'writable data in .data'
refuses $source 'int next(void) { static int n; return n++; }' 'writable data in .bss'
refuses $source 'const char *names[] = {"a"};' 'writable data in .data'
refuses $source '#include <stdint.h>\nuint8_t get(void);' 'forbidden type uint8_t'
refuses $header '#include <stdint.h>\nint8_t get(void);' 'forbidden type int8_t'
refuses $source '/* a */ float get(void); /* b */' 'forbidden type float'
refuses $header '#define REAL double' 'forbidden type double'
refuses $source '#include <string.h>' 'forbidden header string.h'
refuses $header '# include "stdio.h"' 'forbidden header stdio.h'
refuses $source 'void abort(void); void stop(void) { abort(); }' 'undefined symbol abort'
refuses $source 'int *__errno_location(void); int get(void) { return *__errno_location(); }' 'undefined symbol __errno'
refuses $header '#include <driveprofile/profidrive_planted.h>' 'core may not include profidrive'
refuses src/profidrive/planted.c '#include "abbdrives/private.h"' 'profidrive may not include abbdrives'
refuses src/profidrive/planted.c '#include "../abbdrives/private.h"' 'profidrive may not include abbdrives'
refuses src/axis/planted.c '#include <driveprofile/abb_planted.h>' 'axis may not include abbdrives'
refuses src/stray/planted.c 'int get(void);' 'unknown module stray'

if ((status == 0)); then
    echo "check-library-selftest: passed"
fi
exit $status
