#include "base/box_tree.hpp"
#include "base/disk_cache.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/thread_pool.hpp"
#include "support/files.hpp"

#include <sys/stat.h>

#include <atomic>
#include <random>
#include <set>

namespace sconce::test {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

TEST(Text, EveryEncodingGivesTheSameUtf8) {
    for (const std::string_view file : {"{\xC3\xA9"sv, "\xEF\xBB\xBF{\xC3\xA9"sv, "{\xE9"sv, "\xFF\xFE{\0\xE9\0"sv,
                                        "\xFE\xFF\0{\0\xE9"sv, "{\0\xE9\0"sv}) {
        EXPECT_EQ(decodeText(bytesOf(file)), "{é");
    }
    EXPECT_EQ(decodeText(bytesOf("\xFF\xFE\x3D\xD8\x00\xDE"sv)), "😀");
}

TEST(Text, NumbersMustBeWholeWordsAndFinite) {
    EXPECT_EQ(parseNumber(".6"), 0.6);
    EXPECT_EQ(parseNumber("+2"), 2);
    EXPECT_EQ(parseNumber("-1.5e-08"), -1.5e-8);
    for (const char* text : {"", "1,5", "12abc", "nan", "inf", "1e999"}) {
        EXPECT_FALSE(parseNumber(text)) << text;
    }
}

TEST(Files, OnlyRegularFilesAreRead) {
    const Folder folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    EXPECT_THAT(errorOf(ErrorCode::Io, [&] { readFile(folder / "pipe"); }), HasSubstr("pipe: is not a regular file"));
    EXPECT_THAT(errorOf(ErrorCode::Io, [&] { readFile(folder.path()); }), HasSubstr("is a folder"));
    EXPECT_THAT(errorOf(ErrorCode::Io, [&] { readFile(folder / "gone"); }),
                HasSubstr("gone: cannot open: No such file"));
}

TEST(Files, ReplacingKeepsLinksAndPermissionsAndLeavesNoDraft) {
    const Folder folder;
    fs::permissions(folder.write("real", "old"), fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("real", folder / "link");
    replaceFile(folder / "link", bytesOf("new"sv));
    EXPECT_TRUE(fs::is_symlink(folder / "link"));
    EXPECT_EQ(textOf(readFile(folder / "real")), "new");
    EXPECT_EQ(fs::status(folder / "real").permissions(), fs::perms::owner_read | fs::perms::owner_write);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
}

TEST(Files, WindowsPathsAreFound) {
    const Folder folder;
    const fs::path file = folder.write("Gfx/Base.WAD", "");
    EXPECT_EQ(findIgnoringCase(folder.path(), "gfx\\base.wad"), file);
    EXPECT_FALSE(findIgnoringCase(folder.path(), "gfx/other.wad"));
}

TEST(Cache, DamageAndOtherKeysAreMisses) {
    const Folder folder;
    const CacheEntry entry(folder.path(), "kind", 1, 42);
    EXPECT_FALSE(entry.load());
    entry.store({1, 2, 3});
    EXPECT_EQ(entry.load(), (Bytes{1, 2, 3}));
    EXPECT_FALSE(CacheEntry(folder.path(), "kind", 2, 42).load());
    EXPECT_FALSE(CacheEntry(folder.path(), "kind", 1, 43).load());

    const fs::path file = fs::directory_iterator(folder.path())->path();
    Bytes damaged = readFile(file);
    ++damaged[1];
    for (const Bytes& content : {damaged, Bytes{1}, Bytes{}}) {
        replaceFile(file, content);
        EXPECT_FALSE(entry.load());
    }
}

TEST(Cache, OverItsBudgetDropsWhatWasUsedLongestAgoAndNothingElse) {
    const Folder folder;
    const auto entry = [&](std::uint64_t key) { return CacheEntry(folder.path(), "kind", 1, key); };
    folder.write("notes.txt", std::string(999, 'a'));
    entry(1).store(Bytes(100));
    entry(2).store(Bytes(100));
    for (const fs::directory_entry& file : fs::directory_iterator(folder.path())) {
        fs::last_write_time(file, file.last_write_time() - std::chrono::hours(1));
    }
    EXPECT_TRUE(entry(1).load());
    entry(3).store(Bytes(100), 250);
    EXPECT_TRUE(entry(1).load() && entry(3).load() && fs::exists(folder / "notes.txt"));
    EXPECT_FALSE(entry(2).load());
}

TEST(Cache, AFolderThatCannotBeMadeIsOnlyAMiss) {
    const Folder folder;
    const CacheEntry entry(folder.write("file", "") / "cache", "kind", 1, 42);
    entry.store({1});
    EXPECT_FALSE(entry.load());
}

TEST(ThreadPool, RunsEachIndexOnceEvenWhenNested) {
    ThreadPool pool(4);
    std::vector<std::atomic<int>> runs(2500);
    pool.forEach(50, [&](std::size_t i) { pool.forEach(50, [&](std::size_t j) { ++runs[i * 50 + j]; }); });
    EXPECT_TRUE(std::ranges::all_of(runs, [](const auto& count) { return count == 1; }));
}

TEST(ThreadPool, RethrowsTheLowestFailure) {
    ThreadPool pool(4);
    const auto failFromSeven = [](std::size_t i) {
        if (i >= 7) {
            failInput("{}", i);
        }
    };
    for (int attempt = 0; attempt < 200; ++attempt) {
        ASSERT_EQ(errorOf(ErrorCode::BadInput, [&] { pool.forEach(100, failFromSeven); }), "7");
    }
}

TEST(BoxTree, FindsWhatASearchOfEveryBoxFinds) {
    std::mt19937 random(1);
    const auto randomBox = [&] {
        const glm::vec3 corner(random() % 100, random() % 100, random() % 100);
        return Box{corner, corner + static_cast<float>(random() % 30)};
    };
    std::vector<Box> boxes(500);
    std::ranges::generate(boxes, randomBox);
    const BoxTree tree(boxes);
    for (int i = 0; i < 50; ++i) {
        const Box query = randomBox();
        std::multiset<std::uint32_t> found;
        tree.forEachTouching(query, [&](std::uint32_t index) { found.insert(index); });
        for (std::uint32_t index = 0; index < boxes.size(); ++index) {
            ASSERT_EQ(found.count(index), overlap(boxes[index], query) ? 1U : 0U);
        }
    }
}

} // namespace
} // namespace sconce::test
