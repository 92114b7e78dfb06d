#include "gltf/container.hpp"

#include "base/text.hpp"

namespace sconce::gltf {

Container openContainer(ByteView file, Warnings& warnings) {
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
    Container container;
    const bool whole = length <= file.size();
    for (std::size_t at = kHeaderSize; at + kChunkHeaderSize <= file.size();) {
        const std::string_view type = textOf(file.subspan(at + 4, 4));
        const ByteView rest = file.subspan(at + kChunkHeaderSize);
        const auto size = readValue<std::uint32_t>(file, at);
        if (size > rest.size() && container.json.empty()) {
            failInput("the file is cut short: the chunk at byte {} has {} of its {} bytes", at, rest.size(), size);
        }
        if (size > rest.size() && at + kChunkHeaderSize <= length && whole) {
            warnings.add("the chunk at byte {} has only {} of its {} bytes", at, rest.size(), size);
        }
        const ByteView chunk = rest.first(std::min<std::size_t>(size, rest.size()));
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
        failInput("the file {}has no JSON chunk", whole ? "" : "is cut short, and ");
    }
    // Whether anything is lost shows when the buffers are read.
    if (!whole) {
        warnings.add("the file is shorter than its header says: it has {} of {} bytes", file.size(), length);
    }
    return container;
}

} // namespace sconce::gltf
