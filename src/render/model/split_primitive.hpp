#pragma once

#include <sconce/mesh.hpp>

namespace sconce::render {

/// The bytes of one vertex in the geometry heap, without its morph deltas.
std::size_t vertexStride(const Primitive& primitive);

/// The most that its vertices, morph deltas and indices take there.
std::size_t heapSize(const Primitive& primitive);

/// Pieces of at most `limit` bytes each that together draw the same thing in the same order.
std::vector<Primitive> splitPrimitive(Primitive primitive, std::size_t limit);

} // namespace sconce::render
