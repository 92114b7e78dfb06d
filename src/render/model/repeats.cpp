#include "render/model/repeats.hpp"

#include "base/disk_cache.hpp"
#include "gpu/memory/geometry_heap.hpp"
#include "render/model/neighbours.hpp"
#include "render/model/split_primitive.hpp"
#include "scene/pose.hpp"

#include <algorithm>
#include <unordered_map>

namespace sconce::render {
namespace {

bool isPlain(const Primitive& primitive) {
    return primitive.topology == Topology::Triangles && primitive.colors.empty() && primitive.influences.empty() &&
           primitive.morphTargets.empty();
}

bool haveSameGeometry(const Primitive& a, const Primitive& b) {
    return a.indices == b.indices && std::ranges::equal(bytesOf(a.vertices), bytesOf(b.vertices));
}

void findOriginals(std::span<MeshPiece> pieces) {
    std::unordered_map<std::uint64_t, std::uint32_t> firstWithHash;
    for (std::uint32_t i = 0; i < pieces.size(); ++i) {
        if (const Primitive& primitive = pieces[i].primitive; pieces.size() > 1 && isPlain(primitive)) {
            // A few vertices tell most meshes apart, and the comparison has the last word.
            const std::span sample =
                std::span(primitive.vertices).first(std::min<std::size_t>(primitive.vertices.size(), 64));
            const std::uint32_t first =
                firstWithHash.try_emplace(hashBytes(bytesOf(sample), primitive.indices.size()), i).first->second;
            if (first != i && haveSameGeometry(pieces[first].primitive, primitive)) {
                pieces[i].original = first;
            }
        }
    }
}

/// Keeps the levels that cannot sink through a layer of the scene, even if that moves as far towards them.
void keepClearOfLayers(MeshPiece& piece, std::span<const std::uint32_t> copies, std::size_t uses,
                       const Neighbours& neighbours) {
    // Beyond this the search would cost more than the levels save.
    constexpr std::size_t kStepsEach = 256;
    const auto steps = static_cast<std::int64_t>(kStepsEach * (piece.primitive.indices.size() / 3 + uses));
    const float reach = 2 * std::ranges::max(piece.levels, {}, &CoarseLevel::lift).lift;
    Clearance clearance(piece.primitive, reach, steps);
    for (const std::uint32_t copy : copies) {
        neighbours.narrow(clearance, copy);
    }
    std::erase_if(piece.levels, [&](const CoarseLevel& level) { return 2 * level.lift > clearance.distance(); });
}

} // namespace

void exploitRepeats(std::span<MeshPiece> pieces, const SceneData& rig, ThreadPool& pool) {
    findOriginals(pieces);
    std::vector<std::size_t> usesOfMesh(pieces.empty() ? 0 : pieces.back().mesh + 1);
    for (const Node& node : rig.nodes) {
        if (node.mesh < usesOfMesh.size()) {
            usesOfMesh[node.mesh] += instancesOf(node).size();
        }
    }
    std::vector<std::size_t> uses(pieces.size());
    std::vector<std::vector<std::uint32_t>> copies(pieces.size());
    for (std::uint32_t i = 0; i < pieces.size(); ++i) {
        const std::uint32_t original = std::min(pieces[i].original, i);
        uses[original] += usesOfMesh[pieces[i].mesh];
        copies[original].push_back(i);
    }

    constexpr std::size_t kLeastUses = 16;
    pool.forEach(pieces.size(), [&](std::size_t i) {
        // Together the levels have at most twice its indices.
        if (const Primitive& primitive = pieces[i].primitive;
            uses[i] >= kLeastUses && isPlain(primitive) &&
            3 * heapSize(primitive) <= gpu::GeometryHeap::kLargestRange) {
            pieces[i].levels = coarserLevels(primitive);
        }
    });
    if (std::ranges::any_of(pieces, [](const MeshPiece& piece) { return !piece.levels.empty(); })) {
        const Neighbours neighbours(pieces, rig);
        pool.forEach(pieces.size(), [&](std::size_t i) {
            if (!pieces[i].levels.empty()) {
                keepClearOfLayers(pieces[i], copies[i], uses[i], neighbours);
            }
        });
    }
}

} // namespace sconce::render
