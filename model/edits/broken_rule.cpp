#include "model/edits/broken_rule.h"

#include "model/rules/written_faults.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace fermata {
namespace {

/// The constraint, and then the textures that break it.
std::vector<std::string> idsInvolvedIn(const RuleFault& fault) {
    std::vector<std::string> ids{fault.constraint};
    ids.insert(ids.end(), fault.textures.begin(), fault.textures.end());
    return ids;
}

} // namespace

tl::expected<void, Refusal> breaksNoNewRule(const Page& before, const Page& after,
                                            std::span<const ObjectIndex> origins) {
    const std::vector<RuleFault> faults = writtenFaults(after);
    if (faults.empty())
        return {};

    std::set<std::pair<std::string, std::string>> known;
    for (const RuleFault& fault : writtenFaults(before))
        for (const std::string& id : idsInvolvedIn(fault))
            known.emplace(fault.constraint, id);

    std::unordered_map<std::string_view, std::string> formerIds;
    for (ObjectIndex index = 0; index < after.objects.size(); ++index) {
        if (origins.empty())
            formerIds[after[index].id] = after[index].id;
        else if (origins[index] != newlyMade)
            formerIds[after[index].id] = before[origins[index]].id;
    }

    for (const RuleFault& fault : faults) {
        const auto isKnown = [&](const std::string& id) {
            return known.contains({formerIds[fault.constraint], formerIds[id]});
        };
        if (const auto involved = idsInvolvedIn(fault); !std::ranges::all_of(involved, isKnown))
            return tl::make_unexpected(
                Refusal{fault.message, {{Culprit::Cause::Rule, involved, {}, fault.message}}});
    }
    return {};
}

} // namespace fermata
