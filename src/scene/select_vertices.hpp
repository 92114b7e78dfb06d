#pragma once

#include <sconce/mesh.hpp>

#include <span>

namespace sconce {

/// A primitive whose vertex i is a copy of vertex sources[i], with all that belongs to it. It has no indices yet.
Primitive selectVertices(const Primitive& primitive, std::span<const std::uint32_t> sources);

inline std::size_t influencesPerVertex(const Primitive& primitive) {
    return primitive.vertices.empty() ? 0 : primitive.influences.size() / primitive.vertices.size();
}

constexpr std::uint32_t indicesPerElement(Topology topology) {
    if (topology == Topology::Triangles) {
        return 3;
    }
    return topology == Topology::Lines ? 2 : 1;
}

} // namespace sconce
