# support/*.c is shared code, each NAME.c is the program NAME, and dpf/*.c is the program dpf.

dpf_glob(support_sources support/*.c)
if(support_sources)
    add_library(dpf_example_support STATIC ${support_sources})
    dpf_configure_target(dpf_example_support)
    set(scope PUBLIC)
else()
    add_library(dpf_example_support INTERFACE)
    set(scope INTERFACE)
endif()
target_include_directories(dpf_example_support ${scope} support)
target_link_libraries(dpf_example_support ${scope} driveprofile::driveprofile)

dpf_glob(example_sources *.c)
foreach(source IN LISTS example_sources)
    get_filename_component(name "${source}" NAME_WE)
    dpf_add_program(${name} dpf_example_support "${source}")
endforeach()

dpf_glob(dpf_sources dpf/*.c)
if(dpf_sources)
    dpf_add_program(dpf dpf_example_support ${dpf_sources})
endif()
