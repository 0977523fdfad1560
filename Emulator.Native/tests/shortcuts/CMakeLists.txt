set(CMAKE_C_EXTENSIONS ON)

add_executable(shortcuts-stamps stamps.c)
target_compile_options(shortcuts-stamps PRIVATE ${LCDEMU_WARNINGS} -O0 -g -gdwarf-4 -fno-omit-frame-pointer)
target_link_libraries(shortcuts-stamps PRIVATE lcdemu::lcdemu Threads::Threads)
add_test(NAME shortcuts-stamps COMMAND shortcuts-stamps)

# A program that has this object does not take the scheduler from its SDK's archive.
add_library(shortcuts-long-way OBJECT ${PROJECT_SOURCE_DIR}/runtime/scheduler.cpp)
target_link_libraries(shortcuts-long-way PRIVATE lcdemu-runner)
target_compile_definitions(shortcuts-long-way PRIVATE LCDEMU_ALWAYS_SCHEDULE)
lcdemu_compile_own(shortcuts-long-way)

# An STM32 has one core, and an ESP32 two.
foreach(sdk stm32 esp-idf)
  set(program shortcuts-${sdk})
  foreach(name ${program} ${program}-long-way)
    lcdemu_add_firmware(${name} SDK ${sdk} SOURCES tasks.c FOR 20ms ALLOW no-writes)
    target_compile_options(${name} PRIVATE ${LCDEMU_WARNINGS})
  endforeach()
  target_sources(${program}-long-way PRIVATE $<TARGET_OBJECTS:shortcuts-long-way>)
  add_test(NAME ${program}-agrees COMMAND ${CMAKE_COMMAND} -DSHORT=$<TARGET_FILE:${program}> -DLONG=$<TARGET_FILE:${program}-long-way>
    -P ${CMAKE_CURRENT_SOURCE_DIR}/Compare.cmake)
endforeach()
