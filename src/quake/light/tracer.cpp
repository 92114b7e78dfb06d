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

struct Triangles {
    std::vector<glm::vec3> corners;
    /// For each triangle, its surface and its place there.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> sources;
};

namespace {

constexpr std::size_t kPacketSize = 16;
/// A face that a ray starts on does not stop it.
constexpr float kRayStart = 1e-5F;
/// Fewer rays than this are faster one by one.
constexpr std::size_t kFewestInPacket = 5;

// Embree 4 renamed the context, and moved it into a struct of arguments.
#if RTC_VERSION_MAJOR >= 4
using Context = RTCRayQueryContext;

template <class Arguments>
Arguments argumentsFor(Context& context, void (*initialise)(Arguments*)) {
    Arguments arguments{};
    initialise(&arguments);
    rtcInitRayQueryContext(arguments.context = &context);
    arguments.flags = RTC_RAY_QUERY_FLAG_COHERENT;
    return arguments;
}

void occludePacket(const int* valid, RTCScene scene, Context& context, RTCRay16& rays) {
    RTCOccludedArguments arguments = argumentsFor(context, rtcInitOccludedArguments);
    rtcOccluded16(valid, scene, &rays, &arguments);
}
void intersectPacket(const int* valid, RTCScene scene, Context& context, RTCRayHit16& rays) {
    RTCIntersectArguments arguments = argumentsFor(context, rtcInitIntersectArguments);
    rtcIntersect16(valid, scene, &rays, &arguments);
}
void occludeOne(RTCScene scene, Context& context, RTCRay& ray) {
    RTCOccludedArguments arguments = argumentsFor(context, rtcInitOccludedArguments);
    rtcOccluded1(scene, &ray, &arguments);
}
void intersectOne(RTCScene scene, Context& context, RTCRayHit& ray) {
    RTCIntersectArguments arguments = argumentsFor(context, rtcInitIntersectArguments);
    rtcIntersect1(scene, &ray, &arguments);
}
#else
using Context = RTCIntersectContext;

Context* initialised(Context& context) {
    rtcInitIntersectContext(&context);
    context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
    return &context;
}

void occludePacket(const int* valid, RTCScene scene, Context& context, RTCRay16& rays) {
    rtcOccluded16(valid, scene, initialised(context), &rays);
}
void intersectPacket(const int* valid, RTCScene scene, Context& context, RTCRayHit16& rays) {
    rtcIntersect16(valid, scene, initialised(context), &rays);
}
void occludeOne(RTCScene scene, Context& context, RTCRay& ray) {
    rtcOccluded1(scene, initialised(context), &ray);
}
void intersectOne(RTCScene scene, Context& context, RTCRayHit& ray) {
    rtcIntersect1(scene, initialised(context), &ray);
}
#endif

RTCRay singleRay(const Ray& ray) {
    const glm::vec3& from = ray.origin;
    const glm::vec3& way = ray.direction;
    return {from.x, from.y, from.z, kRayStart, way.x, way.y, way.z, 0, ray.length, ~0U};
}

/// Embree hands the context to the filter, which finds the rest behind it.
struct Query {
    Context context;
    const RayKind* kind;
    Ray* rays;
};

struct Packet {
    RTCRayHit16 data{};
    alignas(64) std::array<int, kPacketSize> valid{};

    explicit Packet(std::span<const Ray> rays) {
        RTCRay16& lanes = data.ray;
        for (std::size_t i = 0; i < rays.size(); ++i) {
            lanes.org_x[i] = rays[i].origin.x;
            lanes.org_y[i] = rays[i].origin.y;
            lanes.org_z[i] = rays[i].origin.z;
            lanes.dir_x[i] = rays[i].direction.x;
            lanes.dir_y[i] = rays[i].direction.y;
            lanes.dir_z[i] = rays[i].direction.z;
            lanes.tnear[i] = kRayStart;
            lanes.tfar[i] = rays[i].length;
            lanes.mask[i] = ~0U;
            lanes.id[i] = static_cast<unsigned>(i);
            data.hit.geomID[i] = RTC_INVALID_GEOMETRY_ID;
            valid[i] = -1;
        }
    }
};

} // namespace

