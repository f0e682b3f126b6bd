# bundle(SOURCE FOLDER PATTERN) makes the C file SOURCE, with an array of the same name: ss_file
# rows, named by their paths under the folder, whose last has no name. Put SOURCE in the folder of
# its header, where .ci/layers expects it. The build runs this file as a script to write it.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  set(BUNDLE_SCRIPT ${CMAKE_CURRENT_LIST_FILE} CACHE INTERNAL "")
  function(bundle source folder pattern)
    get_filename_component(table ${source} NAME_WE)
    file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/${pattern})
    list(SORT names COMPARE NATURAL)
    list(TRANSFORM names PREPEND ${folder}/ OUTPUT_VARIABLE paths)
    add_custom_command(
      OUTPUT ${source}
      COMMAND ${CMAKE_COMMAND} -DTABLE=${table} -DFOLDER=${folder} "-DNAMES=${names}"
              -DOUTPUT=${source} -P ${BUNDLE_SCRIPT}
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
