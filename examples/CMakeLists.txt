add_executable(effects effects/courtyard.cpp effects/main.cpp effects/shapes.cpp effects/show.cpp)
target_link_libraries(effects PRIVATE sconce::sconce SDL2::SDL2)
