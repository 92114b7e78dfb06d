sconce_layer(gltf
  SOURCES accessors.cpp animations.cpp attributes.cpp buffers.cpp claims.cpp container.cpp draco.cpp extensions.cpp json.cpp materials.cpp
          meshes.cpp meshopt.cpp node_attachments.cpp nodes.cpp read_gltf.cpp textures.cpp uri.cpp
  USES base image scene
  PRIVATE draco::draco meshoptimizer::meshoptimizer simdjson::simdjson)
