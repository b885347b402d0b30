#pragma once

#include "model/page.h"

#include <functional>

namespace fermata {

/// A place where the page, played exactly as written, breaks a rule.
struct RuleFault {
    std::string constraint;
    /// The textures that take part in breaking it.
    std::vector<std::string> textures;
    Millis date{};
    /// A whole sentence.
    std::string message;
};

/// The faults of a page, by date. After a rule's first few, one sums up all its others. Costs
/// next to nothing if the page has no rules.
/// It stops at the date that it has reached when `mustStop` says so.
std::vector<RuleFault> writtenFaults(const Page& page, const std::function<bool()>& mustStop = {});

} // namespace fermata
