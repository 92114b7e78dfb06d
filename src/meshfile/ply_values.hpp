#pragma once

#include "base/bytes.hpp"
#include "meshfile/ply_header.hpp"

#include <algorithm>
#include <array>

namespace sconce::meshfile {

/// The numbers after a PLY's header, in any of its three formats.
class PlyValues {
public:
    PlyValues(std::string_view file, const PlyHeader& header)
        : format_(header.format), words_(file, header.size), bytes_(bytesOf(file).subspan(header.size)) {}

    double next(PlyType type) {
        if (format_ == PlyHeader::Format::Text) {
            return words_.number(words_.anyWord());
        }
        switch (type) {
        case PlyType::Int8: return take<std::int8_t>();
        case PlyType::Uint8: return take<std::uint8_t>();
        case PlyType::Int16: return take<std::int16_t>();
        case PlyType::Uint16: return take<std::uint16_t>();
        case PlyType::Int32: return take<std::int32_t>();
        case PlyType::Uint32: return take<std::uint32_t>();
        case PlyType::Int64: return take<std::int64_t>();
        case PlyType::Uint64: return take<std::uint64_t>();
        case PlyType::Float: return take<float>();
        case PlyType::Double: break;
        }
        return take<double>();
    }

    /// No more values than this can follow.
    std::size_t bytesLeft() const { return format_ == PlyHeader::Format::Text ? words_.bytesLeft() : bytes_.size(); }

    bool atEndOfLine() const { return format_ == PlyHeader::Format::Text && Words(words_).word().empty(); }

    /// Whether only blanks are left.
    bool atEnd() {
        return format_ == PlyHeader::Format::Text
                   ? words_.anyWord().empty()
                   : std::ranges::all_of(bytes_, [](std::uint8_t byte) { return byte <= ' '; });
    }

private:
    template <class T>
    double take() {
        if (bytes_.size() < sizeof(T)) {
            failInput("the file ends early");
        }
        std::array<std::uint8_t, sizeof(T)> stored{};
        std::memcpy(stored.data(), bytes_.data(), sizeof(T));
        bytes_ = bytes_.subspan(sizeof(T));
        if (format_ == PlyHeader::Format::BigEndian) {
            std::ranges::reverse(stored);
        }
        return static_cast<double>(std::bit_cast<T>(stored));
    }

    PlyHeader::Format format_;
    Words words_;
    ByteView bytes_;
};

} // namespace sconce::meshfile
