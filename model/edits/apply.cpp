#include "model/edits/apply.h"

#include "model/edits/draft.h"
#include "model/rules/written_faults.h"
#include "model/text/names.h"
#include "model/validate.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace fermata {
namespace {

/// The first fault of the edited page that sets a texture against a rule that it kept before.
/// Faults that were there already must not block the edits that mend them one by one.
std::optional<RuleFault> firstNewFault(const Page& before, const Edited& after) {
    const std::vector<RuleFault> faults = writtenFaults(after.score.page);
    if (faults.empty())
        return std::nullopt;

    std::set<std::pair<std::string, std::string>> known;
    for (const RuleFault& fault : writtenFaults(before)) {
        known.emplace(fault.constraint, fault.constraint);
        for (const std::string& texture : fault.textures)
            known.emplace(fault.constraint, texture);
    }
    std::unordered_map<std::string_view, std::string_view> formerIds;
    for (ObjectIndex index = 0; index < after.origins.size(); ++index)
        if (after.origins[index] != newlyMade)
            formerIds[after.score.page[index].id] = before[after.origins[index]].id;

    for (const RuleFault& fault : faults) {
        const auto isKnown = [&](const std::string& id) {
            return known.contains(
                {std::string{formerIds[fault.constraint]}, std::string{formerIds[id]}});
        };
        if (!isKnown(fault.constraint) || !std::ranges::all_of(fault.textures, isKnown))
            return fault;
    }
    return std::nullopt;
}

Refusal refusalFor(RuleFault fault) {
    fault.textures.insert(fault.textures.begin(), fault.constraint);
    return {fault.message, {{Culprit::Cause::Rule, std::move(fault.textures), {}, fault.message}}};
}

bool mayBreakNames(const Edit& edit) {
    return std::holds_alternative<edit::Add>(edit) || std::holds_alternative<edit::Set>(edit) ||
           std::holds_alternative<edit::Remove>(edit) ||
           std::holds_alternative<edit::Destroy>(edit);
}

tl::expected<Edited, Refusal> applyAll(const Score& score, std::span<const Edit> edits,
                                       const Past* past) {
    Draft draft{score, past};
    for (const Edit& edit : edits) {
        auto outcome = std::visit([&](const auto& step) { return draft.apply(step); }, edit);
        if (!outcome) {
            if (edits.size() > 1)
                outcome.error().message.insert(0, inQuotes(formatEdit(edit)) + ": ");
            return tl::make_unexpected(std::move(outcome.error()));
        }
    }
    Edited edited = std::move(draft).finish();
    if (auto fault = firstNewFault(score.page, edited))
        return tl::make_unexpected(refusalFor(std::move(*fault)));
    return edited;
}

} // namespace

tl::expected<Score, Refusal> applyEdits(const Score& score, std::span<const Edit> edits) {
    auto edited = applyAll(score, edits, nullptr);
    if (!edited)
        return tl::make_unexpected(std::move(edited.error()));
    // A performance may delete what a condition asks about. A file may not: it would not reopen.
    if (std::ranges::any_of(edits, mayBreakNames) || !score.templates->relations.empty())
        if (const auto named = validateNames(edited->score); !named)
            return refuse("that would leave a name dangling: " + named.error().message);
    return std::move(edited->score);
}

tl::expected<Score, Refusal> applyEdit(const Score& score, const Edit& edit) {
    return applyEdits(score, {&edit, 1});
}

tl::expected<Edited, Refusal> applyEdits(const Score& score, std::span<const Edit> edits,
                                         const Past& past) {
    return applyAll(score, edits, &past);
}

} // namespace fermata
