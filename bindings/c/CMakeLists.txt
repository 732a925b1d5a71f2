cmake_minimum_required(VERSION 3.20)

get_filename_component(REPOSITORY ../.. ABSOLUTE)
file(READ ${REPOSITORY}/Directory.Build.props settings)
string(REGEX MATCH "<Version>([0-9.]+)" _ "${settings}")
project(gfl VERSION ${CMAKE_MATCH_1} DESCRIPTION "Clusters the nodes of an attributed graph." LANGUAGES C)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
find_package(Threads REQUIRED)
find_program(DOTNET dotnet REQUIRED)

set(loader ${REPOSITORY}/src/Gfl.Native/loader)
add_library(gfl SHARED gfl.c ${loader}/loader.c ${loader}/$<IF:$<BOOL:${WIN32}>,windows,posix>.c)
target_include_directories(gfl PRIVATE ${loader} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(gfl PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(gfl PROPERTIES
  C_STANDARD 11 C_VISIBILITY_PRESET hidden PUBLIC_HEADER gfl.h VERSION ${PROJECT_VERSION} SOVERSION 0)

# The runtime cannot be started twice, so a dlclose must not make the library forget that it has been.
target_link_options(gfl PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete>)

# The cores hold the engine, each compiled for one vector width. dotnet knows when they are up to date.
set(all_vectors base)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND all_vectors avx2 avx512)
endif()
foreach(vectors IN LISTS all_vectors)
  list(APPEND cores $<TARGET_FILE_DIR:gfl>/gfl-core-${vectors}${CMAKE_SHARED_LIBRARY_SUFFIX})
  list(APPEND compile_cores COMMAND ${DOTNET} publish ${CMAKE_CURRENT_SOURCE_DIR}/Gfl.C -c Release
    --artifacts-path ${CMAKE_CURRENT_BINARY_DIR}/artifacts --disable-build-servers -p:RunAnalyzers=false
    -p:CppCompilerAndLinker=${CMAKE_C_COMPILER} -p:Vectors=${vectors} -p:NativePath=$<TARGET_FILE_DIR:gfl>/gfl-core)
endforeach()
add_custom_target(gfl-cores ALL ${compile_cores} VERBATIM)

install(TARGETS gfl EXPORT gfl)
install(FILES ${cores} DESTINATION $<IF:$<BOOL:${WIN32}>,${CMAKE_INSTALL_BINDIR},${CMAKE_INSTALL_LIBDIR}>)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gfl)
write_basic_package_version_file(gflConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT gfl NAMESPACE gfl:: FILE gflConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/gflConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH LIBRARIES_TO_HEADERS ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(gfl.pc.in gfl.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/gfl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
