#include "base/files.hpp"
#include "base/text.hpp"
#include "gltf/read_gltf.hpp"
#include "quake/read_map.hpp"

#include <sconce/load.hpp>

#include <algorithm>

namespace sconce {
namespace {

enum class FileKind : std::uint8_t { Gltf, Map };

/// Both formats open with a brace and a quoted key. In JSON a colon follows the key; in a map, a quoted value.
FileKind identify(ByteView file, const std::filesystem::path& path) {
    if (textOf(file).starts_with("glTF")) {
        return FileKind::Gltf;
    }
    constexpr std::size_t kHeadSize = 4096;
    const std::string head = decodeText(file.first(std::min(file.size(), kHeadSize)));
    const std::string_view text = trim(head);
    if (text.empty() && file.size() <= kHeadSize) {
        failInput("the file is empty");
    }
    if (text.starts_with("//") || text.starts_with(';')) {
        return FileKind::Map;
    }
    if (const std::vector<std::string_view> pieces = split(text, "\""); text.starts_with('{') && pieces.size() > 3) {
        return trim(pieces[2]).starts_with(':') ? FileKind::Gltf : FileKind::Map;
    }
    // What is left is damaged, and its extension says which reader can best explain how.
    const std::string extension = lowerExtension(path);
    if (extension == ".map") {
        return FileKind::Map;
    }
    if (extension != ".gltf") {
        failInput("not a glTF, GLB or Quake .map file");
    }
    return FileKind::Gltf;
}

} // namespace

LoadedScene loadScene(const std::filesystem::path& path, const LoadOptions& options) {
    // The readers may call these without looking whether they are set, and from several threads at once.
    std::mutex mutex;
    const auto oneAtATime = [&mutex](const auto& callback) {
        return [&mutex, &callback](const auto& value) {
            const std::scoped_lock lock(mutex);
            if (callback) {
                callback(value);
            }
        };
    };
    LoadOptions guarded = options;
    guarded.onProgress = oneAtATime(options.onProgress);
    guarded.onFile = oneAtATime(options.onFile);

    Allowance allowance(guarded);
    const Bytes file = allowance.read(path);
    ThreadPool pool(options.threads);
    Warnings warnings(options.onWarning, path.string() + ": ", options.strict);
    return blaming(path.string(), [&] {
        try {
            return identify(file, path) == FileKind::Map
                       ? quake::readMap(decodeText(file), path, guarded, allowance, pool, warnings)
                       : gltf::readGltf(file, path.parent_path(), guarded, allowance, pool, warnings);
        } catch (const std::bad_alloc&) {
            fail(ErrorCode::OutOfMemory, "there is not enough memory to load it");
        }
    });
}

} // namespace sconce
