# cmake -DDOTNET=<dotnet> -DCOMMAND=<lcdemu.dll> -DBUILD=<build tree> -DEXAMPLES=<folder> -P Projects.cmake:
# `lcdemu run` builds projects for the PC as people keep them, with the build tree as the C side.
cmake_minimum_required(VERSION 3.21)

set(work ${CMAKE_CURRENT_BINARY_DIR}/projects)
set(projects "${work}/Lab #3 (été) v[2] $x")
file(REMOVE_RECURSE ${work})
file(COPY ${EXAMPLES}/esp-idf DESTINATION "${projects}")
set(ENV{LCDEMU_CACHE} ${work}/cache)
set(ENV{lcdemu_ROOT} ${BUILD})

# No library that the developer has installed is to be found.
foreach(variable ARDUINO_DIRECTORIES_USER ARDUINO_DIRECTORIES_DATA PLATFORMIO_CORE_DIR)
  set(ENV{${variable}} ${work}/nothing)
endforeach()

# gives(<project> <exit code> <regex> <option>...)
function(gives project expected prints)
  execute_process(COMMAND ${DOTNET} ${COMMAND} run "${projects}/${project}" ${ARGN}
    RESULT_VARIABLE code OUTPUT_VARIABLE output ERROR_VARIABLE output)
  if(NOT code EQUAL expected OR NOT output MATCHES "${prints}")
    message(FATAL_ERROR "${project} ended with ${code}, and should give ${expected} and '${prints}':\n${output}")
  endif()
endfunction()

# A wait of 3 ms is none at 100 ticks a second, and is at least 2 ms at 1000.
file(APPEND "${projects}/esp-idf/main/CMakeLists.txt" "target_compile_definitions(\${COMPONENT_LIB} PRIVATE WAIT_IN_TICKS)\n")
file(WRITE "${projects}/esp-idf/main/._main.c" "Mac OS X")
gives(esp-idf 1 "ends at 30 s\nTaken from sdkconfig.defaults:1: CONFIG_FREERTOS_HZ=100\n.*error while-busy.*v.2..*main.c")
file(WRITE "${projects}/esp-idf/sdkconfig.defaults.esp32" "CONFIG_FREERTOS_HZ=1000\n")
gives(esp-idf 0 "ends at 2000 ms\nTaken from sdkconfig.defaults.esp32:1: CONFIG_FREERTOS_HZ=1000\n" --for 2s)

# A Pico's standard output is on the UART unless the project turns that off.
file(COPY ${CMAKE_CURRENT_LIST_DIR}/pico_stdio.c ${CMAKE_CURRENT_LIST_DIR}/display.h DESTINATION "${projects}/pico-stdio")
set(lists "pico_sdk_init()\nadd_executable(stdio pico_stdio.c)\n")
file(WRITE "${projects}/pico-stdio/CMakeLists.txt" "${lists}")
gives(pico-stdio 1 "gives GP0 to the UART" --for 1s)
file(WRITE "${projects}/pico-stdio/CMakeLists.txt" "set(PICO_STDIO_UART OFF)\n${lists}")
gives(pico-stdio 0 "PASS on every part" --for 1s)

# With no PATH there is no tool to start.
set(path $ENV{PATH})
set(ENV{PATH} "")
gives(esp-idf 0 "PASS" --for 2s)
file(APPEND "${projects}/esp-idf/main/main.c" "int broken = missing;\n")
gives(esp-idf 2 "^lcdemu: This project needs cmake[^\n]* install [^\n]*\n$")
set(ENV{PATH} ${path})
gives(esp-idf 2 "^[^\n]*main.c:[0-9]+:[0-9]+: error: [^\n]*missing.*\nlcdemu: esp-idf does not build.\n$")

file(WRITE "${projects}/shelf/Glass/Glass.h" "void show(const char *text);\n")
file(WRITE "${projects}/shelf/Glass/Glass.cpp" [[
#include <arduino.h>
#include <WIRE.h>
static void nibble(int bits)
{
    Wire.beginTransmission(0x3F);
    for (int e : {8, 12, 8}) Wire.write(bits | e);
    Wire.endTransmission();
    delay(5);
}
void show(const char *text)
{
    Wire.begin();
    delay(50);
    for (int bits : {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6}) nibble(bits << 4);
    for (; *text; text++) nibble((*text & 0xF0) | 1), nibble((*text << 4 & 0xF0) | 1);
}
]])
file(WRITE "${projects}/esp/platformio.ini" [[
[env:mini]
platform = espressif8266
board = d1_mini
framework = arduino
build_flags = -D 'TEXT="Two words"'
build_src_filter = +<*> -<old.cpp>
]])
file(WRITE "${projects}/esp/src/main.cpp" "#include <Glass.h>\n#include <Arduino.h>\nvoid setup() { show(TEXT); }\nvoid loop() {}\n")
file(WRITE "${projects}/esp/src/old.cpp" "#error This is filtered out.\n")
gives(esp 2 "main.cpp:1 includes Glass.h, which no library here has")
gives(esp 0 "platformio.ini:3: --board esp8266\nTaken for Glass.h: --libraries .*0x3F.*Two words" --libraries "${projects}/shelf" --for 1s)
gives(esp 1 "<testsuite.*file=\"[^\"]*/esp/platformio.ini\"" --libraries "${projects}/shelf" --for 1s --expect None --format junit)
gives(esp 0 "run on esp8266" --board mini --libraries "${projects}/shelf" --for 1s)
