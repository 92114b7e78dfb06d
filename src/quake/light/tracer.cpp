#include "quake/light/tracer.hpp"

#include "base/bytes.hpp"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>
#include <numeric>

namespace sconce::quake {

/// On what an entity's faces cast shadows.
enum class Casting : std::uint8_t { Nothing, Itself, World, Everything };

struct Triangles {
    std::vector<glm::vec3> corners;
    /// For each triangle, its surface and its place there.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> sources;
};

namespace {

constexpr std::size_t kPacketSize = 16;

Casting castingOf(const Entity& entity, Role role) {
    if (role > Role::Model || entity.integer("_shadow") < 0) {
        return Casting::Nothing;
    }
    if (isWorld(role) || entity.integer("_shadow") == 1) {
        return Casting::Everything;
    }
    if (entity.integer("_shadowworldonly") == 1) {
        return Casting::World;
    }
    return entity.integer("_shadowself") == 1 || entity.integer("_selfshadow") == 1 ? Casting::Itself
                                                                                    : Casting::Nothing;
}

// Embree 4 moved the context argument, and made it optional.
#if RTC_VERSION_MAJOR >= 4
void occludePacket(const int* valid, RTCScene scene, RTCRay16& rays) {
    rtcOccluded16(valid, scene, &rays);
}
void intersectPacket(const int* valid, RTCScene scene, RTCRayHit16& rays) {
    rtcIntersect16(valid, scene, &rays);
}
#else
void occludePacket(const int* valid, RTCScene scene, RTCRay16& rays) {
    RTCIntersectContext context{};
    rtcInitIntersectContext(&context);
    rtcOccluded16(valid, scene, &context, &rays);
}

void intersectPacket(const int* valid, RTCScene scene, RTCRayHit16& rays) {
    RTCIntersectContext context{};
    rtcInitIntersectContext(&context);
    rtcIntersect16(valid, scene, &context, &rays);
}
#endif

struct Packet {
    RTCRayHit16 data{};
    alignas(64) std::array<int, kPacketSize> valid{};

    Packet(std::span<const Ray> rays, std::uint32_t entity) {
        RTCRay16& lanes = data.ray;
        for (std::size_t i = 0; i < rays.size(); ++i) {
            lanes.org_x[i] = rays[i].origin.x;
            lanes.org_y[i] = rays[i].origin.y;
            lanes.org_z[i] = rays[i].origin.z;
            lanes.dir_x[i] = rays[i].direction.x;
            lanes.dir_y[i] = rays[i].direction.y;
            lanes.dir_z[i] = rays[i].direction.z;
            lanes.tfar[i] = rays[i].length;
            lanes.mask[i] = ~0U;
            lanes.id[i] = entity;
            data.hit.geomID[i] = RTC_INVALID_GEOMETRY_ID;
            valid[i] = -1;
        }
    }
};

} // namespace

struct Tracer::Scene {
    const Level::Data& level;
    std::vector<Casting> casting;
    /// Those that always block, and then those that are asked each time.
    std::array<Triangles, 2> geometries;
    // One thread, so that the tree, and with it every tie between two hits, is the same on each run.
    std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{rtcNewDevice("threads=1"), rtcReleaseDevice};
    std::unique_ptr<RTCSceneTy, void (*)(RTCScene)> handle{nullptr, rtcReleaseScene};

    void collect() {
        for (std::uint32_t i = 0; i < level.surfaces.size(); ++i) {
            const Surface& surface = level.surfaces[i];
            const TextureOptics& optics = level.optics[level.opticsOfSurface[i]];
            if (casting[surface.entity] == Casting::Nothing || surface.exterior || optics.opacity < 1 ||
                surface.appearance.kind == SurfaceKind::Liquid) {
                continue;
            }
            Triangles& triangles =
                geometries[casting[surface.entity] == Casting::Everything && optics.holes.empty() ? 0 : 1];
            for (std::uint32_t corner = 0; corner < surface.indices.size(); ++corner) {
                triangles.corners.push_back(surface.vertices[surface.indices[corner]].position);
                if (corner % 3 == 0) {
                    triangles.sources.emplace_back(i, corner / 3);
                }
            }
        }
        for (const Solid& solid : level.solids.list) {
            for (const SolidFace& face : solid.faces) {
                const bool unseenWall =
                    !face.appearance.drawn && solid.contents == Contents::Solid && solid.role <= Role::Detail;
                for (std::size_t i = 2;
                     unseenWall && casting[solid.entity] == Casting::Everything && i < face.polygon.size(); ++i) {
                    geometries[0].corners.insert(geometries[0].corners.end(),
                                                 {face.polygon[0], face.polygon[i - 1], face.polygon[i]});
                    geometries[0].sources.emplace_back(kNone, 0);
                }
            }
        }
    }

