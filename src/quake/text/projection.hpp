#pragma once

#include "quake/text/map_file.hpp"

namespace sconce::quake {

/// Quake's own: along the world axis nearest the normal, turned by `rotation` degrees.
Projection standardProjection(const glm::dvec3& normal, const glm::dvec2& offset, double rotation,
                              const glm::dvec2& scale);

/// Valve 220: each axis is given, with its offset in w. Axes that would smear the texture give way to Quake's.
Projection valveProjection(const glm::dvec3& normal, const glm::dvec4& u, const glm::dvec4& v, const glm::dvec2& scale);

/// brushDef: two rows of a matrix on axes that lie in the face.
Projection matrixProjection(const glm::dvec3& normal, const glm::dvec3& uRow, const glm::dvec3& vRow);

} // namespace sconce::quake
