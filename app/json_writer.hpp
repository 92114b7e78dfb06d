#pragma once

#include <string>
#include <string_view>
#include <vector>

// Each function returns JSON text, and the containers take JSON text.
namespace sconce::app::json {

std::string text(std::string_view value);
std::string texts(const std::vector<std::string>& values);
/// null when it is not finite.
std::string number(double value);
std::string array(const std::vector<std::string>& items);

using Members = std::vector<std::pair<std::string_view, std::string>>;
std::string object(const Members& members);

} // namespace sconce::app::json
