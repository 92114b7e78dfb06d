#include "environment/light_directions.hpp"

#include "shared/environment.h"

#include <glm/gtc/bitfield.hpp>

namespace sconce {

std::vector<glm::vec4> chooseLightDirections(const Cube& cube) {
    struct Texel {
        glm::vec3 direction;
        float solidAngle;
        float light;
    };
    // In Morton order, so that even steps along the list are spread evenly over the sky.
    std::vector<Texel> texels;
    texels.reserve(cube.texels.size());
    double totalLight = 1e-20;
    for (std::size_t i = 0; i < cube.texels.size(); ++i) {
        const std::size_t faceSize = std::size_t{cube.size} * cube.size;
        const glm::u16vec2 at = glm::bitfieldDeinterleave(static_cast<std::uint32_t>(i % faceSize));
        const std::size_t row = i / faceSize * cube.size + at.y;
        const glm::vec3 point = texelPoint(cube.size, at.x, row);
        const float solidAngle = solidAngleAt(point, cube.size);
        const float light = glm::dot(cube.texels[cubeIndex(cube.size, at.x, row)], glm::vec3(1)) * solidAngle;
        texels.push_back({glm::normalize(point), solidAngle, light});
        totalLight += light;
    }

    // Half follow the light. The rest are even, for surfaces that face away from the sun.
    std::vector<glm::vec4> directions;
    double passed = 0;
    for (const Texel& texel : texels) {
        const double share = texel.light / totalLight;
        const double chance = (share + texel.solidAngle / (4 * kPi)) / 2;
        passed += chance * shader::kLightDirections;
        while (static_cast<double>(directions.size()) + 0.5 < passed) {
            directions.emplace_back(texel.direction, share / chance);
        }
    }
    directions.resize(shader::kLightDirections, {0, 1, 0, 0});
    return directions;
}

} // namespace sconce
