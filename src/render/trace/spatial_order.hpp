#pragma once

#include "base/math.hpp"

#include <span>
#include <vector>

namespace sconce::render {

/// An order of boxes in which each half, and each half of that, is compact. Some drivers build their tree from the
/// order alone, and run a hundred times slower on a bad one. Each box stays within its run; `ends` says where those
/// end.
std::vector<std::uint32_t> spatialOrder(std::span<const Box> boxes, std::span<const std::uint32_t> ends);

} // namespace sconce::render
