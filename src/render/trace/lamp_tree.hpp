#pragma once

#include "shared/trace.h"

#include <sconce/world.hpp>

namespace sconce::render {

/// The lights that have no size, in trees that a path walks down to choose one that matters where it is.
struct LampTree {
    std::vector<shader::LightData> lamps;
    /// Its first is unused, so that 0 can mean none.
    std::vector<float> falloffs{0};
    std::vector<shader::LampNode> nodes;
    /// kNone where there are none of the kind.
    std::uint32_t lampRoot = kNone;
    std::uint32_t sunRoot = kNone;

    void add(const WorldLamp& lamp, const glm::mat4& transform);
    /// Once all the lamps are there.
    void build();
};

} // namespace sconce::render
