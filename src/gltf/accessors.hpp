#pragma once

#include "gltf/buffers.hpp"
#include "gltf/json.hpp"

#include <initializer_list>
#include <span>
#include <vector>

namespace sconce::gltf {

/// An accessor's elements, unpacked.
template <class T>
struct Elements {
    std::vector<T> values;
    std::size_t components = 1;

    std::size_t size() const { return values.size() / components; }
    bool empty() const { return values.empty(); }
    std::span<const T> operator[](std::size_t i) const { return {&values[i * components], components}; }
};

enum class ComponentType : std::uint16_t {
    Byte = 5120,
    UnsignedByte = 5121,
    Short = 5122,
    UnsignedShort = 5123,
    UnsignedInt = 5125,
    Float = 5126,
};

/// What an accessor says of its elements, wherever they are stored.
struct ElementType {
    ComponentType componentType = ComponentType::Float;
    std::size_t componentSize = 0;
    std::size_t components = 0;
    bool normalized = false;

    std::size_t size() const { return componentSize * components; }
};

/// Refuses an accessor whose elements have none of the `allowed` numbers of components.
ElementType elementType(const Json& accessor, std::initializer_list<std::size_t> allowed);

/// Converts elements that lie `stride` bytes apart. T is float, or std::uint32_t for unsigned integer types only.
template <class T>
Elements<T> unpack(const Json& accessor, const ElementType& type, ByteView bytes, std::uint64_t stride,
                   std::uint64_t count);

/// Reads accessors of every type, interleaved or sparse, checking each against its buffer view.
class Accessors {
public:
    Accessors(const Json& root, const Buffers& buffers, Warnings& warnings)
        : accessors_(root.objects("accessors")), buffers_(buffers), warnings_(warnings) {}

    /// The accessor that `owner[key]` names.
    const Json& at(const Json& owner, std::string_view key) const {
        return accessors_[owner.index(key, accessors_.size())];
    }
    /// The same for one that can be done without: null when it is absent, or leads nowhere.
    const Json* find(const Json& owner, std::string_view key) const {
        const std::uint32_t index = owner.optionalIndex(key, accessors_.size());
        return index < accessors_.size() ? &accessors_[index] : nullptr;
    }

    template <class T>
    Elements<T> read(const Json& accessor, std::initializer_list<std::size_t> allowed) const;

    /// Like read, but refuses infinite values and not-a-number.
    Elements<float> readFinite(const Json& accessor, std::initializer_list<std::size_t> allowed) const;

private:
    template <class T>
    Elements<T> readFromView(const Json& owner, const ElementType& type, std::uint64_t count) const;

    std::vector<Json> accessors_;
    const Buffers& buffers_;
    Warnings& warnings_;
};

} // namespace sconce::gltf