struct Tracer::Scene {
    using Handle = std::unique_ptr<RTCSceneTy, void (*)(RTCScene)>;
    /// The faces that always block the usual channel, and those that are asked each time.
    enum Geometry : std::uint8_t { Walls, Asked };

    const Level::Data& level;
    std::array<Triangles, 2> geometries;
    // One thread, so that the tree, and with it every tie between two hits, is the same on each run.
    std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{rtcNewDevice("threads=1"), rtcReleaseDevice};
    Handle whole{nullptr, rtcReleaseScene};
    Handle withoutWalls{nullptr, rtcReleaseScene};

    void collect() {
        for (std::uint32_t i = 0; i < level.surfaces.size(); ++i) {
            const Surface& surface = level.surfaces[i];
            Triangles& triangles = geometries[castsSolidShadow(level, surface) ? Walls : Asked];
            const std::size_t corners = castsAnyShadow(level, surface) ? surface.indices.size() : 0;
            for (std::uint32_t corner = 0; corner < corners; ++corner) {
                triangles.corners.push_back(surface.vertices[surface.indices[corner]].position);
                if (corner % 3 == 0) {
                    triangles.sources.emplace_back(i, corner / 3);
                }
            }
        }
        Triangles& walls = geometries[Walls];
        for (const SolidFace* face : unseenWalls(level)) {
            for (std::size_t i = 2; i < face->polygon.size(); ++i) {
                walls.corners.insert(walls.corners.end(), {face->polygon[0], face->polygon[i - 1], face->polygon[i]});
                walls.sources.emplace_back(kNone, 0);
            }
        }
    }

    void attach(RTCScene scene, Geometry id) {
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
        if (id == Asked) {
            rtcSetGeometryUserData(geometry, this);
            rtcSetGeometryIntersectFilterFunction(geometry, filter);
            rtcSetGeometryOccludedFilterFunction(geometry, filter);
        }
        rtcCommitGeometry(geometry);
        rtcAttachGeometryByID(scene, geometry, id);
        rtcReleaseGeometry(geometry);
    }

    Handle build(std::initializer_list<Geometry> ids) {
        Handle scene(rtcNewScene(device.get()), rtcReleaseScene);
        // Without this, a ray can slip between two triangles and light the far side of a wall.
        rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
        for (const Geometry id : ids) {
            attach(scene.get(), id);
        }
        rtcCommitScene(scene.get());
        return scene;
    }

    RTCScene sceneFor(const RayKind& kind) const {
        return (kind.channels & 1U) != 0 ? whole.get() : withoutWalls.get();
    }

    /// Glass does not, and tints the ray where it enters.
    bool blocks(std::uint32_t primitive, const glm::dvec2& barycentric, const RayKind& kind, Ray& ray) const {
        const auto [index, triangle] = geometries[Asked].sources[primitive];
        const Surface& surface = level.surfaces[index];
        if (!castsShadowOn(level, surface.entity, kind)) {
            return false;
        }
        const float alpha = level.alphaOf(surface);
        if (alpha == 1 && surface.appearance.kind != SurfaceKind::Cutout) {
            return true;
        }
        const Image& texels = level.opticsOf(index).texels;
        const glm::dvec2 uv = surface.interpolate(&SurfaceVertex::uv, triangle, barycentric);
        const glm::uvec2 at(glm::fract(uv) * glm::dvec2(texels.width, texels.height));
        const auto texel = texels.pixel(at.x % texels.width, at.y % texels.height);
        if (alpha < 1 && texel[3] >= 128 && glm::dot(ray.direction, surface.normal) < 0) {
            ray.tint = glm::mix(glm::vec3(1), glm::vec3(texel[0], texel[1], texel[2]) / 255.0F, alpha);
        }
        return alpha == 1 && texel[3] >= 128;
    }

