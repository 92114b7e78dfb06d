cmake_minimum_required(VERSION 3.22)
project(sconce VERSION 0.1.0 DESCRIPTION "A Vulkan renderer for glTF scenes and Quake maps" LANGUAGES C CXX)

option(SCONCE_DEVELOPER "Build the tests and treat warnings as errors" OFF)
option(SCONCE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/Shaders.cmake)

add_subdirectory(shaders)
add_subdirectory(src)
add_subdirectory(app)

if(SCONCE_DEVELOPER)
  enable_testing()
  add_subdirectory(bench)
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
