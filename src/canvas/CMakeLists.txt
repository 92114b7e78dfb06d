sconce_layer(canvas SOURCES canvas.cpp font.cpp USES base)
