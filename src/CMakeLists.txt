add_library(sconce_headers INTERFACE)
target_include_directories(sconce_headers INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_compile_features(sconce_headers INTERFACE cxx_std_20)

add_subdirectory(base)
add_subdirectory(image)
add_subdirectory(scene)
add_subdirectory(gltf)
add_subdirectory(gpu)
add_subdirectory(quake)
add_subdirectory(load)
add_subdirectory(canvas)
add_subdirectory(environment)
add_subdirectory(render)

# The library as programs see it: the public headers, and none of the layers'.
add_library(sconce INTERFACE)
add_library(sconce::sconce ALIAS sconce)
target_link_libraries(sconce INTERFACE sconce_headers "$<LINK_ONLY:sconce_load>" "$<LINK_ONLY:sconce_render>")
