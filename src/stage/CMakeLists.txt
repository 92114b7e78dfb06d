sconce_layer(stage
  SOURCES loaded_stage.cpp review.cpp shots.cpp stage.cpp uploaded_stage.cpp
  USES base
  PRIVATE sconce_load sconce_render sconce_scene)
