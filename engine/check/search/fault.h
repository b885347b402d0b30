#pragma once

#include "engine/trace.h"

namespace fermata {

/// Something that a performance may run into.
struct Fault {
    enum class Type {
        /// A texture is held, muted or modified by a rule.
        Conflict,
        /// A texture is muted because nothing could release it.
        Freeze,
        /// The piece has not ended, and neither time nor any trigger moves it on.
        Standstill,
        /// A reaction is refused.
        Refusal,
        /// A property fails.
        Refutation,
    };

    Type type = Type::Conflict;
    /// The id of the texture or the reaction, or the text of the property.
    std::string subject;

    auto operator<=>(const Fault&) const = default;
};

/// The faults that one line of a trace tells of.
std::vector<Fault> faultsIn(const TraceLine& line);

} // namespace fermata
