#include "environment/cube.hpp"

#include <algorithm>

namespace sconce {

glm::vec3 cubePoint(std::size_t face, glm::vec2 position) {
    const float u = position.x * 2 - 1;
    const float v = position.y * 2 - 1;
    switch (face) {
    case 0: return {1, -v, -u};
    case 1: return {-1, -v, u};
    case 2: return {u, 1, v};
    case 3: return {u, -1, -v};
    case 4: return {u, -v, 1};
    default: return {-u, -v, -1};
    }
}

glm::vec3 texelPoint(std::uint32_t size, std::size_t x, std::size_t row) {
    return cubePoint(row / size, (glm::vec2(x, row % size) + 0.5F) / static_cast<float>(size));
}

Cube sampleCube(std::uint32_t size, std::uint32_t samplesAcross,
                const std::function<glm::vec3(const glm::vec3&)>& radianceAt, ThreadPool& pool) {
    Cube cube(size);
    const auto weight = 1 / static_cast<float>(samplesAcross * samplesAcross);
    pool.forEach(std::size_t{6} * size, [&](std::size_t row) {
        for (std::size_t fineRow = row * samplesAcross; fineRow < (row + 1) * samplesAcross; ++fineRow) {
            for (std::size_t x = 0; x < std::size_t{size} * samplesAcross; ++x) {
                const glm::vec3 direction = glm::normalize(texelPoint(size * samplesAcross, x, fineRow));
                cube.texels[cubeIndex(size, x / samplesAcross, row)] += radianceAt(direction) * weight;
            }
        }
    });
    return cube;
}

glm::vec3 samplePanorama(const HdrImage& panorama, const glm::vec3& direction) {
    const glm::ivec2 size(panorama.width, panorama.height);
    const glm::vec2 position(0.5F + std::atan2(direction.z, direction.x) / (2 * kPi),
                             std::acos(std::clamp(direction.y, -1.0F, 1.0F)) / kPi);
    const glm::vec2 exact = position * glm::vec2(size) - 0.5F;
    const glm::ivec2 corner(glm::floor(exact));
    const glm::vec2 blend = exact - glm::vec2(corner);
    const auto texel = [&](int x, int y) {
        const auto pixel = panorama.pixel((corner.x + x + size.x) % size.x, std::clamp(corner.y + y, 0, size.y - 1));
        return glm::vec3(pixel[0], pixel[1], pixel[2]);
    };
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), blend.x), glm::mix(texel(0, 1), texel(1, 1), blend.x), blend.y);
}

glm::vec3 panoramaDirection(glm::vec2 position) {
    const float around = (position.x - 0.5F) * 2 * kPi;
    const float down = position.y * kPi;
    return {std::cos(around) * std::sin(down), std::cos(down), std::sin(around) * std::sin(down)};
}

} // namespace sconce
