add_executable(sconce_program
  command_line.cpp console.cpp json_writer.cpp main.cpp option_values.cpp stage.cpp startup.cpp
  commands/bench.cpp commands/compare.cpp commands/devices.cpp commands/info.cpp commands/render.cpp)
set_target_properties(sconce_program PROPERTIES OUTPUT_NAME sconce)
target_include_directories(sconce_program PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(sconce_program PRIVATE sconce::sconce CLI11::CLI11 FastFloat::fast_float fmt::fmt glm::glm)
