#version 460
#include "common/bindless.glsl"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock {
    vec4 color;
    uint reference;
    float level;
};

void main() { outColor = has(1) ? textureLod(TEXTURE(reference), vec2(0.5), level) : color; }
