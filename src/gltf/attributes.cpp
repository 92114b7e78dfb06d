#include "gltf/attributes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sconce::gltf {

Attributes::Attributes(const Document& document, const Json& primitive)
    : document_(document), primitive_(primitive), named_(primitive.object("attributes")) {
    if (const Json draco = primitive.extension("KHR_draco_mesh_compression")) {
        const BufferView view = document.buffers.viewOf(draco);
        draco_ = view.read(document.warnings,
                           [&] { return std::make_unique<DracoMesh>(draco, view.bytes, document.allowance); });
    }
    positions_ = read<float>(named_, "POSITION", {3});
}

template <class T>
Elements<T> Attributes::read(const Json& owner, std::string_view name,
                             std::initializer_list<std::size_t> components) const {
    const bool required = &owner == &named_ && name == "POSITION";
    if (!required && !document_.accessors.find(owner, name)) {
        return {};
    }
    const Json& accessor = document_.accessors.at(owner, name);
    Elements<T> elements;
    if (&owner == &named_ && draco_ && draco_->has(name)) {
        const ElementType type = elementType(accessor, components);
        elements = unpack<T>(accessor, type, draco_->packed(name, type), type.size(), draco_->vertexCount());
    } else {
        elements = document_.accessors.read<T>(accessor, components);
    }
    if (!positions_.empty() && elements.size() != positions_.size()) {
        const std::string complaint =
            fmt::format("has {} elements, but there are {} positions", elements.size(), positions_.size());
        if (elements.size() < positions_.size()) {
            owner.failAt(name, complaint);
        }
        owner.forgive(name, complaint);
        elements.values.resize(positions_.size() * elements.components);
    }
    const auto notFinite = [](T value) { return !std::isfinite(value); };
    if (std::ranges::any_of(elements.values, notFinite)) {
        if (name == "POSITION") {
            owner.failAt(name, "holds a value that is infinite or not a number");
        }
        owner.forgive(name, "values that are infinite or not a number are taken as 0");
        std::ranges::replace_if(elements.values, notFinite, T{0});
    }
    return elements;
}

Elements<float> Attributes::floats(std::string_view name, std::initializer_list<std::size_t> components) const {
    return read<float>(named_, name, components);
}

Elements<float> Attributes::morphDeltas(const Json& target, std::string_view name,
                                        std::initializer_list<std::size_t> components) const {
    return read<float>(target, name, components);
}

Elements<std::uint32_t> Attributes::joints(std::string_view name) const {
    return read<std::uint32_t>(named_, name, {4});
}

std::vector<std::uint32_t> Attributes::indices() const {
    std::vector<std::uint32_t> indices;
    if (draco_) {
        indices = draco_->triangleIndices();
    } else if (primitive_.refers("indices")) {
        indices = document_.accessors.read<std::uint32_t>(document_.accessors.at(primitive_, "indices"), {1}).values;
    } else {
        indices.resize(positions_.size());
        std::iota(indices.begin(), indices.end(), 0U);
    }
    if (!indices.empty() && std::ranges::max(indices) >= positions_.size()) {
        primitive_.failAt("indices", fmt::format("refer to vertex {}, but there are {}", std::ranges::max(indices),
                                                 positions_.size()));
    }
    return indices;
}

} // namespace sconce::gltf
