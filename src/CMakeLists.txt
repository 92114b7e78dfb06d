add_library(sconce_headers INTERFACE)
target_include_directories(sconce_headers INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_compile_features(sconce_headers INTERFACE cxx_std_20)

add_subdirectory(base)
add_subdirectory(image)
