#include "meshfile/ply_header.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

namespace sconce::meshfile {
namespace {

PlyType typeNamed(std::string_view name, const Words& words) {
    using enum PlyType;
    static const std::map<std::string_view, PlyType> types{
        {"char", Int8},     {"int8", Int8},     {"uchar", Uint8},   {"uint8", Uint8},   {"short", Int16},
        {"int16", Int16},   {"ushort", Uint16}, {"uint16", Uint16}, {"int", Int32},     {"int32", Int32},
        {"uint", Uint32},   {"uint32", Uint32}, {"int64", Int64},   {"uint64", Uint64}, {"float", Float},
        {"float32", Float}, {"double", Double}, {"float64", Double}};
    const auto found = types.find(toLower(name));
    if (found == types.end()) {
        words.fail("{} is not a type of PLY", inQuotes(name));
    }
    return found->second;
}

PlyRole roleNamed(std::string_view name, bool isList) {
    using enum PlyRole;
    static const std::map<std::string_view, PlyRole> lists{
        {"vertex_indices", Indices}, {"vertex_index", Indices}, {"texcoord", CornerUvs}};
    static const std::map<std::string_view, PlyRole> scalars{{"x", X},
                                                             {"y", Y},
                                                             {"z", Z},
                                                             {"nx", NormalX},
                                                             {"ny", NormalY},
                                                             {"nz", NormalZ},
                                                             {"normal_x", NormalX},
                                                             {"normal_y", NormalY},
                                                             {"normal_z", NormalZ},
                                                             {"red", Red},
                                                             {"green", Green},
                                                             {"blue", Blue},
                                                             {"r", Red},
                                                             {"g", Green},
                                                             {"b", Blue},
                                                             {"diffuse_red", Red},
                                                             {"diffuse_green", Green},
                                                             {"diffuse_blue", Blue},
                                                             {"f_dc_0", SplatRed},
                                                             {"f_dc_1", SplatGreen},
                                                             {"f_dc_2", SplatBlue},
                                                             {"u", U},
                                                             {"v", V},
                                                             {"s", U},
                                                             {"t", V},
                                                             {"texture_u", U},
                                                             {"texture_v", V},
                                                             {"texture_s", U},
                                                             {"texture_t", V},
                                                             {"texnumber", Texture},
                                                             {"vertex1", EdgeStart},
                                                             {"vertex2", EdgeEnd}};
    const auto& roles = isList ? lists : scalars;
    const auto found = roles.find(toLower(name));
    return found == roles.end() ? Unused : found->second;
}

PlyProperty readPlyProperty(Words& words) {
    PlyProperty property;
    std::string_view type = words.word();
    if (isKeyword(type, "list")) {
        property.countType = typeNamed(words.word(), words);
        type = words.word();
    }
    property.type = typeNamed(type, words);
    property.role = roleNamed(words.word(), property.countType.has_value());
    return property;
}

PlyElement readPlyElement(Words& words) {
    PlyElement element{toLower(words.word())};
    const std::string_view count = words.word();
    const auto [end, error] = std::from_chars(count.data(), count.data() + count.size(), element.count);
    if (error != std::errc() || end != count.data() + count.size()) {
        words.fail("{} is not a count of elements", inQuotes(count));
    }
    return element;
}

PlyHeader::Format readPlyFormat(Words& words) {
    constexpr std::array<std::string_view, 3> kFormats{"ascii", "binary_little_endian", "binary_big_endian"};
    const std::string name = toLower(words.word());
    const auto* found = std::ranges::find(kFormats, name);
    if (found == kFormats.end()) {
        words.fail("{} is not a format of PLY", inQuotes(name));
    }
    return static_cast<PlyHeader::Format>(found - kFormats.begin());
}

void readPlyComment(Words& words, PlyHeader& header) {
    if (Words ahead = words; isKeyword(ahead.word(), "texturefile")) {
        header.textures.push_back(decodeText(bytesOf(ahead.rest())));
    } else {
        const std::string comment = toLower(words.rest());
        header.fromBlender |= comment.starts_with("created by blender") || comment.starts_with("created in blender");
    }
}

/// Binary data may itself start with a byte that ends lines, so this line is taken to end as the first one did.
std::size_t skipLineEnd(std::string_view file, std::size_t at) {
    const std::size_t firstEnd = file.find_first_of("\r\n");
    if (file.substr(at).starts_with("\r\n") && (file[firstEnd] == '\n' || file[firstEnd + 1] == '\n')) {
        return at + 2;
    }
    return std::min(at + 1, file.size());
}

void checkCounts(const PlyHeader& header, std::size_t bytesLeft) {
    double needed = 0;
    for (const PlyElement& element : header.elements) {
        for (const PlyProperty& property : element.properties) {
            const std::size_t least =
                header.format == PlyHeader::Format::Text ? 2 : sizeOf(property.countType.value_or(property.type));
            needed += static_cast<double>(element.count) * static_cast<double>(least);
        }
        // The last number of a text needs no space after it.
        if (needed > static_cast<double>(bytesLeft) + (header.format == PlyHeader::Format::Text ? 1 : 0)) {
            failInput("the PLY claims {} of the element {}, more than its {} bytes of data can hold", element.count,
                      inQuotes(element.name), bytesLeft);
        }
    }
}

} // namespace

std::size_t sizeOf(PlyType type) {
    constexpr std::array<std::uint8_t, 10> kSizes{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return kSizes[static_cast<std::size_t>(type)];
}

const PlyProperty* PlyElement::find(PlyRole role) const {
    const auto found = std::ranges::find(properties, role, &PlyProperty::role);
    return found == properties.end() ? nullptr : &*found;
}

PlyHeader readPlyHeader(std::string_view file) {
    // This bounds the memory that the header's own lists take.
    constexpr std::size_t kLongestHeader = 1 << 20;
    Words words(file.substr(0, kLongestHeader), file.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    if (!isKeyword(words.firstOfNextLine(), "ply")) {
        failInput("does not start with 'ply'");
    }
    PlyHeader header;
    for (std::string keyword; (keyword = toLower(words.firstOfNextLine())) != "end_header";) {
        if (keyword == "format") {
            header.format = readPlyFormat(words);
        } else if (keyword == "element") {
            header.elements.push_back(readPlyElement(words));
        } else if (keyword == "property") {
            if (header.elements.empty()) {
                words.fail("a property comes before any element");
            }
            header.elements.back().properties.push_back(readPlyProperty(words));
        } else if (keyword == "comment") {
            readPlyComment(words, header);
        } else if (keyword.empty()) {
            failInput("the PLY header has no 'end_header'");
        }
    }
    words.rest();
    header.size = skipLineEnd(file, words.offset());
    // Without properties, any number of an element takes no room and says nothing.
    std::erase_if(header.elements, [](const PlyElement& element) { return element.properties.empty(); });
    checkCounts(header, file.size() - header.size);
    return header;
}

} // namespace sconce::meshfile
