#include <sconce/version.hpp>

namespace sconce {

std::string_view version() {
    return SCONCE_VERSION;
}

} // namespace sconce
