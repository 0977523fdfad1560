# Everything that dotnet writes goes to the build tree, and nothing is left running.
set(LCDEMU_DOTNET_OPTIONS --configuration Release --artifacts-path ${PROJECT_BINARY_DIR}/dotnet
  --disable-build-servers --nologo --verbosity quiet -p:RunAnalyzers=false)

set(LCDEMU_LIBRARY "" CACHE FILEPATH "A liblcdemu built from these sources, to use instead of publishing one")

# Adds the target lcdemu-publish, which compiles liblcdemu ahead of time, and sets `result` to the library's path.
function(lcdemu_publish result)
  find_program(LCDEMU_DOTNET dotnet HINTS ENV DOTNET_ROOT)
  if(LCDEMU_LIBRARY)
    add_custom_target(lcdemu-publish)
    set(${result} ${LCDEMU_LIBRARY} PARENT_SCOPE)
    return()
  elseif(NOT LCDEMU_DOTNET)
    message(FATAL_ERROR "Building liblcdemu needs the .NET SDK, 10 or later, and `dotnet` is not on PATH.")
  endif()

  cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)
  file(GLOB inputs ${root}/*.props ${root}/*.txt ${PROJECT_SOURCE_DIR}/abi/*.[ch] ${PROJECT_SOURCE_DIR}/include/*.h)
  foreach(name Timing Core Bus Traces Reports Testing Runs Processors Native)
    set(folder ${root}/Emulator.${name})
    file(GLOB_RECURSE files RELATIVE ${folder} ${folder}/*.cs ${folder}/*.csproj ${folder}/*.txt ${folder}/Html/Page/*)
    list(FILTER files EXCLUDE REGEX "(^|/)(bin|obj|tests)/|CMakeLists")
    list(TRANSFORM files PREPEND ${folder}/)
    list(APPEND inputs ${files})
  endforeach()

  set(library ${PROJECT_BINARY_DIR}/publish/liblcdemu${CMAKE_SHARED_LIBRARY_SUFFIX})
  add_custom_command(OUTPUT ${library}
    COMMAND ${LCDEMU_DOTNET} publish Emulator.Native.csproj --use-current-runtime --output ${PROJECT_BINARY_DIR}/publish
      ${LCDEMU_DOTNET_OPTIONS}
    COMMAND ${CMAKE_COMMAND} -E touch_nocreate ${library}
    DEPENDS ${inputs}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMENT "Publishing liblcdemu"
    VERBATIM)
  add_custom_target(lcdemu-publish ALL DEPENDS ${library})
  set(${result} ${library} PARENT_SCOPE)
endfunction()
