#include "environment/response_table.hpp"

#include "shared/environment.h"
#include "shared/microfacet.h"

namespace sconce {
namespace {

constexpr int kSamples = 256;

/// A Fibonacci lattice.
glm::vec2 samplePoint(int i) {
    return {glm::fract(static_cast<float>(i) * std::numbers::phi_v<float>), (static_cast<float>(i) + 0.5F) / kSamples};
}

glm::vec2 ggxResponse(const glm::vec3& toEye, float roughness) {
    const glm::vec2 alpha(std::max(roughness * roughness, 1e-4F));
    glm::vec2 sum(0);
    for (int i = 0; i < kSamples; ++i) {
        const glm::vec3 facet = shader::sampleVisibleNormal(toEye, alpha, samplePoint(i));
        if (const glm::vec3 toLight = glm::reflect(-toEye, facet); toLight.z > 0) {
            const float unshadowed = 2 * shader::ggxVisibility(toEye, toLight, alpha) * toLight.z *
                                     (toEye.z + shader::ggxExtent(toEye, alpha));
            const float grazing = shader::schlickWeight(glm::dot(toEye, facet));
            sum += unshadowed * glm::vec2(1 - grazing, grazing);
        }
    }
    return sum / float{kSamples};
}

float sheenResponse(const glm::vec3& toEye, float roughness) {
    roughness = std::max(roughness, shader::kLeastSheenRoughness);
    float sum = 0;
    for (int i = 0; i < kSamples; ++i) {
        const glm::vec2 point = samplePoint(i);
        const glm::vec3 toLight(
            glm::vec2(std::cos(kPi * point.x), std::sin(kPi * point.x)) * std::sqrt(1 - point.y * point.y), point.y);
        sum += shader::sheenLobe(toEye, toLight, roughness * roughness) * toLight.z;
    }
    return std::min(sum * 2 * kPi / kSamples, 1.0F);
}

} // namespace

std::vector<glm::vec3> computeResponseTable(ThreadPool& pool) {
    constexpr std::size_t kSize = shader::kResponseTableSize;
    std::vector<glm::vec3> table(kSize * kSize);
    pool.forEach(table.size(), [&](std::size_t i) {
        const glm::vec2 position = glm::vec2(i % kSize, i / kSize) / float{kSize - 1};
        const float cosine = std::max(position.x * position.x, 1e-4F);
        const glm::vec3 toEye(std::sqrt(1 - cosine * cosine), 0, cosine);
        table[i] = {ggxResponse(toEye, position.y), sheenResponse(toEye, position.y)};
    });
    return table;
}

} // namespace sconce
