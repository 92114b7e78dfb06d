#pragma once

#include <sconce/scene.hpp>

namespace sconce {

/// As validate(SceneData) would, had `scene` this mesh at that index, and that many materials.
void validateMesh(const Mesh& mesh, std::uint32_t index, std::size_t materialCount, const SceneData& scene);

} // namespace sconce
