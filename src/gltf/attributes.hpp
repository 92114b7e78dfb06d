#pragma once

#include "gltf/document.hpp"
#include "gltf/draco.hpp"

#include <memory>

namespace sconce::gltf {

/// The vertex attributes and indices of one primitive, whether they are in accessors or in Draco data.
class Attributes {
public:
    /// The primitive must have positions.
    Attributes(const Document& document, const Json& primitive);

    const Elements<float>& positions() const { return positions_; }
    bool has(std::string_view name) const { return document_.accessors.find(named_, name) != nullptr; }

    /// An element for each vertex, or none when the attribute is absent. Values that are not finite become 0.
    Elements<float> floats(std::string_view name, std::initializer_list<std::size_t> components) const;
    Elements<float> morphDeltas(const Json& target, std::string_view name,
                                std::initializer_list<std::size_t> components = {3, 4}) const;
    Elements<std::uint32_t> joints(std::string_view name) const;

    /// Checked against the number of vertices. A primitive without indices counts up through its vertices.
    std::vector<std::uint32_t> indices() const;

    /// Draco decodes to a list of triangles, whatever the primitive's mode.
    bool compressed() const { return draco_ != nullptr; }

private:
    template <class T>
    Elements<T> read(const Json& owner, std::string_view name, std::initializer_list<std::size_t> components) const;

    const Document& document_;
    const Json& primitive_;
    Json named_;
    std::unique_ptr<DracoMesh> draco_;
    Elements<float> positions_;
};

} // namespace sconce::gltf
