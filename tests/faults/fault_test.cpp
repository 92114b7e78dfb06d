#include "base/cleanup.hpp"
#include "base/files.hpp"
#include "faults/faulty_system.hpp"
#include "inputs/gltf_text.hpp"
#include "inputs/map_text.hpp"
#include "support/desktop.hpp"
#include "support/scenes.hpp"

namespace sconce::test {
namespace {

namespace fs = std::filesystem;

class Faults : public RenderTest {
protected:
    Faults() {
        const std::string model = GltfText().triangle().withPrimitive(R"("attributes": {"POSITION": 0})");
        for (const char* name : {"a.gltf", "b.gltf", "c.gltf"}) {
            folder.write(name, model);
        }
        folder.write("out.png", "precious");
    }

    static std::string faultyLoader() {
        return "LD_LIBRARY_PATH=" + fs::path(SCONCE_FAULTY_SYSTEM).parent_path().string();
    }

    Outcome render(std::vector<std::string> environment,
                   const std::vector<std::string>& more = {"-o", "out.png"}) const {
        std::vector<std::string> words{"render", "--size=32x32", "a.gltf"};
        words.insert(words.end(), more.begin(), more.end());
        environment.insert(environment.begin(), {faultyLoader(), "ASAN_OPTIONS=verify_asan_link_order=0"});
        return runSconce(folder, words, environment);
    }

    void expectFailure(const Outcome& outcome, int status, const std::string& message) const {
        EXPECT_EQ(outcome.status, status);
        EXPECT_THAT(outcome.err, HasSubstr(message));
        EXPECT_EQ(textOf(readFile(folder / "out.png")), "precious");
    }

