#pragma once

#include "quake/geometry/surfaces.hpp"

namespace sconce::quake {

/// Bends the normals of entities with _phong or _phong_angle towards their neighbours', where the faces meet at less
/// than that angle.
void smoothNormals(const MapFile& map, std::vector<Surface>& surfaces);

} // namespace sconce::quake
