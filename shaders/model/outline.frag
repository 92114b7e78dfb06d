#version 460

#include "model/shape.glsl"

layout(location = 0) out vec4 outColor;

void main() {
    discardHoles();
    outColor = targetFromLinear(style.outlineColor, 1);
}
