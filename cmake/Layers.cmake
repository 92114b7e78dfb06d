# sconce_layer(NAME SOURCES file... [ROOMS folder...] [USES layer...] [PUBLIC library...] [PRIVATE library...])
#
# Builds the current folder as the layer NAME. Its include path holds a link to its own folder and to
# those of the layers it USES, and never src/ itself, so an include that points upwards does not compile.
# Within it, a file may include from its own room and from the ROOMS before that; "." is the folder itself.
function(sconce_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;ROOMS;USES;PUBLIC;PRIVATE")
  set(root "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${root}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${name}" SYMBOLIC)

  list(TRANSFORM layer_USES PREPEND sconce_)
  add_library(sconce_${name} STATIC ${layer_SOURCES})
  target_include_directories(sconce_${name} PUBLIC "${root}")
  target_link_libraries(sconce_${name} PUBLIC sconce_headers ${layer_USES} ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})

  if(layer_ROOMS)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS *.cpp *.hpp)
    set(check "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckRooms.cmake")
    add_custom_command(
      OUTPUT rooms.checked
      COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}" "-DROOMS=${layer_ROOMS}" -P "${check}"
      COMMAND "${CMAKE_COMMAND}" -E touch rooms.checked
      DEPENDS ${files} "${check}"
      COMMENT "Checking the includes of ${name}"
      VERBATIM)
    target_sources(sconce_${name} PRIVATE rooms.checked)
  endif()
endfunction()