    Folder folder;
};

TEST_F(Faults, AFailedAllocationAtAnyStepIsAnErrorAndTheRendererGoesOn) {
    SceneData scene = sceneOf(quad({-1, -1}, {0, 1}), {.baseColorTexture = {0}, .unlit = true});
    scene.images = {imageOf(1, {kRed}), imageOf(1, {kGreen})};
    scene.nodes[0].instances.resize(200);
    scene.world = {
        .indices = quad().indices, .textures = {{.frames = {{1}}}}, .lightmap = {imageOf(1, {{128, 128, 128, 255}})}};
    for (const Vertex& vertex : quad({0, -1}, {1, 1}).vertices) {
        scene.world.vertices.push_back({vertex.position, vertex.normal});
    }
    settings.antialiasing = Antialiasing::Smaa;

    std::int64_t step = 0;
    for (bool failed = true; failed;) {
        SCOPED_TRACE(++step);
        Renderer fresh({.onValidationMessage = failOnValidationMessage});
        const auto drawAll = [&] {
            const SceneHandle handle = fresh.add(scene);
            fresh.beginFrame(camera, settings);
            fresh.draw(handle);
            fresh.endFrame();
            return fresh.readPixels();
        };
        failAllocation(step);
        try {
            drawAll();
        } catch (const Error& error) {
            EXPECT_EQ(error.code(), ErrorCode::OutOfMemory) << error.what();
        }
        failed = failAllocation(0);
        const Image image = drawAll();
        ASSERT_TRUE(pixelIs(image, 16, 32, kRed));
        ASSERT_TRUE(pixelIs(image, 48, 32, kGreen));
    }
    EXPECT_GT(step, 60);
}

TEST_F(Faults, ADeviceWithoutMemoryIsStatusOne) {
    expectFailure(render({"FAULT_NO_MEMORY=1"}), 1, "out of device memory");
}

TEST_F(Faults, NoLoaderAnOldDriverAndNoDisplayAreStatusThreeWithARemedy) {
    folder.write("broken/libvulkan.so.1", "not a library");
    expectFailure(render({"LD_LIBRARY_PATH=broken"}), 3, "cannot open the Vulkan loader, libvulkan.so.1. Install it");
    expectFailure(render({"FAULT_OLD_DRIVER=1"}), 3, "lacks runtimeDescriptorArray. Install or update");
    expectFailure(runSconce(folder, {"a.gltf"}), 3, "there is no display. 'sconce render");
}

TEST_F(Faults, ADeviceThatDoesNotStartIsTriedWithoutRayTracingAndThenPassedOver) {
    if (!renderer().device().rayTracing) {
        GTEST_SKIP() << "this device has no ray tracing to give up";
    }
    const Cleanup restore([] { unsetenv("FAULT_LIST"), unsetenv("FAULT_OPENS"); });
    setenv("FAULT_LIST", "twice", 1);
    const auto startAfter = [](const char* failures, RendererDesc desc = {}) {
        setenv("FAULT_OPENS", failures, 1);
        desc.onValidationMessage = failOnValidationMessage;
        return Renderer(desc);
    };
    Renderer plain = startAfter("1");
    EXPECT_FALSE(plain.device().rayTracing);
    EXPECT_THAT(plain.device().failedStarts, testing::ElementsAre(HasSubstr("with ray tracing: the driver returned")));
    plain.beginFrame(camera, settings);
    plain.draw(plain.add(sceneOf(quad(), unlit(kRed))));
    plain.endFrame();
    EXPECT_TRUE(pixelIs(plain.readPixels(), 9, 9, kRed));

    EXPECT_TRUE(startAfter("2").device().rayTracing);
    EXPECT_TRUE(startAfter("1", {.needsRayTracing = true}).device().rayTracing);
    EXPECT_THAT(errorOf(ErrorCode::NoDevice, [&] { startAfter("2", {.device = "0"}); }), HasSubstr("; cannot open "));
}

TEST_F(Faults, AFailureToListOrOpenDevicesIsStatusThreeWithItsCause) {
    expectFailure(render({"FAULT_LIST=fail"}), 3,
                  "no Vulkan device was found (cannot list what the driver has: out of memory)");
    expectFailure(render({"FAULT_OPENS=99"}), 3, "the driver returned VkResult -3. Install or update");
}

TEST_F(Faults, AFramesPipelinesAreCompiledSideBySide) {
    const Cleanup restore([] { unsetenv("FAULT_COMPILE"); });
    setenv("FAULT_COMPILE", "paired", 1);
    Renderer twoThreads({.onValidationMessage = failOnValidationMessage, .cacheFolder = {}, .threads = 2});
    twoThreads.beginFrame(camera, settings);
    twoThreads.draw(twoThreads.add(sceneOf(quad(), unlit(kRed))));
    twoThreads.endFrame();
    EXPECT_TRUE(pixelIs(twoThreads.readPixels(), 9, 9, kRed));
}

// Lavapipe and SwiftShader keep nothing in theirs, so the stand-in plays a driver that does.
TEST_F(Faults, TheDriversCacheIsKeptOnDisk) {
    const Cleanup restore([] { unsetenv("FAULT_CACHE"); });
    const auto startedFrom = [&](const char* compiledByTheEnd, const fs::path& cacheFolder) {
        setenv("FAULT_CACHE", compiledByTheEnd, 1);
        const Renderer run({.onValidationMessage = failOnValidationMessage, .cacheFolder = cacheFolder});
        return std::string(lastPipelineCacheSource());
    };
    EXPECT_EQ(startedFrom("one", folder / "cache"), "");
    EXPECT_EQ(startedFrom("one, two", folder / "cache"), "one");
    EXPECT_EQ(startedFrom("three", {}), "");
    EXPECT_EQ(startedFrom("one, two", folder / "cache"), "one, two");
}

TEST_F(Faults, OnlyTheViewerNeedsSdl) {
    folder.write("broken/libSDL2-2.0.so.0", "not a library");
    EXPECT_EQ(render({"LD_LIBRARY_PATH=broken"}, {"-o", "a.png"}).status, 0);
    expectFailure(runSconce(folder, {"a.gltf"}, {"LD_LIBRARY_PATH=broken"}), 3, "cannot open SDL 2, libSDL2-2.0.so.0");
}

TEST_F(Faults, ABatchGoesOnWithANewDeviceAfterLosingOne) {
    for (int submission = 1; submission <= 9; ++submission) {
        const std::string out = fmt::format("out{}/", submission);
        const Outcome outcome = render({fmt::format("FAULT_LOSE_AT={}", submission)}, {"b.gltf", "c.gltf", "-o", out});
        expectFailure(outcome, 1, "the device was lost");
        EXPECT_THAT(outcome.err, testing::ContainsRegex("[ab].gltf: "));
        EXPECT_EQ(std::distance(fs::directory_iterator(folder / out), {}), 2) << outcome.err;
        EXPECT_EQ(pixelAt(readImage(folder / out / "c.png"), 10, 20).a, 255);
    }
}

TEST_F(Faults, TheViewerRebuildsALostDeviceAndKeepsItsPlace) {
    writeImage(folder / "wall.png", imageOf(1, {kGreen}));
    writeImage(folder / "red.png", imageOf(1, {kRed}));
    folder.write("a.map", entity("worldspawn",
                                 room({-64, -128, 0}, {512, 128, 128}) + box({496, -128, 0}, {512, 128, 128}, "red")) +
                              pointEntity("info_player_start", {0, 0, 24}));
    const Desktop desktop;
    Process viewer(folder,
                   {"env", desktop.display(), faultyLoader(), "FAULT_LOSE_WHEN=lose", programPath(), "a.map",
                    "--size=400x300", "--textures=.", "--light=fullbright"},
                   "log");
    const auto comesToShow = [&](const Rgba& color) {
        return eventually([&] { return pixelAt(desktop.screen(), 390, 20) == color; });
    };
    std::string window;
    ASSERT_TRUE(
        eventually([&] { return !(window = desktop.xdotool("search --onlyvisible --name map.-.Sconce$")).empty(); }));
    desktop.xdotool(fmt::format("windowmove {0} 0 0 windowfocus {0}", window));
    ASSERT_TRUE(comesToShow(kGreen));
    desktop.xdotool("keydown w");
    ASSERT_TRUE(comesToShow(kRed));
    desktop.xdotool("keyup w");

    folder.write("lose", "");
    EXPECT_TRUE(eventually([&] {
        return textOf(readFile(folder / "log")).find("the device was lost; starting it again") !=
               std::string_view::npos;
    }));
    writeImage(folder / "red.png", imageOf(1, {kBlue}));
    EXPECT_TRUE(comesToShow(kBlue));
    desktop.xdotool("key ctrl+q");
    EXPECT_TRUE(eventually([&] { return viewer.status() == 0; }));
}

TEST_F(Faults, AFullDiskOrAKillDuringAWriteLeavesTheOldPictureAndNothingElse) {
    const std::string preload = std::string("LD_PRELOAD=") + SCONCE_FAULTY_SYSTEM;
    expectFailure(render({preload, "FAULT_WRITE=full"}), 1, "out.png: cannot write: No space left on device");
    expectFailure(render({preload, "FAULT_WRITE=kill"}), 128 + 9, "");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 4);
}

TEST_F(Faults, AClosedPipeIsStatusOne) {
    // The reader has gone before the program starts.
    const Outcome outcome = runCommand(
        folder, {"bash", "-c", R"(exec 3> >(true); wait $!; "$0" render a.gltf --size 8x8 -o - >&3)", programPath()});
    expectFailure(outcome, 1, "cannot write to standard output: Broken pipe");
}

TEST_F(Faults, ASharedDamagedOrUnwritableCacheGivesTheSamePicture) {
    folder.write("a.map", entity("worldspawn", room({0, 0, 0}, {128, 128, 128})) + pointEntity("light", {64, 64, 64}) +
                              pointEntity("info_player_start", {32, 64, 24}));
    const Outcome outcome = runCommand(folder, {"bash", "-ec", R"(
        draw() { "$0" render a.map a.gltf --size 32x32 --quiet -o "$1.png"; }
        export XDG_CACHE_HOME=$PWD/cache
        for i in 1 2 3 4; do draw $i & pids+=($!); done; for pid in "${pids[@]}"; do wait "$pid"; done
        for entry in cache/sconce/*; do printf damage | dd of="$entry" bs=1 seek=20 conv=notrunc status=none; done; draw 5
        truncate -s 3 cache/sconce/*; draw 6
        XDG_CACHE_HOME=$PWD/a.map draw 7
        ls cache/sconce | wc -l; md5sum [1-7].png | cut -c-32 | uniq -c | cut -c7)",
                                                programPath()});
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(outcome.out, "3\n7\n") << "an environment, a lightmap and pipelines; seven like pictures";
}

} // namespace
} // namespace sconce::test
