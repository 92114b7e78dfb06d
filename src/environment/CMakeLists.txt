sconce_layer(environment
  SOURCES convolve.cpp cube.cpp environment.cpp light_directions.cpp response_table.cpp studio.cpp
  USES base image
  PUBLIC sconce_shader_headers)
