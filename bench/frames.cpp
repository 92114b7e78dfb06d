// Frames that only the API can describe. Each is timed until the device has finished it.

#include <sconce/sconce.hpp>

#include <benchmark/benchmark.h>

#include <random>

namespace {

using namespace sconce;

/// A floor 40 metres across, which fills the picture.
class Floor {
public:
    Floor() {
        Primitive ground{.indices = {0, 1, 2, 2, 1, 3}, .material = 0};
        for (const Vec2 corner : {Vec2{-20, 20}, Vec2{20, 20}, Vec2{-20, -20}, Vec2{20, -20}}) {
            ground.vertices.push_back({{corner.x, 0, corner.y}, {0, 1, 0}});
        }
        floor_ = renderer.add(
            {.materials = {{.metallic = 0, .roughness = 0.5F}}, .meshes = {{"", {ground}}}, .nodes = {{.mesh = 0}}});
    }

    /// Somewhere in view.
    Vec3 anywhere(float height) { return {across_(random_), height, across_(random_) * 0.55F}; }

    void measure(benchmark::State& state, RenderMethod method, const std::function<void()>& drawMore) {
        const auto drawFrame = [&] {
            renderer.beginFrame({{0, 24, 8}}, {.width = 1280,
                                               .height = 720,
                                               .ambientOcclusion = false,
                                               .antialiasing = Antialiasing::None,
                                               .method = method});
            renderer.draw(floor_);
            drawMore();
            renderer.endFrame();
            renderer.finish();
        };
        drawFrame();
        while (state.KeepRunning()) {
            drawFrame();
        }
        state.counters["draws"] = renderer.stats().drawCalls;
        state.counters["cpu_ms"] = renderer.stats().cpuMilliseconds;
    }

    Renderer renderer;

private:
    SceneHandle floor_;
    std::mt19937 random_;
    std::uniform_real_distribution<float> across_{-16, 16};
};

void smallLights(benchmark::State& state, RenderMethod method) {
    Floor floor;
    std::vector<Light> lights(state.range());
    for (Light& light : lights) {
        light = {.intensity = 0.3F, .range = 0.7F, .position = floor.anywhere(0.3F)};
    }
    floor.measure(state, method, [&] {
        for (const Light& light : lights) {
            floor.renderer.draw(light);
        }
    });
}

void particles(benchmark::State& state) {
    Floor floor;
    std::vector<Particle> batch(state.range());
    for (Particle& particle : batch) {
        particle = {.position = floor.anywhere(1), .radius = 0.04F};
    }
    floor.measure(state, RenderMethod::Forward, [&] { floor.renderer.draw(batch, {.blend = BlendMode::Additive}); });
}

BENCHMARK_CAPTURE(smallLights, forward, RenderMethod::Forward)
    ->Arg(10)
    ->Arg(1000)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(smallLights, deferred, RenderMethod::Deferred)
    ->Arg(10)
    ->Arg(1000)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(particles)->Arg(0)->Arg(100'000)->UseRealTime()->Unit(benchmark::kMillisecond);

} // namespace
