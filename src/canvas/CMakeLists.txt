sconce_layer(canvas SOURCES canvas.cpp font.cpp path.cpp stroke.cpp USES base)
