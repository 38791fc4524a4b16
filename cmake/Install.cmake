# cmake --install, for find_package and pkg-config, and the CPack archive of the same files.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/driveprofile")
install(TARGETS driveprofile EXPORT driveprofile)
install(DIRECTORY include/driveprofile TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
if(TARGET dpf)
    install(TARGETS dpf)
endif()

install(EXPORT driveprofile NAMESPACE driveprofile:: FILE driveprofile-config.cmake DESTINATION "${package_folder}")
# A later release keeps all that an earlier one offered.
write_basic_package_version_file(driveprofile-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/driveprofile-config-version.cmake" DESTINATION "${package_folder}")

# Relative to the file itself, so that an unpacked archive works wherever it lies.
file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/driveprofile.pc.in driveprofile.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/driveprofile.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(dpf_top_level)
    set(CPACK_GENERATOR TGZ)
    set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
    include(CPack)
endif()
