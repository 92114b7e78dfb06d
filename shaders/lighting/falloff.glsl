// KHR_lights_punctual: the light that falls on a point with nothing in the way, and the way to its source.
vec3 unshadowedLight(LightData light, vec3 position, out vec3 toLight) {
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
