# sconce_layer(NAME SOURCES file... [USES layer...] [PUBLIC library...] [PRIVATE library...])
#
# Builds the current folder as the layer NAME. Its include path holds a link to its own folder and to
# those of the layers it USES, and never src/ itself, so an include that points upwards does not compile.
function(sconce_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES;PUBLIC;PRIVATE")
  set(root "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${root}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${name}" SYMBOLIC)

  list(TRANSFORM layer_USES PREPEND sconce_)
  add_library(sconce_${name} STATIC ${layer_SOURCES})
  target_include_directories(sconce_${name} PUBLIC "${root}")
  target_link_libraries(sconce_${name} PUBLIC sconce_headers ${layer_USES} ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
endfunction()