    void attach(unsigned id) {
        const Triangles& triangles = geometries[id];
        if (triangles.corners.empty()) {
            return;
        }
        RTCGeometry geometry = rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        void* corners = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                                sizeof(glm::vec3), triangles.corners.size());
        auto* indices = static_cast<std::uint32_t*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 3 * sizeof(std::uint32_t), triangles.sources.size()));
        if (corners && indices) {
            std::memcpy(corners, triangles.corners.data(), bytesOf(triangles.corners).size());
            std::iota(indices, indices + triangles.corners.size(), 0U);
        }
        if (id == 1) {
            rtcSetGeometryUserData(geometry, this);
            rtcSetGeometryIntersectFilterFunction(geometry, filter);
            rtcSetGeometryOccludedFilterFunction(geometry, filter);
        }
        rtcCommitGeometry(geometry);
        rtcAttachGeometryByID(handle.get(), geometry, id);
        rtcReleaseGeometry(geometry);
    }

    bool blocks(std::uint32_t primitive, const glm::dvec2& barycentric, std::uint32_t receiver) const {
        const auto [index, triangle] = geometries[1].sources[primitive];
        const Surface& surface = level.surfaces[index];
        if ((casting[surface.entity] == Casting::Itself && receiver != surface.entity) ||
            (casting[surface.entity] == Casting::World && (receiver == kNone || !isWorld(level.roles[receiver])))) {
            return false;
        }
        const Image& holes = level.optics[level.opticsOfSurface[index]].holes;
        if (holes.empty()) {
            return true;
        }
        const glm::dvec2 uv = surface.interpolate(&SurfaceVertex::uv, triangle, barycentric);
        const glm::uvec2 texel(glm::fract(uv) * glm::dvec2(holes.width, holes.height));
        return holes.pixel(texel.x % holes.width, texel.y % holes.height)[3] >= 128;
    }

    static void filter(const RTCFilterFunctionNArguments* query) {
        const auto& scene = *static_cast<const Scene*>(query->geometryUserPtr);
        for (unsigned i = 0; i < query->N; ++i) {
            if (query->valid[i] != 0 &&
                !scene.blocks(RTCHitN_primID(query->hit, query->N, i),
                              {RTCHitN_u(query->hit, query->N, i), RTCHitN_v(query->hit, query->N, i)},
                              RTCRayN_id(query->ray, query->N, i))) {
                query->valid[i] = 0;
            }
        }
    }
};

Tracer::Tracer(const Level::Data& level) : scene_(new Scene{level}) {
    if (!scene_->device) {
        fail(ErrorCode::DeviceFailed, "cannot start Embree, which bakes the light");
    }
    for (std::size_t i = 0; i < level.roles.size(); ++i) {
        scene_->casting.push_back(castingOf(level.map.entities[i], level.roles[i]));
    }
    scene_->collect();
    scene_->handle.reset(rtcNewScene(scene_->device.get()));
    // Without this, a ray can slip between two triangles and light the far side of a wall.
    rtcSetSceneFlags(scene_->handle.get(), RTC_SCENE_FLAG_ROBUST);
    scene_->attach(0);
    scene_->attach(1);
    rtcCommitScene(scene_->handle.get());
    if (rtcGetDeviceError(scene_->device.get()) != RTC_ERROR_NONE) {
        fail(ErrorCode::OutOfMemory, "cannot prepare the level for baking");
    }
}

Tracer::~Tracer() = default;

void Tracer::testShadows(std::span<Ray> rays, std::uint32_t entity) const {
    for (std::size_t first = 0; first < rays.size(); first += kPacketSize) {
        const std::span<Ray> some = rays.subspan(first, std::min(kPacketSize, rays.size() - first));
        Packet packet(some, entity);
        occludePacket(packet.valid.data(), scene_->handle.get(), packet.data.ray);
        for (std::size_t i = 0; i < some.size(); ++i) {
            some[i].blocked = packet.data.ray.tfar[i] < 0;
        }
    }
}

void Tracer::trace(std::span<Ray> rays, std::uint32_t entity) const {
    for (std::size_t first = 0; first < rays.size(); first += kPacketSize) {
        const std::span<Ray> some = rays.subspan(first, std::min(kPacketSize, rays.size() - first));
        Packet packet(some, entity);
        intersectPacket(packet.valid.data(), scene_->handle.get(), packet.data);
        const RTCHit16& hits = packet.data.hit;
        for (std::size_t i = 0; i < some.size(); ++i) {
            some[i].blocked = hits.geomID[i] != RTC_INVALID_GEOMETRY_ID;
            if (some[i].blocked) {
                some[i].length = packet.data.ray.tfar[i];
                std::tie(some[i].surface, some[i].triangle) =
                    scene_->geometries[hits.geomID[i]].sources[hits.primID[i]];
                some[i].barycentric = {hits.u[i], hits.v[i]};
            }
        }
    }
}

bool Tracer::isBuried(const glm::vec3& point) const {
    bool buried = false;
    scene_->level.solids.tree.forEachTouching({point, point}, [&](std::uint32_t index) {
        const Solid& solid = scene_->level.solids.list[index];
        buried = buried || (solid.contents == Contents::Solid && solid.role <= Role::Detail &&
                            scene_->casting[solid.entity] == Casting::Everything && solid.contains(point));
    });
    return buried;
}

} // namespace sconce::quake

const sconce::quake::Tracer& sconce::Level::Data::tracer() const {
    const std::scoped_lock lock(tracerMutex_);
    if (!tracer_) {
        tracer_ = std::make_shared<quake::Tracer>(*this);
    }
    return *tracer_;
}
