#include "commands/commands.hpp"
#include "console.hpp"
#include "option_values.hpp"

#include <sconce/version.hpp>

#include <CLI/CLI.hpp>

namespace sconce::app {
namespace {

/// Declares one command's options, under the heading that was last set.
class Options {
public:
    explicit Options(CLI::App& command) : command_(command) {}

    void heading(std::string title) { heading_ = std::move(title); }

    CLI::Option* value(const std::string& name, const std::string& shape, const std::string& help,
                       const std::function<void(const std::string&)>& store) {
        const auto storeEach = [name, store](const CLI::results_t& texts) {
            try {
                std::ranges::for_each(texts, store);
            } catch (const UsageError& error) {
                throw UsageError(fmt::format("{}: {}", name, error.what()));
            }
            return true;
        };
        return command_.add_option(name, storeEach, help)->type_name(shape)->group(heading_)->take_all();
    }

    template <class Text>
    CLI::Option* text(const std::string& name, const std::string& shape, const std::string& help, Text& target) {
        return value(name, shape, help, [&target](const std::string& given) { target = given; });
    }

    template <class Value, class Target>
    void choice(const std::string& name, const std::string& help, Target& target,
                const std::vector<std::pair<std::string, Value>>& choices) {
        std::string shape;
        for (const auto& [word, meaning] : choices) {
            shape += (shape.empty() ? "" : "|") + word;
        }
        value(name, shape, help, [&target, choices, shape](const std::string& given) {
            const auto found = std::ranges::find(choices, given, &std::pair<std::string, Value>::first);
            if (found == choices.end()) {
                throw UsageError(fmt::format("expected {}, not '{}'", shape, given));
            }
            target = found->second;
        });
    }

