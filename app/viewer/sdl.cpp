#include "viewer/sdl.hpp"

#include <sconce/error.hpp>

#include <dlfcn.h>

namespace sconce::app {
namespace {

template <class Function>
void findFunction(void* library, const char* name, Function& function) {
    function = library ? reinterpret_cast<Function>(dlsym(library, name)) : nullptr;
    if (!function) {
        throw Error(ErrorCode::NoDevice, "cannot open SDL 2, libSDL2-2.0.so.0. Install it (libsdl2-2.0-0)");
    }
}

SdlFunctions openSdl() {
    void* library = dlopen("libSDL2-2.0.so.0", RTLD_LAZY | RTLD_LOCAL);
    SdlFunctions functions;
#define SCONCE_FIND(name) findFunction(library, #name, functions.name);
    SCONCE_SDL_FUNCTIONS(SCONCE_FIND)
#undef SCONCE_FIND
    return functions;
}

} // namespace

const SdlFunctions& sdl() {
    static const SdlFunctions functions = openSdl();
    return functions;
}

} // namespace sconce::app
