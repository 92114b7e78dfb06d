#include "base/named_files.hpp"

#include "base/files.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace sconce {
namespace fs = std::filesystem;
namespace {

constexpr std::array<std::string_view, 2> kPictureFolders{"textures", "images"};

fs::path fullPath(const fs::path& path) {
    return fs::absolute(path.empty() ? "." : path).lexically_normal();
}

bool holds(const fs::path& folder, const fs::path& file) {
    const fs::path relative = fullPath(file).lexically_relative(fullPath(folder));
    return !relative.empty() && *relative.begin() != "..";
}

std::optional<fs::path> fileIn(const fs::path& folder, std::string_view relative) {
    std::error_code error;
    std::optional<fs::path> found = findIgnoringCase(folder, relative);
    return found && fs::is_regular_file(*found, error) ? found : std::nullopt;
}

/// Breadth first and within bounds, since a model may lie at the top of a whole disk. Links to folders are not entered.
std::map<std::string, fs::path> listFilesBelow(const fs::path& top) {
    constexpr std::size_t kMostEntries = 20'000;
    std::map<std::string, fs::path> files;
    std::vector<fs::path> folders{top.empty() ? "." : top};
    std::size_t seen = 0;
    for (std::size_t next = 0; next < folders.size() && seen < kMostEntries; ++next) {
        std::error_code error;
        std::vector<fs::directory_entry> entries;
        for (fs::directory_iterator entry(folders[next], error), end; !error && entry != end && ++seen < kMostEntries;
             entry.increment(error)) {
            entries.push_back(*entry);
        }
        std::ranges::sort(entries);
        for (const fs::directory_entry& entry : entries) {
            const std::string name = toLower(entry.path().filename().string());
            if (entry.is_regular_file(error)) {
                files.try_emplace(name, entry.path());
            } else if (!name.starts_with('.') && !entry.is_symlink(error) && entry.is_directory(error)) {
                folders.push_back(entry.path());
            }
        }
    }
    return files;
}

} // namespace

struct NamedFiles::Name {
    explicit Name(std::string_view given) : path(given) {
        std::ranges::replace(path, '\\', '/');
        if (path.find('\0') != std::string::npos) {
            failInput("the name has a zero byte");
        }
        if (toLower(path).starts_with("file:///")) {
            path.erase(0, std::string_view("file://").size());
        }
        remote = path.find("://") != std::string::npos && path.find(':') > 1;
        if (remote) {
            path.resize(std::min(path.find_first_of("?#"), path.size()));
        }
        onDrive = path.size() > 2 && path[1] == ':' && path[2] == '/';
    }

    /// "c.png", "b/c.png", "a/b/c.png": longest first, and never with a step upwards.
    std::vector<std::string> endings() const {
        constexpr std::size_t kMostFolders = 8;
        const std::vector<std::string_view> parts = split(path, "/");
        std::vector<std::string> found;
        for (auto part = parts.rbegin(); part != parts.rend() && *part != ".." && found.size() < kMostFolders; ++part) {
            found.insert(found.begin(), std::string(*part) + (found.empty() ? "" : "/" + found.front()));
        }
        return found;
    }

    std::string path;
    bool remote = false;
    bool onDrive = false;
};

NamedFiles::NamedFiles(fs::path folder, const LoadOptions& options, Warnings& warnings)
    : folder_(std::move(folder)), options_(options), warnings_(warnings) {}

fs::path NamedFiles::data(std::string_view name, std::string_view otherSpelling) const {
    return find(name, otherSpelling, false);
}

fs::path NamedFiles::picture(std::string_view name, std::string_view otherSpelling) const {
    return find(name, otherSpelling, !warnings_.strict() && options_.confine.empty());
}

fs::path NamedFiles::find(std::string_view name, std::string_view otherSpelling, bool nextDoor) const {
    std::vector spellings{Name(name)};
    if (!otherSpelling.empty() && otherSpelling != name) {
        spellings.emplace_back(otherSpelling);
    }
    for (const Name& spelling : spellings) {
        if (const Found found = asNamed(spelling, nextDoor)) {
            return *found;
        }
    }
    const Name& first = spellings.front();
    const bool allowed = allows(first);
    for (const Name& spelling : spellings) {
        if (const Found found = elsewhere(spelling, nextDoor)) {
            warnings_.add("'{}' is {}, so {} is used", name,
                          allowed ? "not there" : "outside the model's folder and --root", found->string());
            return *found;
        }
    }
    if (first.remote) {
        failInput("'{}' is not a local file; download it and put it beside the model", name);
    }
    if (!allowed) {
        failInput("'{}' is outside the model's folder; allow a folder that holds it with --root (GltfOptions::root)",
                  name);
    }
    return folder_ / first.path;
}

bool NamedFiles::allows(const Name& name) const {
    const fs::path path = folder_ / name.path;
    const fs::path& root = options_.gltf.root;
    return !name.remote && !name.onDrive && (holds(folder_, path) || (!root.empty() && holds(root, path)));
}

NamedFiles::Found NamedFiles::asNamed(const Name& name, bool nextDoor) const {
    if (allows(name)) {
        return findIgnoringCase(folder_, name.path);
    }
    const std::string relative = fullPath(folder_ / name.path).lexically_relative(fullPath(folder_)).string();
    for (const std::string_view sibling : kPictureFolders) {
        if (const std::string start = fmt::format("../{}/", sibling);
            nextDoor && toLower(relative).starts_with(start)) {
            return inSibling(sibling, relative.substr(start.size()));
        }
    }
    return std::nullopt;
}

NamedFiles::Found NamedFiles::elsewhere(const Name& name, bool nextDoor) const {
    const std::vector<std::string> endings = name.endings();
    Found found;
    for (const std::string& ending : endings) {
        found = found ? found : fileIn(folder_, ending);
        for (const std::string_view folder : kPictureFolders) {
            found = found ? found : fileIn(folder_, fmt::format("{}/{}", folder, ending));
        }
    }
    // A name that is merely missing is not sought further below, where another model's file may have the same one.
    if (!found && !endings.empty() && !allows(name)) {
        found = below(endings.back());
    }
    for (std::size_t i = 0; nextDoor && i < endings.size(); ++i) {
        for (const std::string_view sibling : kPictureFolders) {
            found = found ? found : inSibling(sibling, endings[i]);
        }
    }
    return found;
}

NamedFiles::Found NamedFiles::below(const std::string& fileName) const {
    std::call_once(listed_, [&] { filesBelow_ = listFilesBelow(folder_); });
    const auto found = filesBelow_.find(toLower(fileName));
    return found == filesBelow_.end() ? Found() : found->second;
}

/// Nobody chose to allow this folder, so no link may lead out of it, and it may not be one itself.
NamedFiles::Found NamedFiles::inSibling(std::string_view sibling, std::string_view relative) const {
    std::error_code error;
    const Found folder = findIgnoringCase(fs::canonical(fullPath(folder_), error).parent_path(), sibling);
    if (!folder || error) {
        return std::nullopt;
    }
    const Found file = fileIn(*folder, relative);
    const fs::path real = file ? fs::canonical(*file, error) : fs::path();
    return file && !error && holds(*folder, real) ? Found(real) : Found();
}

} // namespace sconce
