#include "base/files.hpp"
#include "base/text.hpp"
#include "inputs/gltf_text.hpp"
#include "support/desktop.hpp"

#include <sconce/path_tracing.hpp>

namespace sconce::test {
namespace {

class Batch : public testing::Test {
protected:
    /// Nine models of different colours, in three folders with the same three names.
    Batch() {
        std::string list;
        for (int i = 0; i < 9; ++i) {
            const std::string name = fmt::format("{}/model {}.gltf", i / 3, i % 3);
            folder.write(
                name,
                GltfText().triangle().withPrimitive(
                    R"("attributes": {"POSITION": 0}, "material": 0)",
                    fmt::format(
                        R"("materials": [{{"pbrMetallicRoughness": {{"baseColorFactor": [{}, 0.5, 0, 1]}}, "doubleSided": true}}],
                   "cameras": [{{"name": "a/b", "type": "perspective", "perspective": {{"yfov": 1, "znear": 0.1}}}}],
                   "nodes": [{{"mesh": 0}}, {{"camera": 0, "translation": [0, 0, 2]}}, {{"camera": 0, "translation": [1, 0, 3]}}])",
                        i / 9.0)));
            list += name + "\n";
        }
        folder.write("list.txt", list);
    }

    Outcome shell(const std::string& line) const {
        return runCommand(folder, {"bash", "-c", line},
                          {fmt::format("PATH={}:{}", std::filesystem::path(programPath()).parent_path().string(),
                                       std::getenv("PATH"))});
    }

    std::map<std::string, Bytes> filesIn(const char* name) const {
        std::map<std::string, Bytes> files;
        for (const std::filesystem::path& file : std::filesystem::directory_iterator(folder / name)) {
            files[file.filename()] = readFile(file);
        }
        return files;
    }

    Folder folder;
};

TEST_F(Batch, FourShardsUnderGnuParallelGiveExactlyTheBatchsPictures) {
    ASSERT_EQ(shell("sconce render - -o whole/ --size 32x32 < list.txt").status, 0);
    const Outcome sharded = shell("HOME=. parallel sconce render --list list.txt -o parts/ --size 32x32 --report "
                                  "log.jsonl --shard {}/4 ::: 1 2 3 4");
    ASSERT_EQ(sharded.status, 0) << sharded.err;
    EXPECT_EQ(filesIn("whole").size(), 9U);
    EXPECT_NE(filesIn("whole")["model 0.png"], filesIn("whole")["model 0-3.png"]);
    EXPECT_TRUE(filesIn("whole") == filesIn("parts"));
    EXPECT_EQ(shell("grep -c '\"status\": \"ok\"' log.jsonl").out, "9\n");
    EXPECT_EQ(shell("sconce render a -o b/ --shard 5/4").status, 2);
}

TEST_F(Batch, AResumedRunDrawsOnlyWhatIsMissingAndReportsEachFile) {
    folder.write("out/model 0.jpg", "precious");
    const Outcome outcome = shell("printf '0/model 0.gltf\\0gone.glb\\0000/model 1.gltf\\0' | sconce render - -o out/ "
                                  "--size 16x16 --format jpg --skip-existing --report -");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(split(outcome.out, "\n"),
                testing::ElementsAre(HasSubstr(R"("status": "skipped", "written": [], "skipped": ["out/model 0.jpg"])"),
                                     HasSubstr(R"("error": "gone.glb: cannot open)"),
                                     HasSubstr(R"("status": "ok", "written": ["out/model 1.jpg"])")));
    EXPECT_EQ(textOf(filesIn("out")["model 0.jpg"]), "precious");
}

TEST_F(Batch, AListFromAnEditorIsReadAndOneInUtf16IsNamedAsSuch) {
    folder.write("typed.txt", "\uFEFF0/model 0.gltf \r\n  \r\n");
    EXPECT_EQ(shell("sconce render --list typed.txt -o out/ --size 8x8 && ls out").out, "model 0.png\n");
    folder.write("wide.txt", "\xFF\xFE");
    EXPECT_THAT(shell("sconce render --list wide.txt -o out/").err, HasSubstr("is UTF-16"));
}

TEST_F(Batch, SeveralCamerasTakeOneLoad) {
    const Outcome outcome = shell("sconce render '0/model 0.gltf' -o all/ --size 16x16 --camera all --report - && "
                                  "sconce render '0/model 0.gltf' -o two/ --size 16x16 --camera 1 --camera a/b");
    EXPECT_THAT(outcome.out, HasSubstr(R"("written": ["all/model 0@0.png", "all/model 0@1.png"])")) << outcome.err;
    EXPECT_NE(filesIn("all")["model 0@0.png"], filesIn("all")["model 0@1.png"]);
    EXPECT_EQ(filesIn("all")["model 0@1.png"], filesIn("two")["model 0@1.png"]);
    EXPECT_EQ(filesIn("all")["model 0@0.png"], filesIn("two")["model 0@a_b.png"]);
}

TEST_F(Batch, TracedPartsMergeAndAnInterruptedOrTimedTraceStillWrites) {
    const std::string trace =
        "sconce render '0/model 0.gltf' --renderer pathtrace --size 32x32 --denoise off --validate ";
    const Outcome merged =
        shell("for seed in 1 2; do " + trace +
              "--samples 8 --seed $seed -o part$seed.exr; done; sconce merge part?.exr part1.exr -o all.exr");
    EXPECT_THAT(merged.err, HasSubstr("give each part its own --seed"));
    EXPECT_EQ(readLayeredImage(folder / "all.exr").samples, 24);
    writeImage(folder / "plain.exr", HdrImage(32, 32));
    EXPECT_THAT(shell("sconce merge part1.exr plain.exr -o all.exr").err,
                HasSubstr("plain.exr: is not a path-traced picture"));

    const std::string endless = trace + "--samples 1000000 --noise 0 ";
    EXPECT_EQ(shell(endless + "--time-limit 0.1 -o timed.png").status, 0);
    // The signal is sent once the program has begun to catch it.
    EXPECT_EQ(shell(endless + "-o stopped.png & until (( 0x$(awk '/SigCgt/ {print $2}' /proc/$!/status) >> 14 & 1 )); "
                              "do sleep 0.05; done; kill -INT $!; wait $!")
                  .status,
              0);
    for (const char* name : {"timed.png", "stopped.png"}) {
        EXPECT_EQ(pixelAt(readImage(folder / name), 10, 20).a, 255);
    }
}

} // namespace
} // namespace sconce::test
