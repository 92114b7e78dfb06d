#include "render/lights/item_grid.hpp"

#include <algorithm>
#include <numeric>

namespace sconce::render {

// Slices thicken with distance, as cells widen: slice i starts at (i / count) squared of the way back.
std::size_t ItemGrid::findPatches(const glm::uvec3& size, const glm::vec2& depths, const View& view) {
    const glm::vec3 cells = size;
    const glm::mat2 lens(view.projection);
    const glm::vec2 scale(std::abs(lens[0].x) + std::abs(lens[1].x), std::abs(lens[1].y));
    const glm::vec2 offAxisShift = -glm::vec2(view.projection[2]);
    const auto sliceAt = [&](float depth) {
        const float share = std::clamp((depth - depths.x) / (depths.y - depths.x), 0.0F, 1.0F);
        return std::min(static_cast<std::uint32_t>(std::sqrt(share) * cells.z), size.z - 1);
    };
    const auto startOf = [&](std::uint32_t slice) {
        return glm::mix(depths.x, depths.y, static_cast<float>(slice * slice) / (cells.z * cells.z));
    };

    patches_.clear();
    std::size_t entries = 0;
    for (std::uint32_t item = 0; item < seen_.size(); ++item) {
        const glm::vec4& sphere = seen_[item];
        const std::uint32_t last = sliceAt(sphere.z + sphere.w);
        for (std::uint32_t slice = sliceAt(sphere.z - sphere.w); slice <= last && sphere.z + sphere.w > depths.x;
             ++slice) {
            const float front = std::max({startOf(slice), sphere.z - sphere.w, 1e-12F});
            const float back = std::max(std::min(startOf(slice + 1), sphere.z + sphere.w), front);
            const float offAxis = sphere.z - std::clamp(sphere.z, front, back);
            const float radius = std::sqrt(std::max(sphere.w * sphere.w - offAxis * offAxis, 0.0F));

            glm::vec2 low = lens * glm::vec2(sphere) - scale * radius;
            glm::vec2 high = lens * glm::vec2(sphere) + scale * radius;
            if (!view.orthographic) {
                low = glm::min(low / front, low / back) + offAxisShift;
                high = glm::max(high / front, high / back) + offAxisShift;
            }
            const auto cellOf = [&](const glm::vec2& clip) {
                return (glm::clamp(clip, -1.0F, 1.0F) * 0.5F + 0.5F) * glm::vec2(cells);
            };
            const Patch patch{item, slice, cellOf(low), glm::ceil(cellOf(high))};
            if (patch.low.x < patch.end.x && patch.low.y < patch.end.y) {
                patches_.push_back(patch);
                entries += std::size_t{patch.end.x - patch.low.x} * (patch.end.y - patch.low.y);
            }
        }
    }
    return entries;
}

shader::GridData ItemGrid::build(std::span<const glm::vec4> spheres, std::uint32_t firstItem, const View& view,
                                 ShadingTable& table) {
    seen_.clear();
    glm::vec2 depths(Bounds::kInfinity, 0);
    for (const glm::vec4& sphere : spheres) {
        const glm::vec4& seen =
            seen_.emplace_back((glm::vec3(sphere) - view.eye) * view.axes * glm::vec3(1, 1, -1), sphere.w);
        depths = {std::min(depths.x, std::max(seen.z - seen.w, 0.0F)), std::max(depths.y, seen.z + seen.w)};
    }
    depths.y = std::max(depths.y, depths.x * 1.001F + 1e-12F);

    // Many items that each fill the view gain nothing from small cells.
    constexpr std::size_t kMostEntries = std::size_t{1} << 20;
    glm::uvec3 size(48, 32, 16);
    std::size_t entries = findPatches(size, depths, view);
    while (entries > kMostEntries && size.z > 1) {
        size /= 2U;
        entries = findPatches(size, depths, view);
    }

    const std::size_t cells = std::size_t{size.x} * size.y * size.z;
    const auto forEachCell = [&](const Patch& patch, auto visit) {
        for (std::uint32_t y = patch.low.y; y < patch.end.y; ++y) {
            for (std::uint32_t x = patch.low.x; x < patch.end.x; ++x) {
                visit(words_[(patch.slice * size.y + y) * size.x + x]);
            }
        }
    };
    words_.assign(cells + 1 + entries, 0);
    for (const Patch& patch : patches_) {
        forEachCell(patch, [](std::uint32_t& count) { ++count; });
    }

    // Each cell's word moves back from its list's end to its start as the list is filled.
    const std::uint32_t firstWord = table.addAll(std::span<const std::uint32_t>());
    words_.front() += firstWord + static_cast<std::uint32_t>(cells + 1);
    std::partial_sum(words_.begin(), words_.end() - static_cast<std::ptrdiff_t>(entries), words_.begin());
    for (std::size_t i = patches_.size(); i-- > 0;) {
        forEachCell(patches_[i], [&](std::uint32_t& end) { words_[--end - firstWord] = firstItem + patches_[i].item; });
    }
    const glm::vec4 depthPlane(-view.axes[2], glm::dot(view.axes[2], view.eye) - depths.x);
    return {depthPlane / (depths.y - depths.x), size, table.addAll(words_)};
}

} // namespace sconce::render
