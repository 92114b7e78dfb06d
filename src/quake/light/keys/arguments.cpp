#include "quake/light/keys/arguments.hpp"

#include "base/text.hpp"

#include <sconce/load.hpp>

#include <algorithm>
#include <span>

namespace sconce {
namespace quake {
namespace {

/// What follows an option's name.
enum class Takes : std::uint8_t { Switch, OptionalNumber, Number, Vector, Word };

struct OptionGroup {
    Takes takes;
    std::string_view names;
};

constexpr std::array kOptions{
    OptionGroup{Takes::Switch,
                "addmin dirt dirty minlight_dirt minlight_mottle minlightmottle phong bouncestyled "
                "spotlightautofalloff extra extra4 nolights nolighting arghradcompat dirtdebug debugdirt phongdebug "
                "bouncedebug bouncelightsdebug debugoccluded debugneighbours debugmottle highlightseams "
                // The rest change no picture.
                "log nolog logappend verbose v nopercent nostat noprogress nocolor quiet noverbose q2rtx defaultpaths "
                "nodefaultpaths lowpriority lit lit2 lux bspx bspxlit bspxlux bspxonly hdr bspxhdr novanilla litonly "
                "onlyents wrnormals exportobj surflight_dump novisapprox phongdebug_obj lightgrid "
                "debug_lightgrid_octree"},
    OptionGroup{Takes::OptionalNumber, "bounce soft"},
    OptionGroup{Takes::Number,
                "light minlight maxlight dist range gamma anglescale anglesense sunlight sun_light sun2 sunlight2 "
                "sunlight3 sunlight_penumbra sunlight_dirt sunlight2_dirt dirtmode dirtdepth dirtscale dirtgain "
                "dirtangle phong_angle bouncescale bouncecolorscale bouncelightsubdivision surflightscale "
                "surflightskyscale surflightskydist surflightsubdivision choplight surflight_radiosity "
                "surflight_minlight_scale surflight_atten surflight_subdivide gate sunsamples lightmap_scale lmscale "
                "lmshift world_units_per_luxel threads facestyles compilerstyle_start compilerstyle_max "
                "minlight_grid mingridlight"},
    OptionGroup{Takes::Vector,
                "minlight_color mincolor sunlight_color sun_color sun2_color sunlight2_color sunlight_color2 "
                "sunlight3_color sunlight_color3 sunlight_mangle sun_mangle sun_angle sun2_mangle sky_surface "
                "sun_surface lightgrid_dist debugface debugvert"},
    OptionGroup{Takes::Word, "emissivequality radlights visapprox gamedir basedir filepriority path logfile "
                             "lightgrid_format tex_saturation_boost"}};

/// Quotes keep a path with spaces together.
std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words;
    while (!(line = trim(line)).empty()) {
        const bool quoted = line.front() == '"';
        line.remove_prefix(quoted ? 1 : 0);
        const std::size_t end = std::min(line.find_first_of(quoted ? "\"" : " \t\r\n"), line.size());
        words.push_back(line.substr(0, end));
        line.remove_prefix(std::min(end + 1, line.size()));
    }
    return words;
}

using Words = std::span<const std::string_view>;

/// Takes up to `most` numbers off the front. Several may share one pair of quotes.
std::vector<std::string> takeNumbers(Words& words, std::size_t most) {
    std::vector<std::string> numbers;
    for (; !words.empty(); words = words.subspan(1)) {
        const std::vector<std::string_view> parts = split(words.front(), " \t");
        if (parts.empty() || numbers.size() + parts.size() > most ||
            !std::ranges::all_of(parts, [](std::string_view part) { return parseNumber(part).has_value(); })) {
            break;
        }
        numbers.insert(numbers.end(), parts.begin(), parts.end());
    }
    return numbers;
}

std::string takeWord(const std::string& name, Words& words) {
    if (words.empty()) {
        failArgument("light's option -{} needs a value", name);
    }
    const std::string_view word = words.front();
    words = words.subspan(1);
    if (name == "emissivequality" && std::ranges::count(split("low medium high", " "), toLower(word)) == 0) {
        failArgument("light's option -{} needs low, medium or high, not '{}'", name, word);
    }
    return std::string(word);
}

std::string takeValue(const std::string& name, Takes takes, Words& words) {
    if (takes == Takes::Word) {
        return takeWord(name, words);
    }
    const std::vector<std::string> numbers = takeNumbers(words, takes == Takes::Vector ? 3 : 1);
    if (numbers.empty() && takes <= Takes::OptionalNumber) {
        // Without a number, the radius of -soft follows from -extra.
        return name == "soft" ? "-1" : "1";
    }
    if (numbers.size() < (takes == Takes::Vector ? 2 : 1)) {
        failArgument("light's option -{} needs {}", name, takes == Takes::Vector ? "three numbers" : "a number");
    }
    return join(numbers, " ");
}

} // namespace

Entity parseLightArguments(std::string_view commandLine) {
    const std::vector<std::string_view> all = wordsOf(commandLine);
    Entity keys;
    for (Words words = all; !words.empty();) {
        const std::string_view word = words.front();
        const bool isFirst = words.size() == all.size();
        words = words.subspan(1);
        if (!word.starts_with('-')) {
            // The program's name and the map's may be pasted too.
            const bool isProgram = isFirst && toLower(word).find("light") != std::string::npos;
            if (parseNumber(word) || (!isProgram && !words.empty())) {
                failArgument("'{}' is neither one of light's options nor the value of one", word);
            }
            continue;
        }
        const std::string name = toLower(word.substr(std::min(word.find_first_not_of("-_"), word.size())));
        const auto* group = std::ranges::find_if(
            kOptions, [&](const OptionGroup& some) { return std::ranges::count(split(some.names, " "), name) > 0; });
        if (group == kOptions.end()) {
            failArgument("ericw-tools' light has no option '{}'", word);
        }
        keys.keys.emplace_back('_' + name, takeValue(name, group->takes, words));
    }
    return keys;
}

} // namespace quake

void validateLightArguments(std::string_view commandLine) {
    quake::parseLightArguments(commandLine);
}

} // namespace sconce
