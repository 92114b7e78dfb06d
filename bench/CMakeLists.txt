find_package(benchmark REQUIRED)

add_executable(frame_bench frames.cpp)
target_link_libraries(frame_bench PRIVATE sconce::sconce benchmark::benchmark_main)

add_executable(shader_bench shaders.cpp)
target_link_libraries(shader_bench PRIVATE sconce_render)
