// MikkTSpace: around each vertex, triangles that are joined by edges and mirrored alike form a fan. A fan's
// corners share one tangent, the mean of its triangles' directions of rising u, weighted by their angles there.
#include "base/bytes.hpp"
#include "base/math.hpp"
#include "scene/select_vertices.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace sconce {
namespace {

struct Face {
    glm::vec3 alongU{0};
    /// +1 or -1. It is 0 where the UVs have no area, until a neighbour lends its own.
    float handedness = 0;
    bool mapped = false;
    bool collapsed = false;
};

std::uint32_t nextCorner(std::uint32_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}
std::uint32_t previousCorner(std::uint32_t corner) {
    return corner % 3 == 0 ? corner + 2 : corner - 1;
}

glm::vec3 flattened(const glm::vec3& v, const glm::vec3& normal) {
    return normalizeOr(v - normal * glm::dot(normal, v), glm::vec3(0));
}

class TangentSolver {
public:
    TangentSolver(const Primitive& primitive, std::uint32_t uvSet)
        : primitive_(primitive), uv_(uvSet == 0 ? &Vertex::uv0 : &Vertex::uv1) {
        weld();
        measureFaces();
        pairEdges();
    }

    /// One tangent for each index.
    std::vector<Vec4> solve() {
        tangents_.assign(welded_.size(), {});
        std::vector<Vec4> anyAtVertex(primitive_.vertices.size());
        for (std::uint32_t corner = 0; corner < welded_.size(); ++corner) {
            if (faces_[corner / 3].mapped && tangents_[corner].w == 0) {
                solveFan(corner);
                anyAtVertex[welded_[corner]] = tangents_[corner];
            }
        }
        for (std::uint32_t corner = 0; corner < welded_.size(); ++corner) {
            if (tangents_[corner].w == 0) {
                const Vec4& borrowed = anyAtVertex[welded_[corner]];
                tangents_[corner] =
                    borrowed.w != 0 ? borrowed : toApi(glm::vec4(anyPerpendicular(normalAt(corner)), 1));
            }
        }
        return std::move(tangents_);
    }

private:
    glm::vec3 positionAt(std::uint32_t corner) const { return toGlm(primitive_.vertices[welded_[corner]].position); }
    glm::vec2 uvAt(std::uint32_t corner) const { return toGlm(primitive_.vertices[welded_[corner]].*uv_); }
    glm::vec3 normalAt(std::uint32_t corner) const {
        return normalizeOr(toGlm(primitive_.vertices[welded_[corner]].normal), {0, 0, 1});
    }

    /// Vertices with equal position, normal and UV are one, however the file indexed them.
    void weld() {
        std::vector<std::array<float, 8>> keys;
        keys.reserve(primitive_.vertices.size());
        for (const Vertex& v : primitive_.vertices) {
            keys.push_back(
                {v.position.x, v.position.y, v.position.z, v.normal.x, v.normal.y, v.normal.z, (v.*uv_).x, (v.*uv_).y});
            for (float& value : keys.back()) {
                value += 0.0F; // Turns -0 into 0, whose bits differ.
            }
        }
        welded_.resize(primitive_.indices.size());
        meshopt_generateShadowIndexBuffer(welded_.data(), primitive_.indices.data(), welded_.size(), keys.data(),
                                          keys.size(), sizeof(keys[0]), sizeof(keys[0]));
    }

    void measureFaces() {
        for (std::uint32_t corner = 0; corner < welded_.size(); corner += 3) {
            const glm::vec3 edge1 = positionAt(corner + 1) - positionAt(corner);
            const glm::vec3 edge2 = positionAt(corner + 2) - positionAt(corner);
            const glm::vec2 uv1 = uvAt(corner + 1) - uvAt(corner);
            const glm::vec2 uv2 = uvAt(corner + 2) - uvAt(corner);
            const float area = uv1.x * uv2.y - uv1.y * uv2.x;
            Face face{.alongU = normalizeOr(edge1 * uv2.y - edge2 * uv1.y, glm::vec3(0)) * glm::sign(area)};
            face.collapsed = edge1 == glm::vec3(0) || edge2 == glm::vec3(0) || edge1 == edge2;
            face.mapped = !face.collapsed && face.alongU != glm::vec3(0);
            // v points down in glTF, so a triangle that is not mirrored has a negative area.
            face.handedness = face.mapped ? -glm::sign(area) : 0;
            faces_.push_back(face);
        }
    }

