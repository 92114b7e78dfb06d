# sconce_embed_shaders(TARGET FOLDER file...)
#
# Compiles each GLSL file under FOLDER to a braced list of SPIR-V words, which TARGET embeds with
# #include "spirv/<file>.inc".
function(sconce_embed_shaders target folder)
  set(root "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  foreach(shader IN LISTS ARGN)
    set(output "${root}/spirv/${shader}.inc")
    cmake_path(GET output PARENT_PATH output_folder)
    file(MAKE_DIRECTORY "${output_folder}")
    add_custom_command(
      OUTPUT "${output}"
      COMMAND "${SCONCE_GLSLC}" --target-env=vulkan1.2 -O $<$<BOOL:${SCONCE_DEVELOPER}>:-Werror> -mfmt=c
              -I "${PROJECT_SOURCE_DIR}/shaders" -MD -MF "${output}.d" -o "${output}" "${folder}/${shader}"
      DEPENDS "${folder}/${shader}"
      DEPFILE "${output}.d"
      COMMENT "Compiling shader ${shader}"
      COMMAND_EXPAND_LISTS VERBATIM)
    target_sources(${target} PRIVATE "${output}")
  endforeach()
  target_include_directories(${target} PRIVATE "${root}")
endfunction()