    static void filter(const RTCFilterFunctionNArguments* hits) {
        const auto& scene = *static_cast<const Scene*>(hits->geometryUserPtr);
        const auto& query = *reinterpret_cast<const Query*>(hits->context);
        for (unsigned i = 0; i < hits->N; ++i) {
            if (hits->valid[i] != 0 &&
                !scene.blocks(RTCHitN_primID(hits->hit, hits->N, i),
                              {RTCHitN_u(hits->hit, hits->N, i), RTCHitN_v(hits->hit, hits->N, i)}, *query.kind,
                              query.rays[RTCRayN_id(hits->ray, hits->N, i)])) {
                hits->valid[i] = 0;
            }
        }
    }
};

Tracer::Tracer(const Level::Data& level) : scene_(new Scene{level}) {
    if (!scene_->device) {
        fail(ErrorCode::DeviceFailed, "cannot start Embree, which bakes the light");
    }
    scene_->collect();
    scene_->whole = scene_->build({Scene::Walls, Scene::Asked});
    scene_->withoutWalls = scene_->build({Scene::Asked});
    if (rtcGetDeviceError(scene_->device.get()) != RTC_ERROR_NONE) {
        fail(ErrorCode::OutOfMemory, "cannot prepare the level for baking");
    }
}

Tracer::~Tracer() = default;

void Tracer::testShadows(std::span<Ray> rays, const RayKind& kind) const {
    while (rays.size() >= kFewestInPacket) {
        const std::span<Ray> some = rays.first(std::min(kPacketSize, rays.size()));
        Packet packet(some);
        Query query{{}, &kind, some.data()};
        occludePacket(packet.valid.data(), scene_->sceneFor(kind), query.context, packet.data.ray);
        for (std::size_t i = 0; i < some.size(); ++i) {
            some[i].blocked = packet.data.ray.tfar[i] < 0;
        }
        rays = rays.subspan(some.size());
    }
    for (Ray& ray : rays) {
        RTCRay single = singleRay(ray);
        Query query{{}, &kind, &ray};
        occludeOne(scene_->sceneFor(kind), query.context, single);
        ray.blocked = single.tfar < 0;
    }
}

void Tracer::trace(std::span<Ray> rays, const RayKind& kind) const {
    const auto record = [&](Ray& ray, unsigned geometry, unsigned primitive, float length, const glm::vec2& weights) {
        ray.blocked = geometry != RTC_INVALID_GEOMETRY_ID;
        if (ray.blocked) {
            ray.length = length;
            std::tie(ray.surface, ray.triangle) = scene_->geometries[geometry].sources[primitive];
            ray.barycentric = weights;
        }
    };
    while (rays.size() >= kFewestInPacket) {
        const std::span<Ray> some = rays.first(std::min(kPacketSize, rays.size()));
        Packet packet(some);
        Query query{{}, &kind, some.data()};
        intersectPacket(packet.valid.data(), scene_->sceneFor(kind), query.context, packet.data);
        const RTCHit16& hits = packet.data.hit;
        for (std::size_t i = 0; i < some.size(); ++i) {
            record(some[i], hits.geomID[i], hits.primID[i], packet.data.ray.tfar[i], {hits.u[i], hits.v[i]});
        }
        rays = rays.subspan(some.size());
    }
    for (Ray& ray : rays) {
        RTCRayHit single{singleRay(ray), {.geomID = RTC_INVALID_GEOMETRY_ID}};
        Query query{{}, &kind, &ray};
        intersectOne(scene_->sceneFor(kind), query.context, single);
        record(ray, single.hit.geomID, single.hit.primID, single.ray.tfar, {single.hit.u, single.hit.v});
    }
}

} // namespace sconce::quake

const sconce::quake::Tracer& sconce::Level::Data::tracer() const {
    const std::scoped_lock lock(tracerMutex_);
    if (!tracer_) {
        tracer_ = std::make_shared<quake::Tracer>(*this);
    }
    return *tracer_;
}
