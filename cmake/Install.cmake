set(data ${CMAKE_INSTALL_DATADIR}/fermata)
set(manual ${CMAKE_INSTALL_DATADIR}/doc/fermata)
set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)

install(TARGETS fermata)
install(DIRECTORY scores resources/patches DESTINATION ${data})
install(FILES resources/fermata.schema.json DESTINATION ${data})
install(FILES README.md DESTINATION ${manual})
install(DIRECTORY docs DESTINATION ${manual}
        FILES_MATCHING PATTERN *.md PATTERN *.png PATTERN pictures EXCLUDE)
install(FILES ${desktop}/fermata.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/fermata.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop}/fermata.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES resources/fermata.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The program finds its examples in the build folder as it does once it is installed.
cmake_path(APPEND PROJECT_BINARY_DIR bin ${FERMATA_DATA_FROM_PROGRAM} OUTPUT_VARIABLE unpacked)
cmake_path(NORMAL_PATH unpacked)
cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${unpacked} is_inside)
if(is_inside)
  file(MAKE_DIRECTORY ${unpacked})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scores ${unpacked}/scores RESULT ignored SYMBOLIC)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/resources/patches ${unpacked}/patches RESULT ignored SYMBOLIC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fermata)
set(CPACK_PACKAGE_CONTACT "The Fermata developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Draw boxes on a timeline, tie them with relations, and mark where the piece
waits for its performer. Fermata plays it live, over OSC and MIDI.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
# Libraries are found from the program. These others are what it opens as it runs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, timgm6mb-soundfont")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS rtkit)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "puredata, supercollider, graphviz")
include(CPack)
