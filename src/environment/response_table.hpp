#pragma once

#include "base/math.hpp"
#include "base/thread_pool.hpp"

#include <vector>

namespace sconce {

/// How much of an even white surrounding the lobes reflect, for shaders/material/brdf.glsl. The square root of the
/// view's cosine runs from 0 to 1 along each row, and roughness from 0 to 1 down the rows.
std::vector<glm::vec3> computeResponseTable(ThreadPool& pool);

} // namespace sconce
