find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

set(SCONCE_CORPUS "${PROJECT_SOURCE_DIR}/../shared/corpus" CACHE PATH "Third-party test files; their tests are skipped without them")

# clang-tidy looks for its settings beside the batches of files, which are in the build folder.
configure_file(.clang-tidy .clang-tidy COPYONLY)

# The tests' own code is not worth the optimiser's time.
add_compile_options(-O0)

# What writes input files, for the tests and the fuzzer alike.
file(GLOB writers CONFIGURE_DEPENDS fuzz/*seeds.cpp fuzz/*targets.cpp inputs/*.cpp)
add_library(test_inputs STATIC ${writers})
target_include_directories(test_inputs PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_inputs PUBLIC sconce_load PRIVATE draco::draco meshoptimizer::meshoptimizer)

if(SCONCE_SANITIZE MATCHES fuzzer)
  add_executable(fuzzer fuzz/fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE test_inputs -fsanitize=fuzzer)
endif()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})

target_compile_definitions(test_support PRIVATE
  SCONCE_CORPUS="${SCONCE_CORPUS}" SCONCE_SOURCE="${PROJECT_SOURCE_DIR}" SCONCE_PROGRAM="$<TARGET_FILE:sconce_program>")
target_link_libraries(test_support PUBLIC test_inputs sconce_capi sconce_render GTest::gmock PkgConfig::stb rapidcheck)
string(LENGTH "${SCONCE_SANITIZE}" sanitized)
target_compile_definitions(test_support PUBLIC SCONCE_SANITIZED=${sanitized})

# sconce_tests(NAME [FOLDERS folder...] [SOURCES file...] [ON_EACH_DRIVER])
#
# Takes every *_test.cpp in the folders.
function(sconce_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "ON_EACH_DRIVER" "" "FOLDERS;SOURCES")
  foreach(folder IN LISTS tests_FOLDERS)
    file(GLOB found CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    list(APPEND tests_SOURCES ${found})
  endforeach()
  add_executable(${name} ${tests_SOURCES})
  target_link_libraries(${name} PRIVATE test_support)
  set(options DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 600 LABELS ${name})
  gtest_discover_tests(${name} ${options})
  if(tests_ON_EACH_DRIVER)
    gtest_discover_tests(${name} TEST_PREFIX SwiftShader. EXTRA_ARGS --swiftshader ${options})
  endif()
endfunction()

# These open the namespace gpu, whose Image is not the public one.
set_source_files_properties(gpu/choices_test.cpp gpu/graph_test.cpp gpu/pipeline_test.cpp gpu/resources_test.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

sconce_tests(host_tests FOLDERS base image scene gltf meshfile quake environment fuzz
  SOURCES gpu/choices_test.cpp gpu/range_allocator_test.cpp)

sconce_tests(device_tests ON_EACH_DRIVER FOLDERS capi render
  SOURCES gpu/graph_test.cpp gpu/lobes_test.cpp gpu/pipeline_test.cpp gpu/resources_test.cpp)
sconce_embed_shaders(device_tests "${CMAKE_CURRENT_SOURCE_DIR}/gpu/shaders")

sconce_tests(program_tests FOLDERS app corpus)
add_dependencies(program_tests sconce_program effects game glfw_window picture)

# Linking it makes it the loader that the tests' own renderers find, too.
find_library(SCONCE_REAL_LOADER libvulkan.so.1 REQUIRED)
add_library(faulty_system SHARED faults/faulty_system.cpp)
set_target_properties(faulty_system PROPERTIES OUTPUT_NAME vulkan SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY faults)
target_include_directories(faulty_system PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${SCONCE_VULKAN_INCLUDE_DIR}")
target_compile_definitions(faulty_system PRIVATE VK_NO_PROTOTYPES SCONCE_REAL_LOADER="${SCONCE_REAL_LOADER}")
sconce_tests(fault_tests SOURCES faults/fault_test.cpp)
target_link_libraries(fault_tests PRIVATE faulty_system)
target_compile_definitions(fault_tests PRIVATE SCONCE_FAULTY_SYSTEM="$<TARGET_FILE:faulty_system>")
add_dependencies(fault_tests sconce_program)

if(SCONCE_INSTALL AND NOT SCONCE_SANITIZE)
  add_test(NAME Installing.CAndCppProgramsBuildByFindPackageAndPkgConfig
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/consumer/check.sh" install "${PROJECT_BINARY_DIR}")
endif()
