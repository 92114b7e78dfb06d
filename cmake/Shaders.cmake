# sconce_embed_shaders(TARGET FOLDER)
#
# Compiles each shader under FOLDER to SPIR-V. TARGET embeds them with #include "spirv/all.hpp", where
# sky/sky.frag is spirv::sky_sky_frag.
function(sconce_embed_shaders target folder)
  set(root "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  set(patterns *.vert *.frag *.comp *.rgen *.rmiss *.rchit *.rahit)
  list(TRANSFORM patterns PREPEND "${folder}/")
  file(GLOB_RECURSE shaders RELATIVE "${folder}" ${patterns})

  set(definitions "")
  foreach(shader IN LISTS shaders)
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
    string(MAKE_C_IDENTIFIER "${shader}" name)
    string(APPEND definitions "constexpr std::initializer_list<std::uint32_t> ${name} =\n#include \"spirv/${shader}.inc\"\n;\n")
  endforeach()

  file(CONFIGURE OUTPUT "${root}/spirv/all.hpp" CONTENT
    "#pragma once\n#include <cstdint>\n#include <initializer_list>\n// NOLINTBEGIN\nnamespace spirv {\n${definitions}}\n// NOLINTEND\n")
  target_include_directories(${target} PRIVATE "${root}")
endfunction()
