#include "quake/compiled/stored_light.hpp"

#include "quake/entity_rules.hpp"
#include "quake/light/keys/keys.hpp"
#include "quake/light/styles.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// More than any engine takes.
constexpr double kLargestSide = 1 << 16;

/// The engine finds a face's luxels from its corners, and a different rounding would shear them.
void spanCorners(StoredLight::Patch& patch, const BspFace& face, double spacing) {
    glm::dvec2 low(std::numeric_limits<double>::infinity());
    glm::dvec2 high = -low;
    for (const glm::dvec3& corner : face.polygon) {
        const glm::dvec2 texel = glm::vec2(face.projection.at(corner));
        low = glm::min(low, glm::floor(texel / spacing));
        high = glm::max(high, glm::ceil(texel / spacing));
    }
    patch.toLuxels = {face.projection.uPlane / spacing - glm::dvec4(0, 0, 0, low.x),
                      face.projection.vPlane / spacing - glm::dvec4(0, 0, 0, low.y)};
    patch.size = glm::clamp(high - low + 1.0, 0.0, kLargestSide);
}

} // namespace

StoredLight::StoredLight(const BspFile& bsp, const MapFile& entities, ByteView colors, Warnings& warnings)
    : bsp_(bsp), warnings_(warnings) {
    chooseValues(colors);
    if (const float spacing = Keys(entities.worldspawn()).number({"lightmap_scale"}, 0, 0, 1024); spacing >= 1) {
        spacing_ = spacing;
    }
    constexpr int kFirstSwitched = 32;
    for (const Entity& entity : entities.entities) {
        if (isLight(entity) && entity.hasSpawnFlag(1) && entity.integer("style") >= kFirstSwitched) {
            stylesThatAreOff_.insert(entity.integer("style"));
        }
        // This style has the light that a switchable shadow keeps out.
        if (entity.integer("switchshadstyle") >= kFirstSwitched) {
            stylesThatAreOff_.insert(entity.integer("switchshadstyle"));
        }
    }
}

void StoredLight::chooseValues(ByteView colors) {
    constexpr std::string_view kHeader("QLIT\1\0\0\0", 8);
    values_ = bsp_.light;
    channels_ = bsp_.isHalfLife ? 3 : 1;
    if (bsp_.isHalfLife) {
        return;
    }
    const auto fits = [&](ByteView rgb) {
        return !rgb.empty() && (bsp_.light.empty() || rgb.size() == 3 * bsp_.light.size());
    };
    const auto inside = bsp_.extras.find("RGBLIGHTING");
    if (textOf(colors).starts_with(kHeader) && fits(colors.subspan(kHeader.size()))) {
        std::tie(values_, channels_) = std::tuple(colors.subspan(kHeader.size()), 3);
    } else if (inside != bsp_.extras.end() && fits(inside->second)) {
        std::tie(values_, channels_) = std::tuple(inside->second, 3);
    } else if (textOf(colors).starts_with(kHeader) || inside != bsp_.extras.end()) {
        warnings_.add("its coloured light is from another compile, so the light is shown grey");
    } else if (!colors.empty() || bsp_.extras.contains("LIGHTING_E5BGR9")) {
        warnings_.note("only a .lit file of version 1 and RGBLIGHTING are read, so the light is shown grey");
    }
}

ByteView StoredLight::perFace(std::string_view name, std::size_t leastSize) const {
    const auto found = bsp_.extras.find(name);
    if (found == bsp_.extras.end()) {
        return {};
    }
    if (found->second.size() < leastSize * bsp_.faces.size()) {
        warnings_.add("its {} lump is too short, and is left out", name);
        return {};
    }
    return found->second;
}

std::vector<std::uint32_t> StoredLight::stylesOf(std::uint32_t face) const {
    constexpr std::size_t kMostStyles = 32;
    const ByteView wide = perFace("LMSTYLE16", 2);
    const ByteView lump = wide.empty() ? perFace("LMSTYLE", 1) : wide;
    const std::size_t width = wide.empty() ? 1 : 2;
    const std::size_t stride = lump.size() / bsp_.faces.size() / width * width;
    const ByteView own = lump.empty() ? ByteView(bsp_.faces[face].styles) : lump.subspan(face * stride, stride);
    std::vector<std::uint32_t> styles;
    for (std::size_t at = 0; at < own.size() && styles.size() < kMostStyles; at += width) {
        const std::uint32_t style = width == 2 ? readValue<std::uint16_t>(own, at) : own[at];
        if (style == (width == 2 ? 0xFFFFU : 0xFFU)) {
            break;
        }
        styles.push_back(style);
    }
    return styles;
}

StoredLight::Patch StoredLight::patchOf(std::uint32_t face) const {
    const BspFace& own = bsp_.faces[face];
    Patch patch;
    std::int32_t offset = own.lightOffset;
    if (const ByteView decoupled = perFace("DECOUPLED_LM", 40); !decoupled.empty()) {
        const ByteView record = decoupled.subspan(std::size_t{40} * face);
        patch = {{readValue<glm::vec4>(record, 8), readValue<glm::vec4>(record, 24)},
                 readValue<glm::u16vec2>(record, 0)};
        offset = readValue<std::int32_t>(record, 4);
    } else {
        const ByteView shifts = perFace("LMSHIFT", 1);
        const ByteView offsets = perFace("LMOFFSET", 4);
        spanCorners(patch, own, shifts.empty() ? spacing_ : std::exp2(std::min<int>(shifts[face], 10)));
        offset = offsets.empty() ? offset : readValue<std::int32_t>(offsets, std::size_t{4} * face);
    }
    if (offset < 0 || patch.size.x == 0 || patch.size.y == 0 || empty()) {
        return {};
    }
    patch.first = offset / (bsp_.isHalfLife ? 3 : 1);
    patch.styles = stylesOf(face);
    const auto isNear = [&](const glm::dvec3& corner) {
        return glm::length(patch.toLuxels.at(corner)) < 2 * kLargestSide;
    };
    if ((patch.first + patch.styles.size() * patch.size.x * patch.size.y) * channels_ > values_.size() ||
        !std::ranges::all_of(own.polygon, isNear)) {
        warnings_.add("the light of some faces is not in the file, so they are dark");
        return {};
    }
    return patch.styles.empty() ? Patch{} : patch;
}

std::vector<StyledTexels> StoredLight::texelsOf(const Patch& patch, const Chart& chart) const {
    std::vector<StyledTexels> layers;
    for (std::size_t layer = 0; layer < patch.styles.size(); ++layer) {
        if (stylesThatAreOff_.contains(patch.styles[layer])) {
            continue;
        }
        Image texels(chart.size.x, chart.size.y);
        for (int i = 0; i < chart.size.x * chart.size.y; ++i) {
            const glm::ivec2 onGrid(glm::vec2(chart.first + glm::ivec2(i % chart.size.x, i / chart.size.x)) *
                                    chart.spacing);
            const glm::ivec2 at = glm::clamp(onGrid, {0, 0}, patch.size - 1);
            const ByteView value =
                values_.subspan((patch.first + (layer * patch.size.y + at.y) * patch.size.x + at.x) * channels_);
            std::ranges::copy(std::array<std::uint8_t, 4>{value[0], value[1 % channels_], value[2 % channels_], 255},
                              &texels.channels[std::size_t{4} * i]);
        }
        layers.push_back({styleNumbered(static_cast<int>(patch.styles[layer])), std::move(texels)});
    }
    return layers;
}

} // namespace sconce::quake
