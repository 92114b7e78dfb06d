/* A small first-person game: collect the lanterns. game [MAP [MODEL]]
 * W A S D move, the mouse or the arrows turn, Space jumps, and Esc quits. */

#include <sconce/sconce.h>

#include <SDL.h>
#include <SDL_vulkan.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PickupCount = 6 };

typedef struct Pickup {
    float position[3];
    int taken;
} Pickup;

typedef struct Game {
    sconce_renderer* renderer;
    sconce_scene map;
    sconce_scene lantern;
    float lanternScale;
    sconce_walker player;
    sconce_camera camera;
    Pickup pickups[PickupCount];
    int score;
} Game;

static void check(sconce_result result) {
    if (result != SCONCE_OK) {
        fprintf(stderr, "game: %s\n", sconce_last_error());
        exit(1);
    }
}

static void warn(const char* message, void* window) {
    (void)window;
    fprintf(stderr, "game: %s\n", message);
}

static uint64_t createSurface(void* instance, void* window) {
    VkSurfaceKHR surface = 0;
    SDL_Vulkan_CreateSurface(window, instance, &surface);
    return (uint64_t)surface;
}

static sconce_renderer* openRenderer(SDL_Window* window) {
    const char* extensions[16];
    unsigned count = 16;
    SDL_Vulkan_GetInstanceExtensions(window, &count, extensions);
    const sconce_renderer_desc desc = {.size = sizeof desc,
                                       .width = 640,
                                       .height = 400,
                                       .vsync = 1,
                                       .validate = getenv("GAME_VALIDATE") ? 1 : 0,
                                       .create_surface = createSurface,
                                       .instance_extensions = extensions,
                                       .instance_extension_count = count,
                                       .on_warning = warn,
                                       .user = window};
    const sconce_settings settings = {
        .size = sizeof settings, .tone_map = SCONCE_TONE_MAP_NONE, .antialiasing = SCONCE_AA_FXAA};
    sconce_renderer* renderer = NULL;
    check(sconce_create(&desc, &renderer));
    check(sconce_set_settings(renderer, &settings));
    return renderer;
}

/* A second walker strolls off from the start and drops them, so that they can be reached in any map. */
static void dropPickups(Game* game) {
    sconce_walker stroller;
    sconce_camera seen = {.size = sizeof seen};
    check(sconce_create_walker(game->renderer, game->map, &stroller));
    for (int i = 0; i < PickupCount; ++i) {
        const sconce_walk_input stride = {
            .size = sizeof stride, .seconds = 0.02F, .forward = 1, .turn_right = i < 2 ? 0 : 2.5F};
        for (int step = 0; step < 17; ++step) {
            check(sconce_walk(game->renderer, stroller, &stride, &seen));
        }
        game->pickups[i] = (Pickup){{seen.eye[0], seen.eye[1] - 0.9F, seen.eye[2]}, 0};
    }
    check(sconce_free_walker(game->renderer, stroller));
}

static void load(Game* game, const char* map, const char* model) {
    sconce_scene_info info = {.size = sizeof info};
    check(sconce_load_scene(game->renderer, map, NULL, &game->map));
    check(sconce_load_scene(game->renderer, model, NULL, &game->lantern));
    check(sconce_get_scene_info(game->renderer, game->lantern, &info));
    check(sconce_create_walker(game->renderer, game->map, &game->player));
    game->lanternScale = 0.7F / fmaxf(info.bounds_max[1] - info.bounds_min[1], 1e-6F);
    game->camera.size = sizeof game->camera;
    dropPickups(game);
}

