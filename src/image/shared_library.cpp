#include "image/shared_library.hpp"

#include "base/fail.hpp"

#include <dlfcn.h>

namespace sconce {

SharedLibrary::SharedLibrary(std::string name, std::string_view purpose)
    : name_(std::move(name)), handle_(dlopen(name_.c_str(), RTLD_LAZY | RTLD_LOCAL)) {
    if (!handle_) {
        failInput("{} needs {}, which cannot be opened; install it", purpose, name_);
    }
}

void* SharedLibrary::address(const char* symbol) const {
    void* found = dlsym(handle_, symbol);
    if (!found) {
        failInput("{} has no function {}", name_, symbol);
    }
    return found;
}

} // namespace sconce
