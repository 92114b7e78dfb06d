#pragma once

#include "render/common/shading_table.hpp"
#include "render/common/view.hpp"
#include "shared/view.h"

namespace sconce::render {

/// Sorts spheres into cells of a view, so that a pixel tries only those near it. Its memory is reused.
class ItemGrid {
public:
    /// Each sphere is a centre and a radius. The cells' lists number them in order from `firstItem`.
    shader::GridData build(std::span<const glm::vec4> spheres, std::uint32_t firstItem, const View& view,
                           ShadingTable& table);

private:
    /// The cells of one slice that one sphere reaches.
    struct Patch {
        std::uint32_t item;
        std::uint32_t slice;
        glm::uvec2 low;
        glm::uvec2 end;
    };

    /// Returns how many entries the lists will have.
    std::size_t findPatches(const glm::uvec3& size, const glm::vec2& depths, const View& view);

    /// In the camera's space, with depth for z.
    std::vector<glm::vec4> seen_;
    std::vector<Patch> patches_;
    std::vector<std::uint32_t> words_;
};

} // namespace sconce::render
