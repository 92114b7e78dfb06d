sconce_layer(load SOURCES load_scene.cpp USES base gltf quake)
