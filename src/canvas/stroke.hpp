#pragma once

#include <sconce/path.hpp>

namespace sconce {

/// Convex pieces that all turn the same way, so that filling them by the non-zero rule gives the stroke.
std::vector<Path::Contour> strokePieces(const Path& path, const Stroke& stroke);

} // namespace sconce
