# support/*.c is shared code, each NAME.c is the program NAME, dpf/*.c is the program dpf, and modbus/*.c is the program
# modbus_drive, which is left out where libmodbus is missing.

dpf_glob(support_sources support/*.c)
add_library(dpf_example_support STATIC ${support_sources})
dpf_configure_target(dpf_example_support)
target_include_directories(dpf_example_support PUBLIC support)
target_link_libraries(dpf_example_support PUBLIC driveprofile::driveprofile)

dpf_glob(example_sources *.c)
foreach(source IN LISTS example_sources)
    get_filename_component(name "${source}" NAME_WE)
    dpf_add_program(${name} dpf_example_support "${source}")
endforeach()

dpf_glob(dpf_sources dpf/*.c)
dpf_add_program(dpf dpf_example_support ${dpf_sources})

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND AND UNIX)
    pkg_check_modules(MODBUS QUIET IMPORTED_TARGET libmodbus)
endif()
if(MODBUS_FOUND)
    dpf_glob(modbus_sources modbus/*.c)
    dpf_add_program(modbus_drive dpf_example_support ${modbus_sources})
    target_link_libraries(modbus_drive PRIVATE PkgConfig::MODBUS)
endif()
