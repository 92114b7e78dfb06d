#version 460
// Ambient occlusion with direction: rays march over the depth buffer towards where the environment's light comes from,
// so a window casts a soft shadow. One more follows the mirror direction.
#include "common/bindless.glsl"
#include "shared/environment.h"
#include "shared/occlusion.h"

// The light that arrives, the light that would with nothing in the way, whether the mirror ray escapes, and depth.
layout(location = 0) out vec4 outOcclusion;

// A direction, and how much light it stands for.
layout(set = 1, binding = 1) readonly buffer DirectionBlock { vec4 directions[]; };
layout(push_constant) uniform DrawBlock { OcclusionConstants draw; };

float depthAt(ivec2 pixel) { return texelFetch(textures[draw.source], clamp(pixel, ivec2(0), ivec2(draw.size) - 1), 0).r; }

// These invert either kind of projection.
float zFromDepth(float depth) {
    return (draw.projection[3].z - depth * draw.projection[3].w) / (depth * draw.projection[2].w - draw.projection[2].z);
}

float clipW(float z) { return z * draw.projection[2].w + draw.projection[3].w; }

vec2 lens() { return vec2(draw.projection[0].x, draw.projection[1].y); }

vec2 screenOf(ivec2 pixel) { return (pixel + 0.5) / draw.size * 2 - 1; }

float zAt(ivec2 pixel) {
    float depth = max(depthAt(pixel), 1e-12);
    if (has(kGeneralLens)) {
        return depth > 1e-12 ? zFromDepth(depth - dot(draw.depthSlope, screenOf(pixel))) : -1e12;
    }
    return zFromDepth(depth);
}

vec3 pointAt(ivec2 pixel) {
    float z = zAt(pixel);
    vec2 clip = screenOf(pixel) * clipW(z);
    return vec3(has(kGeneralLens) ? inverse(mat2(draw.projection)) * (clip - draw.projection[2].xy * z) : clip / lens(), z);
}

// To whichever neighbour is on the same surface.
vec3 slopeAlong(ivec2 pixel, ivec2 step, vec3 here) {
    vec3 ahead = pointAt(pixel + step) - here;
    vec3 behind = here - pointAt(pixel - step);
    bool atEnd = any(greaterThanEqual(pixel + step, ivec2(draw.size)));
    bool atStart = any(lessThan(pixel - step, ivec2(0)));
    return normalize(atEnd || (!atStart && abs(behind.z) < abs(ahead.z)) ? behind : ahead);
}

float escapes(vec3 start, vec3 direction, float shortest, float longest, float jitter) {
    const int kSteps = 7;
    // The depth buffer shows only fronts. A thing is taken to be about as deep as it is far from the ray's start, and
    // each ray guesses differently, so that the shadow of a wrong guess has no edge.
    float thickness = mix(0.3, 1.1, fract(jitter * 5 + 0.2));
    float stride = pow(longest / shortest, 1.0 / kSteps);
    float travelled = shortest * pow(stride, jitter);
    bool blocked = false;
    for (int i = 0; i < kSteps; ++i, travelled *= stride) {
        vec3 point = start + direction * travelled;
        float w = clipW(point.z);
        vec2 screen = (has(kGeneralLens) ? mat3x2(draw.projection) * point : point.xy * lens()) / w;
        float behind = zAt(ivec2((screen * 0.5 + 0.5) * draw.size)) - point.z;
        blocked = blocked || (w > 0 && max(abs(screen.x), abs(screen.y)) < 1 && behind > 0.06 * travelled && behind < thickness * travelled);
    }
    return blocked ? 0 : 1;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    if (depthAt(pixel) == 0) {
        discard;
    }
    vec3 here = pointAt(pixel);
    vec3 normal = normalize(cross(slopeAlong(pixel, ivec2(0, 1), here), slopeAlong(pixel, ivec2(1, 0), here)));
    float viewHeight = 2 * clipW(here.z) / abs(lens().y);
    float pixelSize = viewHeight / draw.size.y;
    vec3 start = here + normal * pixelSize;
    float shortest = 3 * pixelSize;
    float longest = max(min(draw.reach, viewHeight / 2), 2 * shortest);

    const int kPatternSize = kPatternSide * kPatternSide;
    int place = pixel.x % kPatternSide + pixel.y % kPatternSide * kPatternSide;
    float jitter = (place * 7 % kPatternSize + 0.5) / kPatternSize;
    vec2 light = vec2(0);
    for (int i = 0; i < int(kLightDirections); i += kPatternSize) {
        vec4 direction = directions[i + place];
        float weight = direction.w * dot(direction.xyz, normal);
        if (weight > 0) {
            light += weight * vec2(escapes(start, direction.xyz, shortest, longest, fract(jitter + i * 0.0386)), 1);
        }
    }
    vec3 sight = draw.projection[3].w == 0 ? normalize(here) : vec3(0, 0, -1);
    outOcclusion = vec4(light, escapes(start, reflect(sight, normal), shortest, longest, jitter), -here.z / draw.reach);
}
