#extension GL_EXT_ray_tracing : require

#include "trace/data.glsl"
#include "trace/triangle.glsl"

struct Hit {
    // Negative for a miss.
    float distance;
    // Decides which blended surfaces the ray meets.
    uint random;
    // For a ray to a lamp, what the glass on the way lets through. It is negative for any other ray.
    vec3 tint;

    uint geometry;
    uint primitive;
    Spot spot;
    vec3 normal;
    vec4 tangent;
    vec4 uvs;
    vec4 color;
};
