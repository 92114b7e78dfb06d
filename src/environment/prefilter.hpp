#pragma once

#include "base/bytes.hpp"
#include "environment/cube.hpp"

namespace sconce {

/// As four half floats each, divided by `scale`.
void appendHalves(Bytes& storage, std::span<const glm::vec3> texels, float scale);

/// The scale, the specular levels, the irradiance and the light directions of Environment::Data, one after another.
Bytes prefilter(const Cube& mirror, ThreadPool& pool);

} // namespace sconce
