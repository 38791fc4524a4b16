#!/usr/bin/env bash
# Takes the library into a user's build in every way that the README offers, outside the checkout, and starts a drive.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
jobs=$(getconf _NPROCESSORS_ONLN)
cp -r "$root/tests/consumer" consumer

quietly() {
    "$@" >log 2>&1 || {
        cat log >&2
        echo "check-packaging: FAILED: $*" >&2
        exit 1
    }
}

# consume NAME CMAKE_OPTION builds and runs the consumer, as C and as C++.
consume() {
    quietly cmake -S consumer -B "$1" "$2"
    quietly cmake --build "$1" --parallel "$jobs"
    quietly "$1/start_c"
    quietly "$1/start_cpp"
    echo "check-packaging: $1"
}

consume_with_pkg_config() {
    local flags
    read -ra flags <<<"$(PKG_CONFIG_PATH=$2/lib/pkgconfig pkg-config --cflags --libs driveprofile)"
    quietly cc consumer/start.c "${flags[@]}" -o "$1"
    quietly "./$1"
    echo "check-packaging: $1"
}

quietly cmake -S "$root" -B library -DDPF_BUILD_TESTS=OFF -DCMAKE_INSTALL_LIBDIR=lib
quietly cmake --build library --target dpf --parallel "$jobs"
quietly cmake --install library --prefix installed
consume find_package "-DCMAKE_PREFIX_PATH=$scratch/installed"
consume_with_pkg_config pkg_config installed
[[ $(installed/bin/dpf --version) == *"$(pkg-config --modversion installed/lib/pkgconfig/driveprofile.pc)" ]]

quietly cpack --config library/CPackConfig.cmake -B archive
mkdir unpacked
tar -xzf archive/driveprofile-*.tar.gz -C unpacked --strip-components=1
rm -r installed library
consume cpack_archive "-DCMAKE_PREFIX_PATH=$scratch/unpacked"
consume_with_pkg_config cpack_archive_pkg_config unpacked

consume add_subdirectory "-DFROM_FOLDER=$root"

# A new user, with an empty folder and the README.
readme_block() {
    awk -v fence="\`\`\`$1" '$0 == fence { on = 1; next } on && /^```/ { exit } on' "$root/README.md"
}
mkdir newcomer
ln -s "$root" newcomer/driveprofile
readme_block c >newcomer/firmware.c
readme_block cmake >newcomer/CMakeLists.txt
(cd newcomer && quietly cmake -B out && quietly cmake --build out --parallel "$jobs")
quietly grep -F "prints \`$(newcomer/out/firmware)\`" "$root/README.md"
echo "check-packaging: readme"

# A repository of the files as they are now, committed or not.
mkdir repository
cp -r "$root"/{CMakeLists.txt,cmake,include,src} repository
quietly git -C repository init --initial-branch=main
quietly git -C repository add .
quietly git -C repository -c user.name=consumer -c user.email=consumer@example.invalid commit -m library
consume fetch_content "-DFROM_GIT=file://$scratch/repository"

"$root/scripts/amalgamate.py" pair
quietly cc -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Werror -c pair/driveprofile.c
for compiler in "cc -std=c99" "c++ -std=c++11 -x c++"; do
    # shellcheck disable=SC2086 # The compiler and its options are split into words on purpose.
    quietly $compiler -DAMALGAMATED -Ipair consumer/start.c -x none driveprofile.o -o amalgamated
    quietly ./amalgamated
done
echo "check-packaging: amalgamated"
echo "check-packaging: passed"
