#pragma once

#include "base/bytes.hpp"

#include <string>

namespace sconce::test {

std::string dataUri(ByteView bytes);

/// Builds a .gltf file's text. Buffers, views and accessors are numbered in the order that they are added.
class GltfText {
public:
    /// A buffer of its own and a view of it. `more` is further members, each with a comma before it.
    GltfText& view(ByteView bytes, std::string_view more = "");
    GltfText& accessor(std::string_view members);
    /// A view and an accessor of it.
    GltfText& floats(std::string_view type, const std::vector<float>& values);
    /// Accessor 0 is then the corners (0,0,0), (1,0,0) and (0,1,0).
    GltfText& triangle() { return floats("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0}); }

    /// The whole file, with further top-level members.
    std::string with(std::string_view members) const;
    /// The same, for one mesh of one primitive.
    std::string withPrimitive(std::string_view primitive, std::string_view more = "") const;

private:
    std::vector<std::string> buffers_;
    std::vector<std::string> views_;
    std::vector<std::string> accessors_;
};

Bytes glbOf(std::string json, ByteView binary);

} // namespace sconce::test
