#include "base/bytes.hpp"
#include "quake/light/bake/passes.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// A lamp that can give a block less than this is faint. It is one step of a lightmap.
constexpr float kFaint = 2;
constexpr std::uint32_t kBlockSize = 64;

class DirectPass {
public:
    DirectPass(const BakeInputs& in, std::uint32_t surface, SurfaceLight& light)
        : in_(in), surface_(in.level.surfaces[surface]), chart_(in.level.atlas.charts[surface]), light_(light) {}

    /// An inverse-square lamp never fades to nothing, and a map may have thousands. The faint ones take turns: each
    /// time their sum has grown by kFaint, the last of them is traced and stands for the rest.
    void addLamps(std::uint32_t first, std::uint32_t end) {
        Box bounds;
        for (std::uint32_t i = first; i < end; ++i) {
            bounds.include(light_.luxels[i].position);
        }
        float faintSum = kFaint / 2;
        for (const Lamp& lamp : in_.lights.lamps) {
            if (!surface_.curved && glm::dot(lamp.position - surface_.vertices.front().position, surface_.normal) < 0) {
                continue;
            }
            const float most =
                lamp.valueAt(glm::distance(glm::clamp(lamp.position, bounds.min, bounds.max), lamp.position));
            if (most >= kFaint) {
                addLamp(lamp, 1, first, end);
            } else if (lamp.layer == LayerKey{} && faintSum + most < kFaint) {
                faintSum += most;
            } else if (lamp.layer == LayerKey{}) {
                faintSum = faintSum + most - kFaint;
                addLamp(lamp, kFaint / most, first, end);
            }
        }
    }

    void addSun(const Sun& sun) {
        aimAtSun(sun, std::nullopt);
        for (const Ray& ray : rays_) {
            if (reachesSky(ray)) {
                light_.layer(sun.layer)[ray.tag] += valueOf(sun, ray.tag);
            }
        }
    }

    void addSoftSuns() {
        std::map<LayerKey, std::vector<glm::vec4>> sampled;
        for (std::size_t i = 0; i < in_.lights.softSuns.size(); ++i) {
            const Sun& sun = in_.lights.softSuns[i];
            aimAtSun(sun, static_cast<std::uint8_t>(i % 4));
            for (const Ray& ray : rays_) {
                if (reachesSky(ray)) {
                    sampled.try_emplace(sun.layer, light_.luxels.size(), glm::vec4(0)).first->second[ray.tag] +=
                        glm::vec4(valueOf(sun, ray.tag) * 4.0F, 0);
                }
            }
        }
        for (const auto& [key, values] : sampled) {
            LuxelValues& layer = light_.layer(key);
            std::ranges::transform(poolPhases(light_.luxels, chart_, values), layer, layer.begin(),
                                   [](const glm::vec4& added, const glm::vec3& sum) { return sum + glm::vec3(added); });
        }
    }

private:
    void addLamp(const Lamp& lamp, float weight, std::uint32_t first, std::uint32_t end) {
        rays_.clear();
        std::array<float, kBlockSize> values{};
        for (std::uint32_t i = first; i < end; ++i) {
            const Luxel& luxel = light_.luxels[i];
            values[i - first] = lamp.valueOn(luxel.position, luxel.normal) * weight;
            if (values[i - first] > kFaint / 16) {
                // Stops just short, for a lamp that sits on a wall.
                const glm::vec3 way = lamp.position - luxel.position;
                rays_.push_back(
                    {luxel.position, way, std::max(1 - 0.25F / std::max(glm::length(way), 0.25F), 0.0F), i});
            }
        }
        in_.tracer.testShadows(rays_, surface_.entity);
        if (std::ranges::all_of(rays_, &Ray::blocked)) {
            return;
        }
        LuxelValues& layer = light_.layer(lamp.layer);
        for (const Ray& ray : rays_) {
            const glm::vec3 value = ray.blocked ? glm::vec3(0) : lamp.color * values[ray.tag - first];
            layer[ray.tag] =
                lamp.layer.joining == Joining::Minimum ? glm::max(layer[ray.tag], value) : layer[ray.tag] + value;
        }
    }

    void aimAtSun(const Sun& sun, std::optional<std::uint8_t> phase) {
        rays_.clear();
        for (std::uint32_t i = 0; i < light_.luxels.size(); ++i) {
            const Luxel& luxel = light_.luxels[i];
            if (phase.value_or(luxel.phase) == luxel.phase && glm::dot(luxel.normal, sun.towards) > -1e-3F) {
                rays_.push_back({.origin = luxel.position, .direction = sun.towards, .tag = i});
            }
        }
        in_.tracer.trace(rays_, surface_.entity);
    }

    bool reachesSky(const Ray& ray) const {
        return ray.surface != kNone && in_.level.surfaces[ray.surface].appearance.kind == SurfaceKind::Sky;
    }

    glm::vec3 valueOf(const Sun& sun, std::uint32_t luxel) const {
        return sun.color * sun.level *
               sun.incidence(std::max(glm::dot(light_.luxels[luxel].normal, sun.towards), 0.0F));
    }

    const BakeInputs& in_;
    const Surface& surface_;
    const Chart& chart_;
    SurfaceLight& light_;
    std::vector<Ray> rays_;
};

} // namespace

void addDirectLight(const BakeInputs& in, std::uint32_t surface, SurfaceLight& light) {
    DirectPass pass(in, surface, light);
    for (std::uint32_t first = 0; first < light.luxels.size(); first += kBlockSize) {
        pass.addLamps(first, std::min(first + kBlockSize, count32(light.luxels)));
    }
    for (const Sun& sun : in.lights.suns) {
        pass.addSun(sun);
    }
    pass.addSoftSuns();
}

} // namespace sconce::quake
