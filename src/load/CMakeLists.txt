sconce_layer(load SOURCES identify.cpp load_scene.cpp USES base gltf image meshfile quake scene)
