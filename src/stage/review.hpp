#pragma once

#include "stage/data.hpp"

namespace sconce::stage {

inline float aspectOf(const RenderSettings& settings) {
    return static_cast<float>(settings.width) / static_cast<float>(settings.height);
}

/// Looks through a plan's cameras, and fills in its exposure and what its pictures would lack.
void review(ShotPlan& plan, const Stage::Data& data, const RenderSettings& settings, const ShotOptions& options);

} // namespace sconce::stage