    /// Each corner, with the two vertices of the edge that leaves it; by those, and then by corner.
    std::vector<std::pair<std::uint64_t, std::uint32_t>> sortedEdges() const {
        const auto lowerEnd = [&](std::uint32_t corner) {
            return std::min(welded_[corner], welded_[nextCorner(corner)]);
        };
        std::vector<std::uint32_t> starts(primitive_.vertices.size() + 1);
        for (std::uint32_t corner = 0; corner < welded_.size(); ++corner) {
            starts[lowerEnd(corner)] += faces_[corner / 3].collapsed ? 0 : 1;
        }
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<std::pair<std::uint64_t, std::uint32_t>> edges(starts.back());
        for (std::uint32_t corner = 0; corner < welded_.size(); ++corner) {
            if (!faces_[corner / 3].collapsed) {
                const auto [low, high] = std::minmax(welded_[corner], welded_[nextCorner(corner)]);
                edges[--starts[low]] = {std::uint64_t{low} << 32 | high, corner};
            }
        }
        for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
            std::sort(edges.begin() + starts[i], edges.begin() + starts[i + 1]);
        }
        return edges;
    }

    /// An edge is named by the corner that it leaves; its twin runs the other way in the next triangle.
    void pairEdges() {
        const std::vector edges = sortedEdges();
        twins_.assign(welded_.size(), kNone);
        std::vector<std::uint32_t> waiting;
        for (std::size_t i = 0; i < edges.size(); ++i) {
            if (i > 0 && edges[i].first != edges[i - 1].first) {
                waiting.clear();
            }
            const std::uint32_t edge = edges[i].second;
            if (waiting.empty() || welded_[waiting.back()] == welded_[edge]) {
                waiting.push_back(edge);
            } else {
                twins_[edge] = waiting.back();
                twins_[waiting.back()] = edge;
                waiting.pop_back();
            }
        }
    }

    void solveFan(std::uint32_t start) {
        const float handedness = faces_[start / 3].handedness;
        const glm::vec3 normal = normalAt(start);
        const auto join = [&](std::uint32_t corner) {
            Face& face = faces_[corner / 3];
            if (tangents_[corner].w == 0 && face.handedness != -handedness) {
                face.handedness = handedness;
                tangents_[corner].w = handedness;
                fan_.push_back(corner);
            }
        };

        fan_.clear();
        join(start);
        glm::vec3 sum(0);
        for (std::size_t visited = 0; visited < fan_.size();) {
            const std::uint32_t corner = fan_[visited++];
            const glm::vec3 ahead = flattened(positionAt(nextCorner(corner)) - positionAt(corner), normal);
            const glm::vec3 behind = flattened(positionAt(previousCorner(corner)) - positionAt(corner), normal);
            sum += flattened(faces_[corner / 3].alongU, normal) *
                   std::acos(std::clamp(glm::dot(ahead, behind), -1.0F, 1.0F));
            if (twins_[corner] != kNone) {
                join(nextCorner(twins_[corner]));
            }
            if (twins_[previousCorner(corner)] != kNone) {
                join(twins_[previousCorner(corner)]);
            }
        }
        const Vec4 tangent = toApi(glm::vec4(normalizeOr(sum, anyPerpendicular(normal)), handedness));
        for (const std::uint32_t corner : fan_) {
            tangents_[corner] = tangent;
        }
    }

    const Primitive& primitive_;
    Vec2 Vertex::* uv_;
    std::vector<std::uint32_t> welded_;
    std::vector<Face> faces_;
    std::vector<std::uint32_t> twins_;
    std::vector<std::uint32_t> fan_;
    std::vector<Vec4> tangents_;
};

} // namespace

void generateTangents(Primitive& primitive, std::uint32_t uvSet) {
    if (primitive.topology != Topology::Triangles) {
        return;
    }
    const std::vector<Vec4> cornerTangents = TangentSolver(primitive, uvSet).solve();

    std::vector<std::uint32_t> sources(primitive.vertices.size());
    std::iota(sources.begin(), sources.end(), 0U);
    std::vector<Vec4> tangents(sources.size());
    std::vector<std::uint32_t> nextCopy(sources.size(), kNone);
    std::vector<std::uint32_t> indices = std::move(primitive.indices);
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        std::uint32_t& vertex = indices[corner];
        while (tangents[vertex].w != 0 && tangents[vertex] != cornerTangents[corner]) {
            if (nextCopy[vertex] == kNone) {
                nextCopy[vertex] = count32(sources);
                sources.push_back(sources[vertex]);
                tangents.emplace_back();
                nextCopy.push_back(kNone);
            }
            vertex = nextCopy[vertex];
        }
        tangents[vertex] = cornerTangents[corner];
    }

    primitive = selectVertices(primitive, sources);
    primitive.indices = std::move(indices);
    for (std::size_t i = 0; i < tangents.size(); ++i) {
        primitive.vertices[i].tangent = tangents[i];
    }
}

} // namespace sconce
