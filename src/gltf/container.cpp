#include "gltf/container.hpp"

#include "base/text.hpp"

namespace sconce::gltf {

Container openContainer(ByteView file) {
    if (!textOf(file).starts_with("glTF")) {
        return {.json = decodeText(file)};
    }
    constexpr std::size_t kHeaderSize = 12;
    constexpr std::size_t kChunkHeaderSize = 8;
    if (file.size() < kHeaderSize) {
        failInput("the file is cut short in its header");
    }
    if (const auto version = readValue<std::uint32_t>(file, 4); version != 2) {
        failInput("this is binary glTF version {}; only version 2 is supported", version);
    }
    const auto length = readValue<std::uint32_t>(file, 8);
    if (length > file.size()) {
        failInput("the file is cut short: it has {} of its {} bytes", file.size(), length);
    }

    Container container;
    for (std::size_t at = kHeaderSize; at + kChunkHeaderSize <= length;) {
        const std::string_view type = textOf(file.subspan(at + 4, 4));
        const ByteView chunk = blaming(fmt::format("the chunk at byte {}", at), [&] {
            return slice(file, at + kChunkHeaderSize, readValue<std::uint32_t>(file, at));
        });
        if (type == "JSON" && container.json.empty()) {
            container.json = decodeText(chunk);
            // The padding should be spaces, but some exporters write zeros.
            container.json.erase(container.json.find_last_not_of('\0') + 1);
        } else if (type == std::string_view("BIN\0", 4) && !container.binary) {
            container.binary = chunk;
        }
        at += kChunkHeaderSize + chunk.size();
    }
    if (container.json.empty()) {
        failInput("the file has no JSON chunk");
    }
    return container;
}

} // namespace sconce::gltf
