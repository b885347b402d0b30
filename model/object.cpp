#include "model/object.h"

#include <array>

namespace fermata {

std::string_view kindName(Kind kind) {
    constexpr std::array<std::string_view, 6> names{"score", "texture", "interval",
                                                    "event", "point",   "constraint"};
    return names.at(static_cast<std::size_t>(kind));
}

std::vector<Destination> Content::destinations() const {
    std::vector<Destination> all;
    for (const auto* messages : {&onStart, &onEnd})
        for (const Message& message : *messages)
            all.push_back(destinationOf(message));
    for (const Process& process : processes)
        for (Destination& destination :
             std::visit([](const auto& typed) { return typed.destinations(); }, process))
            all.push_back(std::move(destination));
    return all;
}

} // namespace fermata
