#include "model/edits/apply.h"

#include "model/edits/broken_rule.h"
#include "model/edits/draft.h"
#include "model/text/names.h"
#include "model/validation/validate.h"

#include <algorithm>

namespace fermata {
namespace {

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
    return breaksNoNewRule(score.page, edited.score.page, edited.origins).map([&] {
        return std::move(edited);
    });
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
