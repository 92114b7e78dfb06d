# The headers in shared/, which C++ includes as well as GLSL.
add_library(sconce_shader_headers INTERFACE)
target_include_directories(sconce_shader_headers INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
