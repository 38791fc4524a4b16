# How every target of the project is declared and compiled.
include(CheckCCompilerFlag)

# Lists the matching files under the current folder; a new file is picked up by the next build.
function(dpf_glob result)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    set(${result} "${files}" PARENT_SCOPE)
endfunction()

# Adds those of the flags that the compiler knows, since vendors' embedded compilers know few.
function(dpf_add_supported_flags target)
    set(CMAKE_REQUIRED_QUIET ON)
    # A bare-metal toolchain cannot link a program without the firmware's start-up code.
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    foreach(flag IN LISTS ARGN)
        string(MAKE_C_IDENTIFIER "DPF_HAS${flag}" supported)
        check_c_compiler_flag(${flag} ${supported})
        if(${supported})
            target_compile_options(${target} PRIVATE ${flag})
        endif()
    endforeach()
endfunction()

function(dpf_configure_target target)
    set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
    dpf_add_supported_flags(${target} -Wall -Wextra -Wpedantic)
    if(DPF_WERROR)
        dpf_add_supported_flags(${target} -Werror)
    endif()
    if(DPF_SANITIZE)
        target_compile_options(${target} PRIVATE
            -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
        target_link_options(${target} PUBLIC -fsanitize=address,undefined)
    endif()
endfunction()

# dpf_add_program(NAME LIBRARY SOURCE...) builds bin/NAME.
function(dpf_add_program name library)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE ${library})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
    dpf_configure_target(${name})
endfunction()
