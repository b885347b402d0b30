#include "engine/check/search/trigger_families.h"

#include "model/messages/osc_address.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

constexpr std::size_t mostOverlaps = 1000;

/// A part of an address that none of the triggers has.
std::string unusedPart(std::span<const Trigger* const> triggers) {
    std::string part = "any";
    while (std::ranges::any_of(triggers, [&](const Trigger* trigger) {
        return trigger->pattern.address.find(part) != std::string::npos;
    }))
        part += '_';
    return part;
}

std::string withWildcardsAs(const std::string& part, std::string_view pattern) {
    std::string address;
    for (const char c : pattern)
        address += c == '*' ? part : std::string{c};
    return address;
}

} // namespace

TriggerFamilies familiesOf(std::span<const Trigger* const> triggers) {
    TriggerFamilies families;
    std::vector<const Trigger*> open;
    // The open addresses, and what any two or more of them have in common.
    std::set<std::string> overlaps;
    for (const Trigger* trigger : triggers) {
        const Message& pattern = trigger->pattern;
        if (!pattern.hasOpenAddress) {
            families.byOpening[{pattern.type, pattern.address}].push_back(trigger);
            continue;
        }
        open.push_back(trigger);
        std::set<std::string> added{pattern.address};
        families.areAll = families.areAll && overlaps.size() < mostOverlaps;
        for (auto known = overlaps.begin(); families.areAll && known != overlaps.end(); ++known)
            if (auto common = commonPattern(*known, pattern.address))
                added.insert(std::move(*common));
        overlaps.merge(added);
    }

    const std::string part = unusedPart(triggers);
    for (const std::string& pattern : overlaps)
        families.byOpening.try_emplace({MessageType::Osc, withWildcardsAs(part, pattern)});
    for (auto& [opening, family] : families.byOpening)
        for (const Trigger* trigger : open)
            if (fitsAddress(trigger->pattern.address, opening.second))
                family.push_back(trigger);
    return families;
}

} // namespace fermata
