#include "gltf/accessors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sconce::gltf {
namespace {

using enum ComponentType;

ElementType scalarType(const Json& owner) {
    const std::uint64_t code = owner.integer("componentType");
    switch (const auto type = static_cast<ComponentType>(std::min<std::uint64_t>(code, 0xFFFF))) {
    case Byte:
    case UnsignedByte: return {type, 1, 1};
    case Short:
    case UnsignedShort: return {type, 2, 1};
    case UnsignedInt:
    case Float: return {type, 4, 1};
    default: owner.fail("there is no component type {}", code);
    }
}

template <class Stored, class T>
void convert(const std::uint8_t* bytes, std::uint64_t stride, bool normalized, Elements<T>& elements) {
    T* out = elements.values.data();
    for (std::size_t i = 0, count = elements.size(); i < count; ++i) {
        for (std::size_t c = 0; c < elements.components; ++c) {
            Stored stored{};
            std::memcpy(&stored, bytes + i * stride + c * sizeof(Stored), sizeof(Stored));
            *out++ = static_cast<T>(+stored);
        }
    }
    if constexpr (std::is_floating_point_v<T> && std::is_integral_v<Stored>) {
        if (normalized) {
            for (T& value : elements.values) {
                value = std::max(value / static_cast<T>(std::numeric_limits<Stored>::max()), T{-1});
            }
        }
    }
}

} // namespace

ElementType elementType(const Json& accessor, std::initializer_list<std::size_t> allowed) {
    // No part of glTF reads MAT2 or MAT3, whose columns are padded.
    constexpr std::array<std::pair<std::string_view, std::size_t>, 5> kShapes{
        {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
    const std::string_view name = accessor.text("type");
    for (const auto& [shape, components] : kShapes) {
        if (shape == name && std::ranges::count(allowed, components) > 0) {
            ElementType type = scalarType(accessor);
            type.components = components;
            type.normalized = accessor.flag("normalized", false);
            return type;
        }
    }
    accessor.fail("is {}, but is used for elements with {} components", name, *allowed.begin());
}

template <class T>
Elements<T> unpack(const Json& accessor, const ElementType& type, ByteView bytes, std::uint64_t stride,
                   std::uint64_t count) {
    if (stride < type.size()) {
        accessor.fail("its elements of {} bytes do not fit a stride of {}", type.size(), stride);
    }
    if (count > 0 && (bytes.size() < type.size() || count - 1 > (bytes.size() - type.size()) / stride)) {
        accessor.fail("its {} elements, {} bytes apart, do not fit in the {} bytes that its buffer view has left",
                      count, stride, bytes.size());
    }
    if (std::is_integral_v<T> &&
        (type.componentType == Byte || type.componentType == Short || type.componentType == Float)) {
        accessor.fail("must hold unsigned integers");
    }
    Elements<T> elements{std::vector<T>(count * type.components), type.components};
    switch (type.componentType) {
    case Byte: convert<std::int8_t>(bytes.data(), stride, type.normalized, elements); break;
    case UnsignedByte: convert<std::uint8_t>(bytes.data(), stride, type.normalized, elements); break;
    case Short: convert<std::int16_t>(bytes.data(), stride, type.normalized, elements); break;
    case UnsignedShort: convert<std::uint16_t>(bytes.data(), stride, type.normalized, elements); break;
    case UnsignedInt: convert<std::uint32_t>(bytes.data(), stride, type.normalized, elements); break;
    default: convert<float>(bytes.data(), stride, false, elements);
    }
    return elements;
}

template <class T>
Elements<T> Accessors::readFromView(const Json& owner, const ElementType& type, std::uint64_t count) const {
    const BufferView view = buffers_.viewOf(owner);
    const std::uint64_t offset = std::min<std::uint64_t>(owner.integer("byteOffset", 0), view.bytes.size());
    return view.read(warnings_, [&] {
        return unpack<T>(owner, type, view.bytes.subspan(offset), view.stride != 0 ? view.stride : type.size(), count);
    });
}

template <class T>
Elements<T> Accessors::read(const Json& accessor, std::initializer_list<std::size_t> allowed) const {
    const ElementType type = elementType(accessor, allowed);
    const std::uint64_t count = accessor.integer("count");
    // Without a view the elements are zeros, which no file size bounds.
    constexpr std::uint64_t kMostZeros = 1U << 24;
    if (!accessor.refers("bufferView") && count > kMostZeros) {
        accessor.fail("has {} elements and no buffer view; the limit is {}", count, kMostZeros);
    }
    Elements<T> elements = accessor.refers("bufferView")
                               ? readFromView<T>(accessor, type, count)
                               : Elements<T>{std::vector<T>(count * type.components), type.components};

    if (const Json sparse = accessor.object("sparse")) {
        const Json where = sparse.object("indices");
        const auto indices = readFromView<std::uint32_t>(where, scalarType(where), sparse.integer("count"));
        const Elements<T> replacements = readFromView<T>(sparse.object("values"), type, indices.size());
        for (std::size_t i = 0; i < indices.size(); ++i) {
            if (indices.values[i] >= count) {
                sparse.fail("replaces element {} of {}", indices.values[i], count);
            }
            std::ranges::copy(replacements[i], &elements.values[indices.values[i] * type.components]);
        }
    }
    return elements;
}

Elements<float> Accessors::readFinite(const Json& accessor, std::initializer_list<std::size_t> allowed) const {
    Elements<float> elements = read<float>(accessor, allowed);
    if (!std::ranges::all_of(elements.values, [](float value) { return std::isfinite(value); })) {
        accessor.fail("holds a value that is infinite or not a number");
    }
    return elements;
}

template Elements<float> unpack(const Json&, const ElementType&, ByteView, std::uint64_t, std::uint64_t);
template Elements<std::uint32_t> unpack(const Json&, const ElementType&, ByteView, std::uint64_t, std::uint64_t);
template Elements<float> Accessors::read(const Json&, std::initializer_list<std::size_t>) const;
template Elements<std::uint32_t> Accessors::read(const Json&, std::initializer_list<std::size_t>) const;

} // namespace sconce::gltf
