# cmake -DSHORT=<program> -DLONG=<program> -P Compare.cmake
#
# For each seed, two builds of tasks.c must print the same steps at the same times.
cmake_minimum_required(VERSION 3.21)

foreach(seed RANGE 1 12)
  set(ENV{SEED} ${seed})
  foreach(way SHORT LONG)
    execute_process(COMMAND ${${way}} --for 400ms --allow no-writes
      RESULT_VARIABLE code OUTPUT_VARIABLE report ERROR_VARIABLE steps)
    if(NOT code EQUAL 0 OR NOT steps MATCHES "step 30:")
      message(FATAL_ERROR "With SEED=${seed}, ${${way}} ended with ${code}:\n${report}${steps}")
    endif()
    set(printed_${way} "${steps}")
  endforeach()
  if(NOT printed_SHORT STREQUAL printed_LONG)
    file(WRITE short.txt "${printed_SHORT}")
    file(WRITE long.txt "${printed_LONG}")
    message(FATAL_ERROR "With SEED=${seed}, the runs differ. Compare short.txt and long.txt in ${CMAKE_CURRENT_BINARY_DIR}.")
  endif()
endforeach()