    void flag(const std::string& name, const std::string& help, bool& target) {
        command_.add_flag(name, target, help)->group(heading_);
    }

private:
    CLI::App& command_;
    std::string heading_ = "Options";
};

void addCameraOptions(Options& options, Arguments& a) {
    options.heading("Camera (in the file's own axes and units; a map has Z up)");
    options.text("--camera", "N|NAME", "A glTF camera, or a map's spawn or intermission point", a.camera.viewpoint);
    options.value("--eye", "X,Y,Z", "Where it is [a model is framed; a map's spawn point]",
                  [&a](auto& t) { a.camera.eye = parseVector(t); });
    options.value("--target", "X,Y,Z", "What it looks at", [&a](auto& t) { a.camera.target = parseVector(t); });
    options.value("--up", "X,Y,Z", "Which way is up", [&a](auto& t) { a.camera.up = parseVector(t); });
    options.value("--fov", "DEGREES", "Vertical field of view", [&a](auto& t) {
        a.camera.fieldOfView = parseFloat(t);
        if (a.camera.fieldOfView <= 0.0F || a.camera.fieldOfView >= 180.0F) {
            throw UsageError("expected more than 0 and less than 180 degrees");
        }
    });
}

void addPictureOptions(Options& options, Arguments& a) {
    RenderSettings& s = a.settings;
    options.heading("Picture");
    options.value("--size", "WxH", "Pixels [1024x1024; for a map 1280x720]", [&a](auto& t) { a.size = parseSize(t); });
    options.value("--renderer", "forward", "How the picture is made", [](const std::string& name) {
        if (name != "forward") {
            throw UsageError(fmt::format("expected forward, not '{}'", name));
        }
    });
    options.text("--env", "FILE", "An equirectangular .hdr or .exr to light models [a studio]", a.environment);
    options.value("--background", "transparent|env|#RRGGBB", "[transparent]", [&s](auto& t) { parseBackground(t, s); });
    options.choice<ToneMap>(
        "--tonemap", "[neutral; for a map none]", a.toneMap,
        {{"neutral", ToneMap::Neutral}, {"aces", ToneMap::Aces}, {"agx", ToneMap::Agx}, {"none", ToneMap::None}});
    options.value("--exposure", "EV", "Stops brighter [0]", [&s](auto& t) { s.exposure = parseFloat(t); });
    options.choice<Transfer>("--transfer", "[srgb]", s.transfer,
                             {{"srgb", Transfer::Srgb}, {"gamma2.2", Transfer::Gamma22}});
    options.choice<Antialiasing>("--aa", "Anti-aliasing [msaa; in a window without a GPU, none]", a.antialiasing,
                                 {{"none", Antialiasing::None}, {"msaa", Antialiasing::Msaa}});
    options.value("--supersample", "N", "Draw N times as large and reduce [1]",
                  [&s](auto& t) { s.supersample = parseCount(t, 1, 8); });
    options.choice<Filter>("--filter", "Texture filtering [a model's own; for a map nearest]", s.filter,
                           {{"nearest", Filter::Nearest}, {"linear", Filter::Linear}});
    options.choice<bool>("--occlusion", "Soft shadows from the environment [on]", s.ambientOcclusion,
                         {{"on", true}, {"off", false}});
    options.choice<bool>("--fog", "A map's fog [on]", s.fog, {{"on", true}, {"off", false}});
    options.choice<MapLight>("--light", "How a map is lit [bounce; directional for one without lights]", a.light,
                             {{"fullbright", MapLight::Fullbright},
                              {"directional", MapLight::Directional},
                              {"direct", MapLight::Direct},
                              {"bounce", MapLight::Bounce}});
    options.value("--time", "SECONDS", "The moment to show [the rest pose]", [&a](auto& t) { a.time = parseFloat(t); });
    options.text("--animation", "N|NAME", "Which one plays [the first]", a.animation);
}

void addLoadOptions(Options& options, Arguments& a) {
    GltfOptions& gltf = a.load.gltf;
    options.heading("Reading glTF");
    options.value("--scene", "N", "Which of the file's scenes",
                  [&gltf](auto& t) { gltf.scene = parseCount(t, 0, kNone); });
    options.text("--variant", "NAME", "A material variant", gltf.variant);
    options.text("--root", "DIR", "Let a model name files outside its own folder, under this one", gltf.root);

    MapOptions& map = a.load.map;
    options.heading("Reading maps");
    options.value("--wad", "FILE", "A WAD to search first; may be repeated",
                  [&map](auto& t) { map.wads.emplace_back(t); });
    options.value("--textures", "DIR", "A folder of WADs or images; may be repeated",
                  [&map](auto& t) { map.textureFolders.emplace_back(t); });
    options.text("--palette", "FILE", "A palette.lmp [one near the map, or Quake's]", map.palette);
    options.value("--luxel", "UNITS", "From one sample of baked light to the next [16]",
                  [&map](auto& t) { map.luxelSize = static_cast<float>(parseCount(t, 1, 128)); });
    options.choice<Skill>(
        "--skill", "Which entities are there [normal]", map.skill,
        {{"easy", Skill::Easy}, {"normal", Skill::Normal}, {"hard", Skill::Hard}, {"deathmatch", Skill::Deathmatch}});

    options.heading("Running");
    options.value("--threads", "N", "For loading and baking [every core]",
                  [&a](auto& t) { a.load.threads = parseCount(t, 0, 1024); });
    options.flag("-q,--quiet", "Print no warnings or progress", a.quiet);
}

void addWindowOptions(Options& options, Arguments& a) {
    WindowSettings& window = a.settings.window;
    options.heading("Window (--size is its size, 1280x720 by default; H lists the keys)");
    options.flag("--fullscreen", "Fill the display", a.fullscreen);
    options.flag("--vsync", "Wait for the display", window.vsync);
    options.value("--resolution", "WxH", "The picture's pixels [the window's]",
                  [&a](auto& t) { a.resolution = parseSize(t); });
    options.choice<Fit>("--fit", "How the picture fills the window [aspect]", window.fit,
                        {{"aspect", Fit::Aspect}, {"stretch", Fit::Stretch}});
    options.choice<Filter>("--scale-filter", "How it is scaled [linear]", window.filter,
                           {{"nearest", Filter::Nearest}, {"linear", Filter::Linear}});
}

void addDrawingOptions(Options& options, Arguments& a) {
    addCameraOptions(options, a);
    addPictureOptions(options, a);
    addLoadOptions(options, a);
    options.text("--device", "N|NAME", "One of 'sconce devices' [the first usable]", a.device);
    options.flag("--validate", "Run Vulkan's validation layer, and fail on any message", a.validate);
}

void addCommands(CLI::App& app, Arguments& a) {
    const auto command = [&](const std::string& name, const std::string& help, ExitStatus (*run)(const Arguments&),
                             int leastFiles, int mostFiles, const std::string& examples) {
        CLI::App* added = app.add_subcommand(name, help)->callback([&a, run] { a.command = run; });
        added->footer(examples.empty() ? "" : "Examples:\n" + examples);
        if (leastFiles > 0) {
            added->add_option("FILE", a.files)->type_name("")->required()->expected(leastFiles, mostFiles);
        }
        return Options(*added);
    };

    Options view = command("view", "Walk a map or inspect a model in a window, reloading on save", runView, 1, -1,
                           "  sconce e1m1.map\n"
                           "  sconce view e1m1.map --resolution 640x480 --scale-filter nearest\n"
                           "  sconce view helmet.glb --env sunset.hdr --background env");
    addWindowOptions(view, a);
    addDrawingOptions(view, a);

    Options render = command("render", "Draw models and maps to a picture", runRender, 1, -1,
                             "  sconce render helmet.glb -o helmet.png\n"
                             "  sconce render helmet.glb -o helmet.jpg --env sunset.hdr --background env\n"
                             "  sconce render e1m1.map -o hall.png --eye 480,-352,110 --target 480,0,110\n"
                             "  sconce render models/*.glb -o thumbnails/ --size 256x256\n"
                             "  sconce render fox.glb -o run.png --animation Run --frames 24");
    render
        .text("-o,--output", "OUT",
              "A .png, .jpg, .webp or .exr; - for PNG on standard output; DIR/ for one picture a file", a.output)
        ->required();
    render.value("--frames", "N", "A numbered sequence: of the animation if one is chosen, or else a turntable",
                 [&a](auto& t) { a.frames = parseCount(t, 1, 1'000'000); });
    addDrawingOptions(render, a);

    Options info =
        command("info", "Say what a file holds; needs no Vulkan", runInfo, 1, 1, "  sconce info e1m1.map --json");
    info.flag("--json", "Print JSON", a.json);
    addLoadOptions(info, a);

    Options bench = command("bench", "Time one full turn in a map, or around a model", runBench, 1, -1,
                            "  sconce bench e1m1.map --aa none");
    bench.value("--frames", "N", "How many [128]", [&a](auto& t) { a.frames = parseCount(t, 1, 1'000'000); });
    bench.flag("--json", "Print JSON", a.json);
    addDrawingOptions(bench, a);

    Options compare = command("compare", "Measure how two pictures differ", runCompare, 2, 2,
                              "  sconce compare new.png golden.png --threshold 0.01 --diff errors.png");
    compare.value("--threshold", "T", "Fail above this RMSE, from 0 to 1 [0]",
                  [&a](auto& t) { a.threshold = parseFloat(t); });
    compare.text("--diff", "OUT", "Write a picture of the errors", a.output);

    command("devices", "List the Vulkan devices, best first", runDevices, 0, 0, "");
}

/// "sconce FILE" means "sconce view FILE". A bare word that is no file is more likely a mistyped command.
bool startsWithFile(const CLI::App& app, const std::string& word) {
    const auto isCommand = [&](const CLI::App* command) { return command->get_name() == word; };
    std::error_code error;
    return !word.starts_with('-') && app.get_subcommands(isCommand).empty() &&
           (word.find_first_of("./") != std::string::npos || std::filesystem::exists(word, error));
}

} // namespace

Arguments parseCommandLine(int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App app("Sconce draws glTF models and Quake maps with Vulkan.", "sconce");
    app.get_formatter()->column_width(42);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.set_version_flag("--version", fmt::format("sconce {}", version()));
    app.require_subcommand(0, 1);
    addCommands(app, arguments);
    app.footer("Examples:\n"
               "  sconce e1m1.map\n"
               "  sconce render helmet.glb -o helmet.png\n"
               "  sconce render e1m1.map -o e1m1.png\n"
               "  sconce render --help\n\n"
               "Exit status: 0 success, 1 the input or the work failed, 2 wrong usage, 3 no usable device.");
    std::vector<const char*> words(argv, argv + argc);
    if (argc > 1 && startsWithFile(app, words[1])) {
        words.insert(words.begin() + 1, "view");
    }
    try {
        app.parse(static_cast<int>(words.size()), words.data());
    } catch (const CLI::Success& request) {
        app.exit(request);
        return {};
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    if (!arguments.command) {
        throw UsageError("a command is needed, such as 'sconce render FILE -o picture.png'");
    }
    return arguments;
}

} // namespace sconce::app
