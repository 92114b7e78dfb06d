#include "shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

using namespace sconce;

namespace {

constexpr float kHalfTurn = std::numbers::pi_v<float>;

Primitive grid(std::uint32_t columns, std::uint32_t rows,
               const std::function<Vertex(float across, std::uint32_t row)>& vertexAt) {
    Primitive shape;
    for (std::uint32_t row = 0; row <= rows; ++row) {
        for (std::uint32_t column = 0; column <= columns; ++column) {
            const auto i = static_cast<std::uint32_t>(shape.vertices.size());
            shape.vertices.push_back(vertexAt(static_cast<float>(column) / static_cast<float>(columns), row));
            if (row < rows && column < columns) {
                shape.indices.insert(shape.indices.end(),
                                     {i, i + 1, i + columns + 1, i + columns + 1, i + 1, i + columns + 2});
            }
        }
    }
    return shape;
}

} // namespace

Mat4 place(Vec3 position, float turn, Vec3 scale) {
    const float c = std::cos(turn);
    const float s = std::sin(turn);
    return {{c * scale.x, 0, -s * scale.x, 0, 0, scale.y, 0, 0, s * scale.z, 0, c * scale.z, 0, position.x, position.y,
             position.z, 1}};
}

Mat4 lyingFlat(Vec3 position, float size) {
    return {{size, 0, 0, 0, 0, 0, -size, 0, 0, 0.3F, 0, 0, position.x, position.y, position.z, 1}};
}

Primitive lathe(const std::vector<Vec2>& profile, std::uint32_t sides) {
    const auto last = static_cast<std::uint32_t>(profile.size() - 1);
    return grid(sides, last, [&](float across, std::uint32_t row) {
        const Vec2& below = profile[std::max(row, 1U) - 1];
        const Vec2& above = profile[std::min(row + 1, last)];
        const float length = std::hypot(above.x - below.x, above.y - below.y);
        const float outwards = (above.y - below.y) / length;
        const float s = std::sin(2 * kHalfTurn * across);
        const float c = std::cos(2 * kHalfTurn * across);
        return Vertex{{profile[row].x * s, profile[row].y, profile[row].x * c},
                      {outwards * s, (below.x - above.x) / length, outwards * c},
                      {across, 1 - static_cast<float>(row) / static_cast<float>(last)}};
    });
}

Primitive ball(float radius) {
    std::vector<Vec2> profile;
    for (int i = 0; i <= 24; ++i) {
        const float angle = kHalfTurn * static_cast<float>(i) / 24;
        profile.push_back({radius * std::sin(angle), -radius * std::cos(angle)});
    }
    return lathe(profile, 48);
}

Primitive panel(std::uint32_t divisions) {
    return grid(divisions, divisions, [&](float across, std::uint32_t row) {
        const float up = static_cast<float>(row) / static_cast<float>(divisions);
        return Vertex{{2 * across - 1, 2 * up - 1, 0}, {0, 0, 1}, {across, 1 - up}, {1, 0, 0, 1}};
    });
}

Image paint(std::uint32_t size, const std::function<Vec4(float, float)>& texel) {
    Image image(size, size);
    for (std::uint32_t y = 0; y < size; ++y) {
        for (std::uint32_t x = 0; x < size; ++x) {
            const Vec4 color = texel((static_cast<float>(x) + 0.5F) / static_cast<float>(size),
                                     (static_cast<float>(y) + 0.5F) / static_cast<float>(size));
            std::ranges::transform(
                std::array{color.x, color.y, color.z, color.w}, image.pixel(x, y).begin(), [](float channel) {
                    return static_cast<std::uint8_t>(std::lround(255 * std::clamp(channel, 0.0F, 1.0F)));
                });
        }
    }
    return image;
}

float chance(std::uint32_t first, std::uint32_t second) {
    std::uint32_t bits = first * 0x9E3779B1U + second * 0x85EBCA6BU + 1;
    for (int round = 0; round < 3; ++round) {
        bits = (bits ^ bits >> 15U) * 0x2C1B3C6DU;
    }
    return static_cast<float>(bits >> 8U) / (1U << 24U);
}

void addShape(SceneData& scene, Primitive shape, Material material, std::vector<Mat4> places) {
    shape.material = static_cast<std::uint32_t>(scene.materials.size());
    scene.materials.push_back(std::move(material));
    scene.nodes.push_back({.mesh = static_cast<std::uint32_t>(scene.meshes.size()), .instances = std::move(places)});
    scene.meshes.emplace_back().primitives.push_back(std::move(shape));
}
