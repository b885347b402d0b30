#pragma once

#include <string>
#include <utility>
#include <vector>

namespace fermata {

/// Keys of a file that this version does not know, each with its JSON text. They survive a save.
using Extras = std::vector<std::pair<std::string, std::string>>;

} // namespace fermata
