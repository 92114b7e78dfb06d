#include "quake/light/bake/surface_light.hpp"

#include "image/color.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

template <class Visit>
void forEachAround(const Chart& chart, std::size_t index, Visit visit) {
    const glm::ivec2 at(index % chart.size.x, index / chart.size.x);
    for (int y = std::max(at.y - 1, 0); y <= std::min(at.y + 1, chart.size.y - 1); ++y) {
        for (int x = std::max(at.x - 1, 0); x <= std::min(at.x + 1, chart.size.x - 1); ++x) {
            visit(static_cast<std::size_t>(y) * chart.size.x + x);
        }
    }
}

/// `grid` has w = 1 where it has a value.
void fillGaps(std::vector<glm::vec4>& grid, const Chart& chart) {
    constexpr int kRings = 3;
    for (int ring = 0; ring < kRings; ++ring) {
        const std::vector<glm::vec4> before = grid;
        for (std::size_t i = 0; i < grid.size(); ++i) {
            if (before[i].w == 0) {
                forEachAround(chart, i, [&](std::size_t near) { grid[i] += before[near]; });
                grid[i] /= std::max(grid[i].w, 1.0F);
            }
        }
    }
}

} // namespace

LuxelValues& SurfaceLight::layer(LayerKey key) {
    return layers.try_emplace(key, luxels.size(), glm::vec3(0)).first->second;
}

glm::vec3 SurfaceLight::meanSteadyLight() const {
    glm::vec4 sum(0, 0, 0, 1e-6F);
    for (std::size_t i = 0; i < luxels.size(); ++i) {
        // A narrow face may have no luxel on it.
        const float weight = luxels[i].onSurface ? 1 : 0.05F;
        sum.w += weight;
        for (const auto& [key, values] : layers) {
            sum += key.style == 0 && key.joining <= Joining::Clean ? glm::vec4(values[i] * weight, 0) : glm::vec4(0);
        }
    }
    return sum / sum.w;
}

Image SurfaceLight::toTexels(std::uint8_t style, const Chart& chart, const Receiver& receiver,
                             const Lights& lights) const {
    std::array<const LuxelValues*, 4> byJoining{};
    for (const auto& [key, values] : layers) {
        byJoining[static_cast<std::size_t>(key.joining)] =
            key.style == style ? &values : byJoining[static_cast<std::size_t>(key.joining)];
    }
    const glm::vec3 minimum = style == 0 ? receiver.minimum : glm::vec3(0);
    std::vector<glm::vec4> grid(chart.luxelCount(), glm::vec4(0));
    for (std::size_t i = 0; i < luxels.size(); ++i) {
        const auto part = [&](Joining joining) {
            const LuxelValues* values = byJoining[static_cast<std::size_t>(joining)];
            return values ? (*values)[i] : glm::vec3(0);
        };
        const float clean = cleanness.empty() ? 1 : cleanness[i];
        const glm::vec3 sum = glm::max(part(Joining::Dirty) * clean + part(Joining::Clean),
                                       glm::max(minimum, part(Joining::Minimum)) * clean);
        grid[luxels[i].index] = {glm::max(sum - part(Joining::Negative), 0.0F), 1};
    }
    fillGaps(grid, chart);

    Image texels(chart.size.x, chart.size.y);
    for (std::size_t i = 0; i < grid.size(); ++i) {
        glm::vec3 color = (grid[i].w > 0 ? glm::vec3(grid[i]) : minimum) * lights.range / 255.0F;
        // Light that is too bright keeps its colour.
        color /= std::max({color.r, color.g, color.b, 1.0F});
        for (int c = 0; c < 3; ++c) {
            texels.channels[4 * i + c] = toByte(lights.gamma == 1 ? color[c] : std::pow(color[c], 1 / lights.gamma));
        }
        texels.channels[4 * i + 3] = 255;
    }
    return texels;
}

std::vector<glm::vec4> poolPhases(std::span<const Luxel> luxels, const Chart& chart,
                                  std::span<const glm::vec4> values) {
    std::vector<std::uint32_t> luxelAt(chart.luxelCount(), kNone);
    for (std::uint32_t i = 0; i < luxels.size(); ++i) {
        luxelAt[luxels[i].index] = i;
    }
    std::vector<glm::vec4> pooled(luxels.size(), glm::vec4(0));
    for (std::size_t i = 0; i < luxels.size(); ++i) {
        std::array<glm::vec4, 4> sums{};
        std::array<float, 4> counts{};
        forEachAround(chart, luxels[i].index, [&](std::size_t near) {
            if (const std::uint32_t other = luxelAt[near]; other != kNone) {
                sums[luxels[other].phase] += values[other];
                ++counts[luxels[other].phase];
            }
        });
        const auto present = static_cast<float>(std::ranges::count_if(counts, [](float count) { return count > 0; }));
        for (std::size_t phase = 0; phase < sums.size(); ++phase) {
            pooled[i] += sums[phase] / (std::max(counts[phase], 1.0F) * present);
        }
    }
    return pooled;
}

} // namespace sconce::quake
