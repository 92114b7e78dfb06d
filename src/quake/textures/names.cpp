#include "quake/textures/names.hpp"

#include <algorithm>
#include <initializer_list>

namespace sconce::quake {
namespace {

std::size_t baseNameStart(std::string_view name) {
    return name.rfind('/') + 1;
}

bool isAnyOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
}

/// Where the character that numbers an animation's frame is, if there is one.
std::size_t frameMark(std::string_view name) {
    const std::size_t mark = baseNameStart(name) + 1;
    const bool numbered = mark < name.size() && name[mark - 1] == '+' &&
                          ((name[mark] >= '0' && name[mark] <= '9') || (name[mark] >= 'a' && name[mark] <= 'j'));
    return numbered ? mark : std::string_view::npos;
}

std::optional<Appearance> toolAppearance(std::string_view name, std::string_view base) {
    if (isAnyOf(base, {"skip", "null", "bevel"})) {
        return Appearance{.drawn = false, .filler = true};
    }
    if (base.starts_with("caulk")) {
        return Appearance{.drawn = false};
    }
    if (isAnyOf(base, {"*waterskip", "*slimeskip", "*lavaskip", "watercaulk"})) {
        return Appearance{.drawn = false, .contents = Contents::Liquid};
    }
    if (isAnyOf(base, {"clip", "playerclip", "weapclip", "full_clip", "fullclip", "nodrawsolid", "invisible"})) {
        return Appearance{.drawn = false, .contents = Contents::Clip};
    }
    if (isAnyOf(base, {"nodraw", "nodrawnonsolid"})) {
        return Appearance{.drawn = false, .contents = Contents::Empty, .filler = true};
    }
    if (isAnyOf(base, {"hint", "hintskip", "origin", "trigger", "aaatrigger", "botclip", "missileclip", "monsterclip",
                       "clip_mon"}) ||
        (name.starts_with("common/") && isAnyOf(base, {"areaportal", "antiportal", "clusterportal", "donotenter",
                                                       "nodrop", "lightgrid", "cushion", "slick", "ladder"}))) {
        return Appearance{.drawn = false, .contents = Contents::Empty};
    }
    return std::nullopt;
}

} // namespace

Appearance appearanceOf(std::string_view name) {
    const std::string_view base = name.substr(baseNameStart(name));
    const std::string_view folder = name.substr(0, baseNameStart(name));
    if (const std::optional<Appearance> tool = toolAppearance(name, base)) {
        return *tool;
    }
    if (base.starts_with('*') || base.starts_with('!') || folder.ends_with("liquids/")) {
        return {.kind = SurfaceKind::Liquid, .contents = Contents::Liquid};
    }
    // Quake 3 marks skies in shader scripts, which are not read; its makers' habits of naming stand in for them.
    const bool namedAsSky = !folder.empty() && (base.ends_with("sky") || base.ends_with("skybox") ||
                                                folder.ends_with("sky/") || folder.ends_with("skies/"));
    if (base.starts_with("sky") || namedAsSky) {
        return {.kind = SurfaceKind::Sky};
    }
    return {.kind = base.starts_with('{') ? SurfaceKind::Cutout : SurfaceKind::Solid};
}

Appearance withFlags(Appearance appearance, std::uint32_t contentFlags, std::uint32_t surfaceFlags) {
    constexpr std::uint32_t kWindow = 0x2;
    constexpr std::uint32_t kLavaSlimeOrWater = 0x38;
    constexpr std::uint32_t kSky = 0x4;
    constexpr std::uint32_t kWarp = 0x8;
    constexpr std::uint32_t kThirdOpaque = 0x10;
    constexpr std::uint32_t kTwoThirdsOpaque = 0x20;
    constexpr std::uint32_t kNoDraw = 0x80;

    if (!appearance.drawn) {
        return appearance;
    }
    if (contentFlags & kLavaSlimeOrWater) {
        appearance.contents = Contents::Liquid;
    }
    if (surfaceFlags & kSky) {
        appearance.kind = SurfaceKind::Sky;
        return appearance;
    }
    appearance.drawn = (surfaceFlags & kNoDraw) == 0;
    // Quake 3 gives these three bits other meanings, so they count only on what could be see-through.
    if (contentFlags & (kWindow | kLavaSlimeOrWater)) {
        appearance.kind = surfaceFlags & kWarp ? SurfaceKind::Liquid : appearance.kind;
        if (surfaceFlags & (kThirdOpaque | kTwoThirdsOpaque)) {
            appearance.opacity = surfaceFlags & kThirdOpaque ? 0.33F : 0.66F;
        }
    }
    return appearance;
}

std::string nextFrameName(std::string_view name) {
    const std::size_t mark = frameMark(name);
    if (mark == std::string_view::npos || name[mark] == '9' || name[mark] == 'j') {
        return {};
    }
    std::string next(name);
    ++next[mark];
    return next;
}

std::string firstFrameName(std::string_view name) {
    std::string first(name);
    if (const std::size_t mark = frameMark(name); mark != std::string_view::npos) {
        first[mark] = name[mark] <= '9' ? '0' : 'a';
    }
    return first;
}

} // namespace sconce::quake
