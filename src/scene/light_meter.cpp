#include "scene/animated_members.hpp"
#include "scene/lens.hpp"

#include <sconce/sight.hpp>

#include <algorithm>

namespace sconce {
namespace {

constexpr int kGridSide = 48;
/// Of tests of a ray against a triangle, and of sums of a light at a point. It bounds the time that any scene takes.
constexpr std::size_t kMostSteps = 8'000'000;

constexpr float kModestLux = 10;

/// No brighter than a household bulb, or a sun that was set by eye. What such a light turns white was meant to be.
bool isModest(const Light& light) {
    constexpr float kModestCandela = 250;
    return light.intensity <= (light.kind == LightKind::Directional ? kModestLux : kModestCandela);
}

float brightestOf(const glm::vec3& color) {
    return std::max({color.r, color.g, color.b});
}

/// The nearest surface along one ray.
struct Hit {
    float depth = Bounds::kInfinity;
    glm::vec3 position{0};
    /// Towards the camera; zero when light does not change how it looks.
    glm::vec3 normal{0};
};

/// A very small picture of which way surfaces face, in the camera's space.
class HitGrid {
public:
    explicit HitGrid(const Lens& lens) : lens_(lens) {}

    void add(const ShownScene& shown) {
        const glm::mat4 transform = lens_.toCamera() * toGlm(shown.transform);
        forEachElement(*shown.scene, shown.pose, transform, kMostSteps, [&](const Element& element) {
            const Material& material = materialOf(*shown.scene, element.primitive);
            if (element.isTriangle() && !lens_.isBeside(element) && !element.isCollapsed() &&
                (material.doubleSided || lens_.facing(element) > 0)) {
                addTriangle(element, material.unlit);
            }
            return steps_ < kMostSteps;
        });
    }

    std::vector<Hit> litHits() const {
        std::vector<Hit> lit;
        std::ranges::copy_if(hits_, std::back_inserter(lit), [](const Hit& hit) { return hit.normal != glm::vec3(0); });
        return lit;
    }

private:
    void addTriangle(const Element& element, bool unlit) {
        Box cells;
        for (const glm::vec3& corner : element.corners) {
            const glm::vec3 cell((lens_.project(corner) + 1.0F) * (kGridSide / 2.0F) - 0.5F, 0);
            cells.include(corner.z < 0 && isFinite(cell) ? Box{cell, cell} : Box{glm::vec3(0), glm::vec3(kGridSide)});
        }
        const glm::ivec2 first(glm::ceil(glm::clamp(cells.min, 0.0F, float{kGridSide})));
        const glm::ivec2 last(glm::floor(glm::clamp(cells.max, -1.0F, kGridSide - 1.0F)));
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x, ++steps_) {
                const glm::vec2 position = (glm::vec2(x, y) + 0.5F) * (2.0F / kGridSide) - 1.0F;
                Hit& hit = hits_[y * kGridSide + x];
                if (const float depth = depthAlong(position, element); lens_.isInRange(depth) && depth < hit.depth) {
                    const glm::vec3 normal =
                        glm::normalize(element.across()) * (lens_.facing(element) > 0 ? 1.0 : -1.0);
                    hit = {depth, lens_.unproject(position, depth), unlit ? glm::vec3(0) : normal};
                }
            }
        }
    }

    /// Infinite for a miss.
    float depthAlong(glm::vec2 position, const Element& element) const {
        const glm::dvec3 start = lens_.unproject(position, 0);
        const glm::dvec3 ray = glm::dvec3(lens_.unproject(position, 1)) - start;
        const glm::dvec3 a = glm::dvec3(element.corners[0]) - start;
        const glm::dvec3 b = glm::dvec3(element.corners[1]) - start;
        const glm::dvec3 c = glm::dvec3(element.corners[2]) - start;
        const glm::dvec3 sides = ray * glm::dmat3(glm::cross(b, c), glm::cross(c, a), glm::cross(a, b));
        const double sum = sides.x + sides.y + sides.z;
        const bool within = sum != 0 && sides.x * sum >= 0 && sides.y * sum >= 0 && sides.z * sum >= 0;
        return within ? static_cast<float>(glm::dot(a, glm::cross(b, c)) / sum) : Bounds::kInfinity;
    }

    const Lens& lens_;
    std::vector<Hit> hits_{std::size_t{kGridSide} * kGridSide};
    std::size_t steps_ = 0;
};

