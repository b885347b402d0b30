#include "model/object.h"

#include <array>

namespace fermata {

std::string_view kindName(Kind kind) {
    constexpr std::array<std::string_view, 6> names{"score", "texture", "interval",
                                                    "event", "point",   "constraint"};
    return names.at(static_cast<std::size_t>(kind));
}

} // namespace fermata
