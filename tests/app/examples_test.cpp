#include "base/files.hpp"
#include "support/desktop.hpp"

namespace sconce::test {
namespace {

class Examples : public testing::Test {
protected:
    static std::string built(std::string_view name) {
        return std::filesystem::path(programPath()).parent_path() / name;
    }

    /// Starts one in a window in the screen's corner, with the keyboard.
    void open(const Desktop& desktop, std::vector<std::string> words, std::string_view title) {
        words.insert(words.begin(), {"env", desktop.display(), "GAME_VALIDATE=1"});
        running.emplace(folder, words, "log");
        std::string window;
        ASSERT_TRUE(eventually([&] {
            return !(window = desktop.xdotool(fmt::format("search --onlyvisible --name {}", title))).empty() ||
                   running->status();
        }));
        desktop.xdotool(fmt::format("windowmove {0} 0 0 windowfocus {0}", window));
    }

    void quit(const Desktop& desktop) {
        desktop.xdotool("keydown Escape");
        EXPECT_TRUE(eventually([&] { return running->status().has_value(); }));
        EXPECT_EQ(running->status(), 0);
        EXPECT_EQ(textOf(readFile(folder / "log")), "");
    }

    static std::size_t coveredIn(const std::filesystem::path& picture) {
        return countPixels(readImage(picture), [](const Rgba& p) { return p.a == 255 && p.r > 40; });
    }

    Folder folder;
    std::string lantern = sourcePath("examples/lantern.glb");
    std::optional<Process> running;
};

TEST_F(Examples, CppAndPythonDrawAModelWithoutADisplay) {
    ASSERT_EQ(runCommand(folder, {built("picture"), lantern, "cpp.png"}).status, 0);
    EXPECT_GT(coveredIn(folder / "cpp.png"), 20000U);
    const Outcome python =
        runCommand(folder, {"python3", sourcePath("examples/python/picture.py"), lantern, "python.png"},
                   {"SCONCE_LIBRARY=" + built("../lib/libsconce.so.0")});
    EXPECT_THAT(python.out, testing::ContainsRegex("covers [1-9][0-9]%")) << python.err;
    EXPECT_GT(coveredIn(folder / "python.png"), 5000U);
}

TEST_F(Examples, TheEffectsLookTheSameForwardAndDeferred) {
    ASSERT_EQ(runCommand(folder, {built("effects"), "forward.png"}).status, 0);
    ASSERT_EQ(runCommand(folder, {built("effects"), "deferred.png", "deferred"}).status, 0);
    EXPECT_LT(compareImages(readImage(folder / "forward.png"), readImage(folder / "deferred.png")).rmse, 0.01);
    EXPECT_LT(compareImages(readImage(folder / "forward.png"), readImage(sourcePath("docs/pictures/effects.jpg"))).rmse,
              0.02);
}

TEST_F(Examples, TheGameShowsItsMapPickupsAndHudAndCountsWhatIsCollected) {
    const Desktop desktop;
    open(desktop, {built("game"), sourcePath("examples/cloister.map"), lantern}, "Lanterns");
    ASSERT_TRUE(eventually([&] { return static_cast<bool>(pixelIs(desktop.screen(), 490, 384, {80, 80, 80, 255})); }));
    const Image screen = desktop.screen();
    EXPECT_GT(countPixels(screen, [](const Rgba& p) { return p.r > 200 && p.g > 200 && p.b < 60; }), 40U)
        << "the lanterns' outlines";
    EXPECT_GT(countPixels(screen, [](const Rgba& p) { return p == kWhite; }), 300U) << "the text";
    EXPECT_GT(countPixels(screen, [](const Rgba& p) { return p.r > 20; }), 640U * 400 / 2) << "the map";
    desktop.xdotool("keydown w");
    EXPECT_TRUE(
        eventually([&] { return static_cast<bool>(pixelIs(desktop.screen(), 490, 384, {255, 192, 64, 255})); }));
    quit(desktop);
}

TEST_F(Examples, AModelTurnsInAGlfwWindow) {
    const Desktop desktop;
    open(desktop, {built("glfw_window"), lantern}, "GLFW");
    const Rgba background{51, 102, 153, 255};
    ASSERT_TRUE(eventually([&] { return static_cast<bool>(pixelIs(desktop.screen(), 5, 5, background)); }));
    const Image first = desktop.screen();
    EXPECT_LT(countPixels(first, [&](const Rgba& p) { return p == background; }), 640U * 480 - 10000);
    EXPECT_TRUE(eventually([&] { return compareImages(first, desktop.screen()).differingPixels > 1000; }));
    quit(desktop);
}

} // namespace
} // namespace sconce::test
