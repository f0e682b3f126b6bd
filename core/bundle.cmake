# bundle(TABLE FOLDER PATTERN) makes TABLE.c: an array of ss_file, named by their paths under the
# folder, whose last has no name. The build runs this file as a script to write it.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  set(BUNDLE_SCRIPT ${CMAKE_CURRENT_LIST_FILE} CACHE INTERNAL "")
  function(bundle table folder pattern)
    file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/${pattern})
    list(SORT names COMPARE NATURAL)
    list(TRANSFORM names PREPEND ${folder}/ OUTPUT_VARIABLE paths)
    add_custom_command(
      OUTPUT ${table}.c
      COMMAND ${CMAKE_COMMAND} -DTABLE=${table} -DFOLDER=${folder} "-DNAMES=${names}"
              -DOUTPUT=${table}.c -P ${BUNDLE_SCRIPT}
      DEPENDS ${BUNDLE_SCRIPT} ${paths}
      VERBATIM)
  endfunction()
  return()
endif()

set(arrays "")
set(rows "")
set(index 0)
foreach(name ${NAMES})
  file(READ ${FOLDER}/${name} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char file${index}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"${name}\", file${index}, sizeof file${index} - 1, NULL},\n")
  math(EXPR index "${index} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include <setscope/session.h>\nextern const ss_file ${TABLE}[];\n${arrays}const ss_file ${TABLE}[] = {\n${rows}    {0}};\n")
