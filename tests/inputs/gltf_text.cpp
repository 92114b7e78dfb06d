#include "inputs/gltf_text.hpp"

#include "base/text.hpp"

namespace sconce::test {

std::string dataUri(ByteView bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string uri = "data:application/octet-stream;base64,";
    for (std::size_t bit = 0; bit < bytes.size() * 8; bit += 6) {
        const unsigned pair = bytes[bit / 8] << 8U | (bit / 8 + 1 < bytes.size() ? bytes[bit / 8 + 1] : 0U);
        uri += kDigits[pair >> (10 - bit % 8) & 63U];
    }
    return uri + std::string((3 - bytes.size() % 3) % 3, '=');
}

GltfText& GltfText::view(ByteView bytes, std::string_view more) {
    views_.push_back(fmt::format(R"({{"buffer": {}, "byteLength": {}{}}})", buffers_.size(), bytes.size(), more));
    buffers_.push_back(fmt::format(R"({{"byteLength": {}, "uri": "{}"}})", bytes.size(), dataUri(bytes)));
    return *this;
}

GltfText& GltfText::accessor(std::string_view members) {
    accessors_.push_back(fmt::format("{{{}}}", members));
    return *this;
}

GltfText& GltfText::floats(std::string_view type, const std::vector<float>& values) {
    std::size_t components = type == "SCALAR" ? 1 : type.back() - '0';
    components *= type.starts_with("MAT") ? components : 1;
    view(bytesOf(values));
    return accessor(fmt::format(R"("bufferView": {}, "componentType": 5126, "type": "{}", "count": {})",
                                views_.size() - 1, type, values.size() / components));
}

std::string GltfText::with(std::string_view members) const {
    return fmt::format(
        R"({{"asset": {{"version": "2.0"}}, "buffers": [{}], "bufferViews": [{}], "accessors": [{}], {}}})",
        join(buffers_), join(views_), join(accessors_), members);
}

std::string GltfText::withPrimitive(std::string_view primitive, std::string_view more) const {
    return with(
        fmt::format(R"("meshes": [{{"primitives": [{{{}}}]}}]{}{})", primitive, more.empty() ? "" : ", ", more));
}

Bytes glbOf(std::string json, ByteView binary) {
    json.resize(alignUp(json.size(), 4), ' ');
    Bytes file;
    append(file,
           bytesOf(std::array{0x46546C67U, 2U, 28 + count32(json) + count32(binary), count32(json), 0x4E4F534AU}));
    append(file, bytesOf(json));
    append(file, bytesOf(std::array{count32(binary), 0x004E4942U}));
    append(file, binary);
    return file;
}

} // namespace sconce::test
