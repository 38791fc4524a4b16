cmake_minimum_required(VERSION 3.16)
project(driveprofile VERSION 0.1.0 DESCRIPTION "Fieldbus drive profiles in portable C99" LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" dpf_top_level)
option(DPF_BUILD_TESTS "Build the tests (needs Check, pkg-config and Python 3)" ${dpf_top_level})
option(DPF_BUILD_EXAMPLES "Build the examples and the dpf program" ${dpf_top_level})
option(DPF_INSTALL "Add the rules for cmake --install" ${dpf_top_level})
option(DPF_WERROR "Treat compiler warnings as errors" OFF)
option(DPF_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(DPF_COVERAGE "Build the library unoptimised, with the counters of gcov" OFF)
option(DPF_TEST_WIDE_OCTET "Give dpf_octet 16 bits, as on TI C2000, for the tests" OFF)
set(DPF_REFERENCE_DIR "" CACHE PATH "Folder that holds vectors/; without it the tests that read them are skipped")

include(GNUInstallDirs)
include(cmake/Targets.cmake)

dpf_glob(library_sources src/*/*.c)
add_library(driveprofile STATIC ${library_sources})
add_library(driveprofile::driveprofile ALIAS driveprofile)
target_include_directories(driveprofile
    PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
    PRIVATE src)
dpf_configure_target(driveprofile)
if(DPF_TEST_WIDE_OCTET)
    target_compile_definitions(driveprofile PUBLIC DPF_TEST_WIDE_OCTET)
endif()
if(DPF_COVERAGE)
    target_compile_options(driveprofile PRIVATE -O0 --coverage)
    target_link_options(driveprofile PUBLIC --coverage)
endif()
# With a section per function, the firmware's linker drops whatever it does not call.
dpf_add_supported_flags(driveprofile -Wconversion -ffunction-sections -fdata-sections)

# The tests drive the examples' virtual motor and the dpf program.
if(DPF_BUILD_EXAMPLES OR DPF_BUILD_TESTS)
    add_subdirectory(examples)
endif()
if(DPF_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(DPF_INSTALL)
    include(cmake/Install.cmake)
endif()
