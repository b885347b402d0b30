#include "engine/check/search/fault.h"

namespace fermata {

std::vector<Fault> faultsIn(const TraceLine& line) {
    if (line.word == Word::Refused)
        return {{Fault::Type::Refusal, line.id}};
    if (!line.clash)
        return {};
    if (line.clash->isHopeless)
        return {{Fault::Type::Conflict, line.id}, {Fault::Type::Freeze, line.id}};
    return {{Fault::Type::Conflict, line.id}};
}

} // namespace fermata
