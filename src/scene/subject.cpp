#include "scene/drawn.hpp"
#include "scene/select_vertices.hpp"

#include <sconce/framing.hpp>

#include <algorithm>
#include <map>

namespace sconce {
namespace {

/// Something that is drawn, and its share of all that is.
struct Piece {
    Box box;
    double weight = 0;
    bool hasArea = false;
};

/// Strays leave most of a scene's length all but empty. Few scenes are like that, and the rest are spared the search.
bool isMostlyEmpty(std::span<const Vec3> points) {
    constexpr std::size_t kBins = 32;
    Box box;
    for (const Vec3& point : points) {
        box.include(toGlm(point));
    }
    const int axis = largestAxis(box.halfSize());
    const double length = static_cast<double>(box.max[axis]) - box.min[axis];
    if (length <= 0) {
        return false;
    }
    std::array<std::size_t, kBins + 1> counts{};
    for (const Vec3& point : points) {
        ++counts[static_cast<std::size_t>((static_cast<double>(toGlm(point)[axis]) - box.min[axis]) / length * kBins)];
    }
    const auto isFilled = [&](std::size_t count) { return count > points.size() / 200; };
    return static_cast<std::size_t>(std::ranges::count_if(counts, isFilled)) <= kBins / 2;
}

/// One for each element, or in a very large scene for each instance.
std::vector<Piece> piecesOf(const SceneData& scene, const Pose& pose) {
    constexpr std::size_t kMostElements = 2'000'000;
    std::size_t elements = 0;
    forEachDrawn(scene, pose, [&](const DrawnPrimitive& drawn) {
        elements +=
            drawn.instances.size() * drawn.primitive.indices.size() / indicesPerElement(drawn.primitive.topology);
        return true;
    });
    std::vector<Piece> pieces;
    if (elements <= kMostElements) {
        forEachElement(scene, pose, glm::mat4(1), kMostElements, [&](const Element& element) {
            if (const auto& [a, b, c] = element.corners; !element.isCollapsed()) {
                const Box box{glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c))};
                pieces.push_back({box, glm::length(element.across()), element.isTriangle()});
            }
            return true;
        });
        return pieces;
    }
    std::map<const Primitive*, PoseBounds> bounds;
    forEachDrawn(scene, pose, [&](const DrawnPrimitive& drawn) {
        const Box local = bounds.try_emplace(&drawn.primitive, drawn.primitive).first->second.at(drawn.deformation);
        for (const Mat4& instance : drawn.instances) {
            const Box box = local.transformed(drawn.transform * toGlm(instance));
            if (const glm::dvec3 size = box.halfSize(); isFinite(glm::vec3(size)) && size != glm::dvec3(0)) {
                pieces.push_back({box, glm::dot(size, size), true});
            }
        }
        return true;
    });
    return pieces;
}

/// Makes the weights sum to 1. Points and lines have equal ones, and the rest share what is left by area.
void shareOut(std::vector<Piece>& pieces) {
    double area = 0;
    double surfaces = 0;
    for (const Piece& piece : pieces) {
        area += piece.weight;
        surfaces += piece.hasArea ? 1 : 0;
    }
    for (Piece& piece : pieces) {
        piece.weight = (piece.hasArea ? surfaces * piece.weight / area : 1) / static_cast<double>(pieces.size());
    }
}

/// A point in the thick of things: of pieces picked evenly by weight, the one that is nearest to many of the others.
glm::dvec3 findHeart(std::span<const Piece> pieces) {
    constexpr std::size_t kPicks = 128;
    std::vector<glm::dvec3> picks;
    double sum = 0;
    for (const Piece& piece : pieces) {
        for (sum += piece.weight; static_cast<double>(picks.size()) + 0.5 < sum * kPicks;) {
            picks.push_back((glm::dvec3(piece.box.min) + glm::dvec3(piece.box.max)) / 2.0);
        }
    }
    const auto spread = [&](const glm::dvec3& pick) {
        std::vector<double> distances(picks.size());
        std::ranges::transform(picks, distances.begin(), [&](const glm::dvec3& p) { return glm::distance(p, pick); });
        std::ranges::nth_element(distances, distances.begin() + std::ssize(distances) * 2 / 5);
        return distances[distances.size() * 2 / 5];
    };
    return std::ranges::min(picks, {}, spread);
}

/// The pieces that begin at about the same distance from the heart.
struct Shell {
    double nearest = std::numeric_limits<double>::infinity();
    double farthest = 0;
    double weight = 0;
};

std::map<int, Shell> shellsAround(const glm::dvec3& heart, std::span<const Piece> pieces) {
    constexpr double kShellsPerDoubling = 4;
    std::map<int, Shell> shells;
    for (const Piece& piece : pieces) {
        const glm::dvec3 below = glm::dvec3(piece.box.min) - heart;
        const glm::dvec3 above = heart - glm::dvec3(piece.box.max);
        const double nearest = glm::length(glm::max(glm::max(below, above), 0.0));
        Shell& shell = shells[static_cast<int>(kShellsPerDoubling * std::log2(std::max(nearest, 1e-50)))];
        shell.nearest = std::min(shell.nearest, nearest);
        shell.farthest = std::max(shell.farthest, glm::length(glm::min(below, above)));
        shell.weight += piece.weight;
    }
    return shells;
}

} // namespace

// A ball grows from the heart until it holds much of the scene and there is a wide gap around it.
Subject findSubject(const SceneData& scene, const Pose& pose) {
    constexpr double kLeastShare = 0.3;
    constexpr double kSpeckShare = 0.01;
    // In radii of the ball. Beyond the second, the subject would take a few hundredths of the picture's width.
    constexpr double kGapToSpecks = 4;
    constexpr double kGapToAnything = 40;

    Subject subject{outlinePoints(scene, pose)};
    if (subject.points.empty() || !scene.world.vertices.empty() || !isMostlyEmpty(subject.points)) {
        return subject;
    }
    std::vector<Piece> pieces = piecesOf(scene, pose);
    if (pieces.empty()) {
        return subject;
    }
    shareOut(pieces);
    const glm::dvec3 heart = findHeart(pieces);
    double radius = 0;
    double share = 0;
    for (const auto& [number, shell] : shellsAround(heart, pieces)) {
        const double gap = 1 - share < kSpeckShare ? kGapToSpecks : kGapToAnything;
        if (share >= kLeastShare && radius > 0 && shell.nearest > gap * radius) {
            break;
        }
        radius = std::max(radius, shell.farthest);
        share += shell.weight;
    }
    // A box's corners may lie outside the ball that its contents are in.
    const auto isStray = [&](const Vec3& point) { return glm::distance(glm::dvec3(toGlm(point)), heart) > 2 * radius; };
    subject.hasStrays = std::erase_if(subject.points, isStray) > 0;
    return subject;
}

} // namespace sconce
