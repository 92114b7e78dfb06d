set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

find_program(SCONCE_CCACHE ccache)
if(SCONCE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${SCONCE_CCACHE}")
endif()

# Descriptions and Vulkan structs name only the fields that they set.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
# Nothing reads errno after a maths call, and keeping it stops loops with sqrt from vectorising.
add_compile_options(-fno-math-errno)

# Clang and the sanitizers warn of more, mostly in the standard library.
if(SCONCE_DEVELOPER AND NOT SCONCE_SANITIZE)
  add_compile_options(-Werror)
endif()

if(SCONCE_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=${SCONCE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SCONCE_SANITIZE})
endif()
