#include "viewer/file_watch.hpp"

#include <sys/stat.h>

#include <utility>

namespace sconce::app {

FileWatch::Stamp FileWatch::stampOf(const std::filesystem::path& file) {
    struct stat status{};
    if (stat(file.c_str(), &status) != 0) {
        return {};
    }
    // Unlike the time of modification, the time of change cannot be set back by a copy.
    return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

void FileWatch::add(const std::filesystem::path& file) {
    stamps_.try_emplace(file, stampOf(file));
}

bool FileWatch::changed() {
    constexpr std::chrono::milliseconds kBetweenLooks(15);
    const auto now = std::chrono::steady_clock::now();
    if (now < nextLook_) {
        return false;
    }
    nextLook_ = now + kBetweenLooks;
    bool moving = false;
    for (auto& [file, stamp] : stamps_) {
        const Stamp current = stampOf(file);
        moving = std::exchange(stamp, current) != current || moving;
    }
    return std::exchange(unreported_, moving) && !moving;
}

} // namespace sconce::app
