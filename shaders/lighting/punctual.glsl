// KHR_lights_punctual.

layout(set = 1, binding = 2) readonly buffer LightBlock { LightData lights[]; };

// The light that falls on a point, and the way to its source.
vec3 incidentLight(LightData light, vec3 position, out vec3 toLight) {
    if (light.isDirectional != 0) {
        toLight = -light.direction;
        return light.intensity;
    }
    vec3 way = light.position - position;
    float squared = max(dot(way, way), 1e-12);
    toLight = way * inversesqrt(squared);
    float reach = squared * light.inverseRangeSquared;
    float cone = clamp(dot(-toLight, light.direction) * light.coneScale + light.coneOffset, 0, 1);
    return light.intensity * (max(1 - reach * reach, 0) * cone * cone / squared);
}

vec3 punctualLight(Surface s, Lobes lobes, vec3 position, vec3 toEye) {
    vec3 color = vec3(0);
    for (uint i = 0; i < view.lightCount; ++i) {
        vec3 toLight;
        vec3 incident = incidentLight(lights[i], position, toLight);
        if (incident != vec3(0)) {
            color += incident * scatter(s, lobes, toEye, toLight);
        }
    }
    return color;
}
