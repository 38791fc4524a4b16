#!/usr/bin/env bash
# Builds a program that takes the library in with add_subdirectory, and fails if anything else is built or sought.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat >CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.16)
project(firmware C)
add_subdirectory("$root" driveprofile)
add_executable(firmware main.c)
target_link_libraries(firmware PRIVATE driveprofile::driveprofile)

get_directory_property(targets DIRECTORY "$root" BUILDSYSTEM_TARGETS)
get_directory_property(folders DIRECTORY "$root" SUBDIRECTORIES)
get_property(packages GLOBAL PROPERTY PACKAGES_FOUND)
get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
if(NOT targets STREQUAL "driveprofile" OR folders OR packages OR NOT languages STREQUAL "C")
    message(FATAL_ERROR "More than the library: \${targets} \${folders} \${packages} \${languages}")
endif()
CMAKE

for header in "$root"/include/driveprofile/*.h; do
    echo "#include <driveprofile/${header##*/}>"
done >main.c
echo 'int main(void) { return 0; }' >>main.c

cmake -S . -B build >/dev/null
cmake --build build --parallel "$(getconf _NPROCESSORS_ONLN)" >/dev/null
build/firmware
echo "check-subproject: passed"
