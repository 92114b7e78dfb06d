#include "support/files.hpp"

#include "base/files.hpp"

#include <random>

namespace sconce::test {
namespace fs = std::filesystem;

Folder::Folder() : path_(fs::temp_directory_path() / fmt::format("sconce-test-{:08x}", std::random_device{}())) {
    fs::create_directories(path_);
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path Folder::write(std::string_view name, std::string_view content) const {
    fs::create_directories((path_ / name).parent_path());
    replaceFile(path_ / name, bytesOf(content));
    return path_ / name;
}

LoadedScene Loader::load(std::string_view name, std::string_view content) {
    warnings.clear();
    options.onWarning = [this](std::string_view message) { warnings += fmt::format("{}\n", message); };
    return loadScene(folder.write(name, content), options);
}

std::string errorOf(ErrorCode code, const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        EXPECT_EQ(error.code(), code) << error.what();
        return error.what();
    }
    ADD_FAILURE() << "nothing was thrown";
    return {};
}

fs::path sourcePath(std::string_view relative) {
    return fs::path(SCONCE_SOURCE) / relative;
}

fs::path corpusPath(std::string_view relative) {
    return fs::path(SCONCE_CORPUS) / relative;
}

void CorpusTest::SetUp() {
    if (!fs::is_directory(corpusPath(""))) {
        GTEST_SKIP() << "the corpus is absent; see docs/development.md";
    }
}

} // namespace sconce::test
