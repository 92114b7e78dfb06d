#pragma once

#include "inputs/mesh_files.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {

inline const Primitive& firstPrimitive(const LoadedScene& loaded) {
    return loaded.scene.meshes.at(0).primitives.at(0);
}

/// Each triangle's area times its normal.
inline std::vector<glm::vec3> areaVectors(const Primitive& primitive) {
    std::vector<glm::vec3> areas;
    const auto at = [&](std::size_t i) { return toGlm(primitive.vertices.at(primitive.indices.at(i)).position); };
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
        areas.push_back(glm::cross(at(i + 1) - at(i), at(i + 2) - at(i)) / 2.0F);
    }
    return areas;
}

inline std::string meshRefusal(std::string_view name, std::string_view content, const Limits& limits = {}) {
    Loader loader;
    loader.options.limits = limits;
    return errorOf(ErrorCode::BadInput, [&] { loader.load(name, content); });
}

} // namespace sconce::test
