#include "scene/clearance.hpp"
#include "support/scenes.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace sconce::test {
namespace {

constexpr float kReach = 0.1F;
constexpr std::int64_t kAmpleSteps = 1'000'000;

/// Of a square at z = 0, from another that is turned about X or scaled, and then raised.
float clearanceFromSquare(float height, float degrees = 0, const glm::vec3& scale = glm::vec3(1)) {
    const glm::mat4 raised = glm::translate(glm::mat4(1), {0, 0, height});
    Clearance clearance(quad(glm::vec2(-0.01F), glm::vec2(0.01F)), kReach, kAmpleSteps);
    clearance.compareWith(quad(), glm::scale(glm::rotate(raised, glm::radians(degrees), {1, 0, 0}), scale));
    return clearance.distance();
}

TEST(Clearance, IsTheGapToALayerOnEitherSideOrToTheBackOfAThinWall) {
    EXPECT_NEAR(clearanceFromSquare(0.02F), 0.02F, 1e-6F);
    EXPECT_NEAR(clearanceFromSquare(-0.03F), 0.03F, 1e-6F);
    EXPECT_NEAR(clearanceFromSquare(0.02F, 0, {-1, 1, 1}), 0.02F, 1e-6F);
    EXPECT_NEAR(clearanceFromSquare(-0.03F, 180), 0.03F, 1e-6F);
}

TEST(Clearance, IgnoresWhatIsFarOrSteepOrFaceToFace) {
    EXPECT_EQ(clearanceFromSquare(0.2F), kReach);
    EXPECT_EQ(clearanceFromSquare(0, 60), kReach);
    EXPECT_EQ(clearanceFromSquare(0, 180), kReach);
    EXPECT_EQ(clearanceFromSquare(0.02F, 180), kReach);
    EXPECT_EQ(clearanceFromSquare(0.02F, 0, glm::vec3(0)), kReach);
}

TEST(Clearance, FindsTheLayersOfOnePrimitive) {
    Primitive shells = sphere();
    EXPECT_EQ(Clearance(shells, kReach, kAmpleSteps).distance(), kReach);

    const Primitive outer = sphere();
    for (const std::uint32_t index : outer.indices) {
        shells.indices.push_back(index + count32(outer.vertices));
    }
    for (const Vertex& vertex : outer.vertices) {
        shells.vertices.push_back({.position = toApi(1.02F * toGlm(vertex.position))});
    }
    EXPECT_NEAR(Clearance(shells, kReach, kAmpleSteps).distance(), 0.02F, 1e-3F);
}

TEST(Clearance, IsNothingWhenTheSearchRunsOutOfSteps) {
    EXPECT_EQ(Clearance(sphere(), kReach, 100).distance(), 0);
}

} // namespace
} // namespace sconce::test
