// Light over albedo can pass what a half float holds.
const float kStoredLight = 1.0 / 16;

vec3 albedoDivisor(vec3 albedo) { return albedo + 0.05; }
