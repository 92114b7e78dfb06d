#include "base/files.hpp"
#include "base/text.hpp"
#include "gltf/json.hpp"
#include "quake/space.hpp"
#include "support/pixels.hpp"
#include "support/program.hpp"

namespace sconce::test {
namespace {

using QuakeCorpus = CorpusTest;
using Row = std::vector<std::string>;

/// Without the heading.
std::vector<Row> readTable(std::string_view name) {
    const Bytes file = readFile(corpusPath("quake") / name);
    std::vector<Row> rows;
    for (const std::string_view line : split(textOf(file), "\n")) {
        const std::vector<std::string_view> cells = split(line, "\t");
        rows.emplace_back(cells.begin(), cells.end());
    }
    return {rows.begin() + 1, rows.end()};
}

TEST_F(QuakeCorpus, EveryMapHasItsCounts) {
    const std::vector<Row> rows = readTable("expected.tsv");
    EXPECT_GE(rows.size(), 35U);
    for (const Row& row : rows) {
        const LoadedScene loaded = loadScene(corpusPath("quake") / row[0]);
        const MapSummary& map = *loaded.map;
        EXPECT_EQ(fmt::format("{} {} {} {} {} {}", row[0], map.entities, map.brushes, map.faces, map.distinctTextures,
                              map.lights),
                  join(row, " "));
        EXPECT_GT(triangleCount(loaded.scene), 0U);
        if (row[0].starts_with("librequake")) {
            EXPECT_THAT(map.missingTextures, testing::IsEmpty()) << row[0];
        }
    }
}

/// Summed difference over summed brightness.
double errorAgainst(const Image& ours, const Image& reference) {
    double difference = 0;
    double brightness = 0;
    for (std::size_t i = 0; i < reference.channels.size(); ++i) {
        difference += i % 4 < 3 ? std::abs(ours.channels.at(i) - reference.channels[i]) : 0;
        brightness += i % 4 < 3 ? reference.channels[i] : 0;
    }
    return difference / brightness;
}

Image renderView(const Row& view, const std::string& light) {
    const glm::vec3 eye(std::stof(view[1]), std::stof(view[2]), std::stof(view[3]));
    const glm::vec3 target = eye + 1000.0F * quake::directionOf(std::stof(view[5]), -std::stof(view[4]));
    const Folder folder;
    const Outcome outcome = runSconce(folder, {"render", corpusPath("quake") / view[0], "-o", "a.png", "--light", light,
                                               "--aa=none", "--fog=off", "--fov=58.7155", "--validate",
                                               fmt::format("--eye={},{},{}", eye.x, eye.y, eye.z),
                                               fmt::format("--target={},{},{}", target.x, target.y, target.z)});
    EXPECT_EQ(outcome.err, "");
    return readImage(folder / "a.png");
}

TEST_F(QuakeCorpus, UnlitViewsMatchQuakeSpasm) {
    for (const Row& view : readTable("reference/views.tsv")) {
        const Image reference = readImage(corpusPath("quake/reference") / (view[7] + "_fullbright.png"));
        EXPECT_LT(errorAgainst(renderView(view, "fullbright"), reference), 0.1) << view[7];
    }
}

TEST_F(QuakeCorpus, ALargeMapTakesFewDraws) {
    const Outcome outcome = runSconce({}, {"bench", corpusPath("quake/librequake/lq1/maps/src/e1/lq_e1m1.map"),
                                           "--frames=8", "--size=64x36", "--json"});
    EXPECT_LE(gltf::JsonDocument(outcome.out).root().integer("draw_calls"), 20U);
}

} // namespace
} // namespace sconce::test
