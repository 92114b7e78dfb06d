#include "render/model/crowd.hpp"

#include "base/box_tree.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

constexpr std::size_t kLeastRepeats = 128;
constexpr std::size_t kChunkSize = 128;

std::vector<bool> findCrowdedNodes(const SceneData& rig, const GpuMeshes& meshes) {
    std::vector<bool> still(rig.nodes.size(), true);
    for (const Animation& animation : rig.animations) {
        for (const AnimationChannel& channel : animation.channels) {
            still[channel.node] = false;
        }
        for (const PropertyChannel& channel : animation.properties) {
            if (channel.object == AnimatedObject::Node) {
                still[channel.index] = false;
            }
        }
    }
    std::vector<std::size_t> repeats(meshes.firstPrimitives.size());
    for (std::size_t i = 0; i < rig.nodes.size(); ++i) {
        const Node& node = rig.nodes[i];
        still[i] = still[i] && (node.parent == kNone || still[node.parent]);
        if (still[i] && node.mesh != kNone) {
            repeats[node.mesh] += instancesOf(node).size();
        }
    }

    const auto needsOwnDraw = [](const GpuPrimitive& primitive) {
        return primitive.material.isTransparent() || (primitive.material.features & shader::kDeformed) != 0;
    };
    std::vector<bool> crowded(rig.nodes.size());
    std::size_t total = 0;
    for (std::size_t i = 0; i < rig.nodes.size(); ++i) {
        if (const Node& node = rig.nodes[i]; still[i] && node.mesh != kNone && repeats[node.mesh] >= kLeastRepeats) {
            const std::size_t added = instancesOf(node).size() * meshes.of(node.mesh).size();
            crowded[i] = std::ranges::none_of(meshes.of(node.mesh), needsOwnDraw) &&
                         (total + added) * sizeof(shader::InstanceData) <= gpu::GeometryHeap::kLargestRange;
            total += crowded[i] ? added : 0;
        }
    }
    return crowded;
}

struct ChunkWriter {
    const std::vector<PosedInstance>& members;
    std::vector<Crowd::Chunk>& chunks;
    std::vector<Box> boxes;
    std::vector<shader::InstanceData> ordered;

    void divide(std::span<std::uint32_t> items) {
        if (items.size() > kChunkSize) {
            splitAtMedian(boxes, items);
            divide(items.first(items.size() / 2));
            divide(items.subspan(items.size() / 2));
            return;
        }
        Crowd::Chunk chunk{
            {}, count32(ordered), count32(items), members[items.front()].primitive, members[items.front()].mirrored};
        for (const std::uint32_t item : items) {
            chunk.bounds.include(boxes[item]);
            chunk.scale = std::max(chunk.scale, largestScale(glm::transpose(members[item].data.rows)));
            ordered.push_back(members[item].data);
        }
        chunks.push_back(chunk);
    }
};

} // namespace

std::vector<bool> Crowd::upload(gpu::Context& gpu, const SceneData& rig, const GpuMeshes& meshes) {
    std::vector<bool> crowded = findCrowdedNodes(rig, meshes);
    if (std::ranges::count(crowded, true) == 0) {
        return {};
    }
    std::vector<bool> others = crowded;
    others.flip();
    members = PosedModel(std::move(others));
    members.update(rig, meshes, {});

    ChunkWriter writer{members.instances(), chunks};
    std::map<std::pair<std::uint32_t, bool>, std::vector<std::uint32_t>> alike;
    for (const PosedInstance& member : members.instances()) {
        alike[{member.primitive, member.mirrored}].push_back(count32(writer.boxes));
        writer.boxes.push_back(member.bounds);
    }
    for (auto& [kind, items] : alike) {
        writer.divide(items);
    }
    if (!writer.ordered.empty()) {
        instances = gpu.heap().allocate(bytesOf(writer.ordered).size());
        gpu.uploader().upload(instances.slice, bytesOf(writer.ordered));
    }
    return crowded;
}

} // namespace sconce::render
