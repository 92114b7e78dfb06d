find_package(glfw3 REQUIRED)
find_package(SDL2 REQUIRED)

add_executable(effects effects/courtyard.cpp effects/main.cpp effects/shapes.cpp effects/show.cpp)
target_link_libraries(effects PRIVATE sconce::sconce SDL2::SDL2)

add_executable(picture picture/main.cpp)
target_link_libraries(picture PRIVATE sconce::sconce)

add_executable(game game/main.c)
set_target_properties(game PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(game PRIVATE sconce::sconce SDL2::SDL2 m)

add_executable(glfw_window glfw/main.cpp)
target_link_libraries(glfw_window PRIVATE sconce::sconce glfw)
