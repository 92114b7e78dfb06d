#include "quake/light/atlas.hpp"

#include "base/fail.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// What every Vulkan device can hold.
constexpr int kLargestAtlas = 4096;
constexpr int kLargestChart = 512;

Chart measure(const Surface& surface, float spacing) {
    if (spacing == 0) {
        return {};
    }
    Box flat;
    for (const SurfaceVertex& vertex : surface.vertices) {
        flat.include(glm::vec3(vertex.flat, 0));
    }
    while (std::max(flat.halfSize().x, flat.halfSize().y) * 2 > spacing * (kLargestChart - 3)) {
        spacing *= 2;
    }
    // Rounding must not add a row to a face that ends on one.
    constexpr float kSlack = 1e-3F;
    const glm::ivec2 first(glm::floor(flat.min / spacing + kSlack));
    return {.size = glm::ivec2(glm::ceil(flat.max / spacing - kSlack)) - first + 1, .first = first, .spacing = spacing};
}

/// In rows, tallest first.
glm::ivec2 pack(std::vector<Chart>& charts) {
    std::vector<Chart*> order;
    double area = 0;
    int width = 1;
    for (Chart& chart : charts) {
        order.push_back(&chart);
        area += static_cast<double>(chart.luxelCount());
        width = std::max(width, chart.size.x);
    }
    std::ranges::stable_sort(order, std::ranges::greater(), [](const Chart* chart) { return chart->size.y; });
    width = std::clamp(static_cast<int>(std::sqrt(area) * 1.05), width, kLargestAtlas);
    glm::ivec2 next(0);
    int height = 1;
    for (Chart* chart : order) {
        next = next.x + chart->size.x > width ? glm::ivec2(0, height) : next;
        chart->corner = next;
        next.x += chart->size.x;
        height = std::max(height, next.y + chart->size.y);
    }
    return {width, height};
}

} // namespace

Atlas layOutAtlas(const std::vector<Surface>& surfaces, std::span<const float> spacings) {
    for (Atlas atlas; atlas.coarsening < kWorldLimit; atlas.coarsening *= 2) {
        atlas.charts.resize(surfaces.size());
        std::ranges::transform(surfaces, spacings, atlas.charts.begin(), [&](const Surface& surface, float spacing) {
            return measure(surface, spacing * atlas.coarsening);
        });
        atlas.size = pack(atlas.charts);
        if (atlas.size.y <= kLargestAtlas) {
            return atlas;
        }
    }
    failInput("the map's {} faces are too many for one lightmap", surfaces.size());
}

} // namespace sconce::quake
