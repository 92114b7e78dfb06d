#pragma once

#include "base/bytes.hpp"

#include <sconce/error.hpp>
#include <sconce/load.hpp>

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>

namespace sconce::test {

using testing::HasSubstr;

/// A new folder, removed afterwards.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

    /// Makes the folders on the way, too.
    std::filesystem::path write(std::string_view name, std::string_view content) const;
    std::filesystem::path write(std::string_view name, ByteView content) const { return write(name, textOf(content)); }

private:
    std::filesystem::path path_;
};

/// Loads text as a file in a folder of its own, and keeps the warnings.
struct Loader {
    Folder folder;
    LoadOptions options;
    std::string warnings;

    LoadedScene load(std::string_view name, std::string_view content);
};

/// The message of the Error that `work` throws. Any other outcome fails the test.
std::string errorOf(ErrorCode code, const std::function<void()>& work);

std::filesystem::path sourcePath(std::string_view relative);
std::filesystem::path corpusPath(std::string_view relative);

/// For tests that read the corpus.
class CorpusTest : public testing::Test {
protected:
    void SetUp() override;
};

} // namespace sconce::test