static void move(Game* game, float seconds) {
    const Uint8* keys = SDL_GetKeyboardState(NULL);
    int across = 0;
    int down = 0;
    SDL_GetRelativeMouseState(&across, &down);
    const float look = SDL_GetRelativeMouseMode() ? 0.12F : 0;
    const sconce_walk_input input = {.size = sizeof input,
                                     .seconds = seconds,
                                     .forward = (float)(keys[SDL_SCANCODE_W] - keys[SDL_SCANCODE_S]),
                                     .right = (float)(keys[SDL_SCANCODE_D] - keys[SDL_SCANCODE_A]),
                                     .up = keys[SDL_SCANCODE_SPACE],
                                     .turn_right =
                                         (float)across * look +
                                         (float)(keys[SDL_SCANCODE_RIGHT] - keys[SDL_SCANCODE_LEFT]) * 140 * seconds,
                                     .turn_up = (float)-down * look};
    check(sconce_walk(game->renderer, game->player, &input, &game->camera));

    const float* eye = game->camera.eye;
    for (Pickup* pickup = game->pickups; pickup < game->pickups + PickupCount; ++pickup) {
        if (!pickup->taken && hypotf(eye[0] - pickup->position[0], eye[2] - pickup->position[2]) < 0.9F &&
            fabsf(eye[1] - pickup->position[1]) < 2) {
            pickup->taken = 1;
            ++game->score;
        }
    }
}

static void drawPickup(const Game* game, const float* at, float time) {
    const float c = cosf(2 * time) * game->lanternScale;
    const float s = sinf(2 * time) * game->lanternScale;
    const float height = at[1] + 0.08F * sinf(3 * time + at[0]);
    const sconce_placement placement = {
        .size = sizeof placement,
        .transform = {c, 0, -s, 0, 0, game->lanternScale, 0, 0, s, 0, c, 0, at[0], height, at[2], 1},
        .outline_width = 1.5F,
        .outline_color = {1, 1, 0}};
    const sconce_light glow = {.size = sizeof glow,
                               .position = {at[0], height + 0.3F, at[2]},
                               .color = {1, 0.6F, 0.2F},
                               .intensity = 3,
                               .range = 3};
    check(sconce_draw_scene(game->renderer, game->lantern, &placement));
    check(sconce_draw_light(game->renderer, &glow));
}

static void drawHud(const Game* game) {
    char text[32];
    snprintf(text, sizeof text, game->score < PickupCount ? "Lanterns %d of %d" : "All %d of %d found!", game->score,
             PickupCount);
    sconce_quad quad = {.size = sizeof quad, .y = 368, .width = 640, .height = 32, .color = 0x000000B0};
    check(sconce_push_quad(game->renderer, &quad));
    check(sconce_push_text(game->renderer, text, 12, 372, 2, 0xFFFFFFFF));
    for (int i = 0; i < PickupCount; ++i) {
        quad = (sconce_quad){
            sizeof quad, 484 + 24 * (float)i, 376, 16, 16, .color = i < game->score ? 0xFFC040FF : 0x505050FF};
        check(sconce_push_quad(game->renderer, &quad));
    }
}

static void draw(const Game* game, float time) {
    const sconce_placement level = {.size = sizeof level, .time = time, .walker = game->player};
    check(sconce_begin_frame(game->renderer, &game->camera));
    check(sconce_draw_scene(game->renderer, game->map, &level));
    for (int i = 0; i < PickupCount; ++i) {
        if (!game->pickups[i].taken) {
            drawPickup(game, game->pickups[i].position, time);
        }
    }
    drawHud(game);
    check(sconce_end_frame(game->renderer));
}

static int wantsToQuit(void) {
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE)) {
            return 1;
        }
        if (event.type == SDL_MOUSEBUTTONDOWN) {
            SDL_SetRelativeMouseMode(SDL_TRUE);
        }
    }
    return 0;
}

int main(int argc, char** argv) {
    SDL_Window* window = SDL_CreateWindow("Lanterns", 0, 0, 640, 400, SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE);
    if (!window) {
        fprintf(stderr, "game: %s\n", SDL_GetError());
        return 1;
    }
    Game game = {.renderer = openRenderer(window)};
    load(&game, argc > 1 ? argv[1] : "examples/cloister.map", argc > 2 ? argv[2] : "examples/lantern.glb");

    for (Uint32 last = SDL_GetTicks(); !wantsToQuit();) {
        const Uint32 now = SDL_GetTicks();
        int width = 0;
        int height = 0;
        SDL_Vulkan_GetDrawableSize(window, &width, &height);
        check(sconce_resize_window(game.renderer, (uint32_t)width, (uint32_t)height));
        /* A slow frame must not carry the player past a lantern. */
        move(&game, fminf((float)(now - last) / 1000, 0.1F));
        draw(&game, (float)now / 1000);
        last = now;
    }
    sconce_destroy(game.renderer);
    SDL_Quit();
    return 0;
}
