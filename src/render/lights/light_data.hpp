#pragma once

#include "shared/shading_table.h"

#include <sconce/scene.hpp>

namespace sconce::render {

/// Until the frame's shadows are planned, shadowCount only says whether the light asked for one.
inline shader::LightData packLight(const Light& light) {
    shader::LightData data{.position = toGlm(light.position),
                           .inverseRangeSquared = light.range > 0 ? 1 / (light.range * light.range) : 0,
                           .direction = normalizeOr(toGlm(light.direction), {0, 0, -1}),
                           .isDirectional = light.kind == LightKind::Directional ? 1U : 0U,
                           .intensity = toGlm(light.color) * light.intensity,
                           .coneOffset = 1,
                           .shadowCount = light.castsShadow ? 1U : 0U};
    if (light.kind == LightKind::Spot) {
        data.coneScale = 1 / std::max(std::cos(light.innerConeAngle) - std::cos(light.outerConeAngle), 1e-3F);
        data.coneOffset = -std::cos(light.outerConeAngle) * data.coneScale;
    }
    return data;
}

inline shader::LightData movedLight(shader::LightData light, const glm::mat4& transform) {
    light.position = transformPoint(transform, light.position);
    light.direction = normalizeOr(glm::mat3(transform) * light.direction, light.direction);
    return light;
}

/// 0 when it is unlimited.
inline float rangeOf(const shader::LightData& light) {
    return light.isDirectional == 0 && light.inverseRangeSquared > 0 ? 1 / std::sqrt(light.inverseRangeSquared) : 0;
}

} // namespace sconce::render
