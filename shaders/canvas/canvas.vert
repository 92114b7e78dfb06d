#version 460
#include "shared/canvas.h"

layout(location = 0) in vec2 inPosition;
layout(location = 1) in vec2 inUv;
layout(location = 2) in vec4 inColor;
layout(location = 3) in uint inTexture;

layout(location = 0) out vec2 outUv;
layout(location = 1) out vec4 outColor;
layout(location = 2) flat out uint outTexture;

layout(push_constant) uniform DrawBlock { CanvasConstants draw; };

void main() {
    outUv = inUv;
    outColor = inColor;
    outTexture = inTexture;
    gl_Position = draw.transform * vec4(inPosition, 0, 1);
    gl_Position.z = 0;
}
