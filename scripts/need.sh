#!/bin/sh
# Usage: scripts/need.sh GROUP...
# Installs the missing packages of the groups through apt, or, where there is no apt, says what to install.
set -eu

# Group, Debian package, and a command that succeeds when the package is there.
packages() {
    cat <<'TABLE'
build     cmake              command -v cmake
build     libc6-dev          echo '#include <stdio.h>' | ${CC:-cc} -E -
test      pkg-config         command -v pkg-config
test      check              pkg-config --exists check
test      python3            python3 -c 'import unittest'
format    clang-format       command -v clang-format
lint      gcc                command -v gcc
lint      g++                command -v g++
lint      clang              command -v clang
lint      clang-tidy         command -v clang-tidy
lint      cppcheck           command -v cppcheck
lint      shellcheck         command -v shellcheck
lint      flake8             command -v flake8
lint      mypy               command -v mypy
library   gcc                command -v gcc
library   binutils           command -v nm
library   perl-base          command -v perl
docs      doxygen            command -v doxygen
docs      python3            python3 -c 'import xml.etree'
oracles   tshark             command -v tshark
oracles   g++                command -v g++
oracles   libboost-dev       echo '#include <boost/crc.hpp>' | g++ -x c++ -E -
modbus    libmodbus-dev      pkg-config --exists libmodbus
modbus    mbpoll             command -v mbpoll
arm       gcc-arm-none-eabi  command -v arm-none-eabi-gcc
arm       libnewlib-arm-none-eabi echo '#include <stdio.h>' | arm-none-eabi-gcc -E -
arm       qemu-system-arm    command -v qemu-system-arm
arm       python3            python3 -c 'import difflib'
targets   gcc-powerpc-linux-gnu command -v powerpc-linux-gnu-gcc
targets   libc6-dev-powerpc-cross test -e /usr/powerpc-linux-gnu/lib/libc.a
targets   qemu-user          command -v qemu-ppc
targets   gcc-avr            command -v avr-gcc
targets   avr-libc           echo '#include <avr/sleep.h>' | avr-gcc -mmcu=atmega1284p -E -
targets   simavr             command -v simavr
targets   gcc-riscv64-unknown-elf command -v riscv64-unknown-elf-gcc
coverage  gcovr              command -v gcovr
fuzz      clang              command -v clang
fuzz      libclang-rt-dev    ls "$(clang --print-runtime-dir)"/libclang_rt.fuzzer*
bench     valgrind           command -v valgrind
ci        git                command -v git
ci        make               command -v make
TABLE
}

missing_in() {
    packages | while read -r group package probe; do
        if [ "$group" = "$1" ] && ! sh -c "$probe" </dev/null >/dev/null 2>&1; then
            printf ' %s' "$package"
        fi
    done
}

give_up() {
    echo "Please install these packages (Debian's names), then try again:$missing" >&2
    exit 1
}

apt_get() {
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 "$@" </dev/null
}

missing=
for wanted in "$@"; do
    if ! packages | grep -q "^$wanted "; then
        echo "$0: there is no group '$wanted'" >&2
        exit 2
    fi
    missing=$missing$(missing_in "$wanted")
done
[ -n "$missing" ] || exit 0

command -v apt-get >/dev/null || give_up
as_root=
if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || give_up
    as_root=sudo
fi

echo "Installing what is missing with ${as_root:+sudo }apt-get:$missing"
# One unreachable source fails the update, though the others may hold all that is needed.
apt_get update || echo "apt-get update failed; trying with the package lists at hand" >&2
# shellcheck disable=SC2086 # The list is split into words on purpose.
apt_get install --no-install-recommends $missing >/dev/null || give_up
echo "Installed:$missing"
