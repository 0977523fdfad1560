# Builds liblcdemu, the host layers and lcdemu-avr.
cmake_minimum_required(VERSION 3.21)

file(STRINGS ../Directory.Build.props version REGEX "<Version>")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(lcdemu VERSION ${version} LANGUAGES C CXX)

option(LCDEMU_TESTS "Build the examples and the tests" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(cmake/Firmware.cmake)
include(cmake/Publish.cmake)
include(cmake/Runner.cmake)
include(cmake/Sketch.cmake)

# A newer compiler's new warning is not to break a project that only uses this one.
set(LCDEMU_WARNINGS -Wall -Wextra $<$<BOOL:${LCDEMU_TESTS}>:-Werror>)

# A walk of a program's call stack passes through lcdemu's own frames, and knows them by their file names.
# Unoptimised, they would call the program's copies of the standard library's templates, whose blocks take simulated time.
function(lcdemu_compile_own target)
  target_compile_features(${target} PRIVATE cxx_std_17)
  target_compile_options(${target} PRIVATE ${LCDEMU_WARNINGS} -O2 -g1 -fno-omit-frame-pointer)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()

# Also installs it as lcdemu::<alias>.
function(lcdemu_own_target target alias)
  lcdemu_compile_own(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${alias} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "EXECUTABLE")
    add_executable(lcdemu::${alias} ALIAS ${target})
  else()
    add_library(lcdemu::${alias} ALIAS ${target})
  endif()
  install(TARGETS ${target} EXPORT lcdemu)
endfunction()

# The C library.
lcdemu_publish(library)
cmake_path(GET library FILENAME library_name)
add_library(lcdemu INTERFACE)
add_library(lcdemu::lcdemu ALIAS lcdemu)
add_dependencies(lcdemu lcdemu-publish)
target_include_directories(lcdemu INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcdemu INTERFACE
  $<BUILD_INTERFACE:${library}> $<INSTALL_INTERFACE:$<INSTALL_PREFIX>/${CMAKE_INSTALL_LIBDIR}/${library_name}>)
install(TARGETS lcdemu EXPORT lcdemu)
install(FILES ${library} TYPE LIB)
cmake_path(REPLACE_FILENAME library licenses OUTPUT_VARIABLE licenses)
install(DIRECTORY ${licenses} TYPE DOC OPTIONAL)
install(FILES include/lcdemu.h include/lcdemu_device.h TYPE INCLUDE)

find_package(Threads REQUIRED)
add_subdirectory(runtime)
add_subdirectory(hosts/arduino arduino)
add_subdirectory(launchers)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_subdirectory(hosts/sdk sdk)
endif()

# The build tree is a package too, for `lcdemu run` in a checkout.
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/lcdemu)
set(in_tree ${PROJECT_BINARY_DIR}/lib/cmake/lcdemu)
write_basic_package_version_file(${in_tree}/lcdemu-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${in_tree}/lcdemu-config-version.cmake DESTINATION ${package})
export(EXPORT lcdemu NAMESPACE lcdemu:: FILE ${in_tree}/lcdemu-targets.cmake)
install(EXPORT lcdemu NAMESPACE lcdemu:: FILE lcdemu-targets.cmake DESTINATION ${package})
foreach(file lcdemu-config.cmake Runner.cmake Sketch.cmake Firmware.cmake)
  configure_file(cmake/${file} ${in_tree}/${file} COPYONLY)
  install(FILES cmake/${file} DESTINATION ${package})
endforeach()

if(LCDEMU_TESTS)
  enable_testing()
  add_subdirectory(../examples/c examples/c)
  add_subdirectory(../examples/arduino examples/arduino)
  if(TARGET lcdemu-stm32)
    add_subdirectory(../examples/sdks examples/sdks)
  endif()
  find_program(AVR_GCC avr-gcc)
  if(AVR_GCC)
    add_subdirectory(../examples/avr examples/avr)
  endif()
  add_subdirectory(tests)
endif()
