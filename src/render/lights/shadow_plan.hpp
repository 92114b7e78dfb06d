#pragma once

#include "render/common/shading_table.hpp"
#include "render/common/view.hpp"
#include "shared/shading_table.h"

#include <sconce/settings.hpp>

namespace sconce::render {

/// Which shadow maps a frame draws, and where they are in the atlas.
struct ShadowPlan {
    std::vector<View> views;
    /// One for each view.
    std::vector<shader::ShadowData> maps;
    glm::uvec2 atlasSize{};

    /// Puts the maps in the table and tells the lights of them. `casters` holds all that may cast a shadow.
    void build(std::span<shader::LightData> lights, const ShadowSettings& settings, const View& camera,
               const Box& casters, std::uint32_t largestAtlas, ShadingTable& table);
};

} // namespace sconce::render