/// Those that shine, in the camera's space, with their colours' brightness in their intensities.
void appendLights(const ShownScene& shown, const Lens& lens, std::vector<Light>& lights) {
    if (shown.scene->lights.empty()) {
        return;
    }
    std::vector<PosedNode> posed;
    poseNodes(*shown.scene, shown.pose, posed);
    for (Light& light : lightsAt(*shown.scene, shown.pose)) {
        if (light.node == kNone || posed[light.node].visible) {
            const glm::mat4 transform = lens.toCamera() * toGlm(shown.transform) *
                                        (light.node == kNone ? glm::mat4(1) : posed[light.node].transform);
            light.position = toApi(transformPoint(transform, toGlm(light.position)));
            light.direction = toApi(normalizeOr(glm::mat3(transform) * toGlm(light.direction), {0, 0, -1}));
            light.intensity *= brightestOf(toGlm(light.color));
            lights.push_back(std::move(light));
        }
    }
}

/// As KHR_lights_punctual has it, and without shadows.
float luxAt(const Hit& hit, const Light& light) {
    if (light.kind == LightKind::Directional) {
        return light.intensity * std::max(-glm::dot(hit.normal, toGlm(light.direction)), 0.0F);
    }
    const float distance = glm::distance(toGlm(light.position), hit.position);
    const glm::vec3 towards = (toGlm(light.position) - hit.position) / distance;
    float share = std::max(glm::dot(hit.normal, towards), 0.0F) / (distance * distance);
    if (light.range > 0) {
        share *= std::max(1 - std::pow(distance / light.range, 4.0F), 0.0F);
    }
    if (light.kind == LightKind::Spot) {
        const float outer = std::cos(light.outerConeAngle);
        const float cone = std::clamp((-glm::dot(towards, toGlm(light.direction)) - outer) /
                                          std::max(std::cos(light.innerConeAngle) - outer, 1e-3F),
                                      0.0F, 1.0F);
        share *= cone * cone;
    }
    return light.intensity * share;
}

float meanRadiance(const HdrImage& panorama) {
    double sum = 0;
    for (std::uint32_t y = 0; y < panorama.height; ++y) {
        const float weight =
            kPi / 2 * std::sin(kPi * (static_cast<float>(y) + 0.5F) / static_cast<float>(panorama.height));
        for (std::uint32_t x = 0; x < panorama.width; ++x) {
            const auto pixel = panorama.pixel(x, y);
            sum += weight * brightestOf({pixel[0], pixel[1], pixel[2]});
        }
    }
    return panorama.empty() ? 0 : static_cast<float>(sum / panorama.width / panorama.height);
}

} // namespace

// An incident-light meter: it asks how bright each surface would be if it were white.
float suggestExposure(std::span<const ShownScene> scenes, const Camera& camera, float aspect,
                      const HdrImage& environment) {
    // Up to here, tone mapping keeps most colours.
    constexpr float kBearableWhite = 4;
    // From here, not even dark ones are left.
    constexpr float kHopelessWhite = 32;
    // The rest are highlights.
    constexpr float kShareKept = 0.9F;

    const Lens lens(camera, aspect);
    std::vector<Light> lights;
    for (const ShownScene& shown : scenes) {
        appendLights(shown, lens, lights);
    }
    const float surrounding = meanRadiance(environment);
    const bool modest = surrounding <= kBearableWhite && std::ranges::all_of(lights, isModest);
    if (modest && std::ranges::all_of(lights, [](const Light& light) { return light.intensity <= kModestLux; })) {
        return 0;
    }

    HitGrid grid(lens);
    for (const ShownScene& shown : scenes) {
        grid.add(shown);
    }
    const std::vector<Hit> hits = grid.litHits();
    std::vector<float> whites;
    for (std::size_t i = 0; i < hits.size(); i += hits.size() * lights.size() / kMostSteps + 1) {
        float white = surrounding;
        for (const Light& light : lights) {
            white += luxAt(hits[i], light) / kPi;
        }
        whites.push_back(std::isfinite(white) ? white : 0);
    }
    if (whites.empty()) {
        return 0;
    }
    std::ranges::sort(whites);
    const float white = whites[static_cast<std::size_t>(kShareKept * static_cast<float>(whites.size()))];
    const bool blownOut = modest ? whites[whites.size() / 2] > kHopelessWhite : white > kBearableWhite;
    return blownOut ? std::max(std::round(-10 * std::log2(white)) / 10, -64.0F) : 0;
}

} // namespace sconce
