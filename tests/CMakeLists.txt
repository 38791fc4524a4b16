# MODULE/test_NAME.c      a Check program, target and test MODULE_NAME
# MODULE/test_*_vectors.c the same, skipped without DPF_REFERENCE_DIR
# MODULE/test_NAME.py     a unittest script, test MODULE_NAME_py
# MODULE/tool_NAME.c      bin/tool_NAME, a plain program for those scripts
# support/, reference/    linked into all of them
#
# Tests with the label sweep are too slow for the builds with sanitizers or counters.

find_package(PkgConfig REQUIRED)
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check>=0.13)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(skipped 77)

dpf_glob(support_sources support/*.c reference/*.c)
add_library(dpf_test_support STATIC ${support_sources})
target_include_directories(dpf_test_support PUBLIC . ../src)
target_link_libraries(dpf_test_support PUBLIC dpf_example_support PkgConfig::CHECK)
dpf_configure_target(dpf_test_support)
set_source_files_properties(support/suite.c PROPERTIES COMPILE_DEFINITIONS "DPF_REFERENCE_DIR=\"${DPF_REFERENCE_DIR}\"")

if(DPF_TEST_WIDE_OCTET)
    add_library(dpf_test_rubbish OBJECT rubbish.c)
    target_link_libraries(dpf_test_rubbish PRIVATE driveprofile)
    target_sources(dpf_test_support INTERFACE $<TARGET_OBJECTS:dpf_test_rubbish>)
    file(STRINGS rubbish.c wrapped REGEX "^WRAP")
    list(TRANSFORM wrapped REPLACE "^.*, (dpf_[a-z0-9_]+),$" "LINKER:--wrap=\\1")
    target_link_options(dpf_test_support INTERFACE ${wrapped})
endif()

function(dpf_test_name result source)
    file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}" "${source}")
    string(REGEX REPLACE "^(.+)/test_(.+)\\.[a-z]+$" "\\1_\\2" name "${path}")
    set(${result} ${name} PARENT_SCOPE)
endfunction()

function(dpf_add_test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE ${skipped} TIMEOUT 600)
    if(name MATCHES "_(exhaustive|properties|diagrams_py|everywhere_py)$")
        set_tests_properties(${name} PROPERTIES LABELS sweep COST 100)
    endif()
endfunction()

dpf_glob(test_sources */test_*.c)
foreach(source IN LISTS test_sources)
    dpf_test_name(name "${source}")
    dpf_add_program(${name} dpf_test_support "${source}")
    if(name MATCHES "_vectors$")
        target_compile_definitions(${name} PRIVATE SUITE_NEEDS_REFERENCE=true)
    endif()
    dpf_add_test(${name} ${name})
endforeach()

dpf_glob(tool_sources */tool_*.c)
foreach(source IN LISTS tool_sources)
    get_filename_component(name "${source}" NAME_WE)
    dpf_add_program(${name} dpf_test_support "${source}")
endforeach()

set(script_environment
    "DPF=${PROJECT_BINARY_DIR}/bin/dpf"
    "DPF_BIN_DIR=${PROJECT_BINARY_DIR}/bin"
    "DPF_REFERENCE_DIR=${DPF_REFERENCE_DIR}")
dpf_glob(test_scripts */test_*.py)
foreach(script IN LISTS test_scripts)
    dpf_test_name(name "${script}")
    dpf_add_test(${name}_py "${Python3_EXECUTABLE}" -B "${script}")
    set_tests_properties(${name}_py PROPERTIES ENVIRONMENT "${script_environment}")
endforeach()

dpf_glob(example_sources "${PROJECT_SOURCE_DIR}/examples/*.c")
foreach(source IN LISTS example_sources)
    get_filename_component(name "${source}" NAME_WE)
    dpf_add_test(example_${name} ${name})
endforeach()
