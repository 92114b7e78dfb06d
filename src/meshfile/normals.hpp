#pragma once

#include "meshfile/soup.hpp"

#include <span>

namespace sconce::meshfile {

/// Gives a normal to every corner that lacks a usable one, and winds each triangle to face as its given normals do.
/// There are three corners and a smoothing group for each triangle. `normals` are of unit length, or zero.
void completeNormals(std::span<Corner> corners, std::span<const std::uint32_t> smoothing,
                     std::span<const glm::vec3> positions, std::vector<glm::vec3>& normals, const Reading& reading);

} // namespace sconce::meshfile
