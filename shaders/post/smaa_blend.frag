#version 460

// Third: each pixel takes those areas from its neighbours, across or down, whichever is more.

#include "common/bindless.glsl"
#include "shared/post.h"

layout(location = 0) out vec4 outColor;

layout(push_constant) uniform DrawBlock { FilterConstants draw; };

vec4 read(uint reference, ivec2 offset) {
    return texelFetch(textures[reference & kSlotMask], clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), ivec2(draw.size) - 1), 0);
}

void main() {
    vec4 own = read(draw.found, ivec2(0));
    vec2 across = vec2(own.z, read(draw.found, ivec2(1, 0)).w);
    vec2 down = vec2(own.x, read(draw.found, ivec2(0, 1)).y);
    bool sideways = max(across.x, across.y) > max(down.x, down.y);
    vec2 taken = sideways ? across : down;
    outColor = read(draw.source, ivec2(0));
    if (taken != vec2(0)) {
        ivec2 next = sideways ? ivec2(1, 0) : ivec2(0, 1);
        taken *= taken / (taken.x + taken.y);
        outColor += taken.x * (read(draw.source, -next) - outColor) + taken.y * (read(draw.source, next) - outColor);
    }
}
