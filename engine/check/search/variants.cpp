#include "engine/check/search/variants.h"

#include "engine/check/search/snapshot.h"
#include "engine/core/changes/change.h"
#include "model/edits/draft.h"

#include <algorithm>

namespace fermata {
namespace {

/// An estimate of the memory that each object of a compiled score takes, and each reaction.
constexpr std::size_t bytesPerObject = 800;
constexpr std::size_t bytesPerReaction = 160;

bool placesAtNow(const Edit& step) {
    return std::holds_alternative<edit::MakeBox>(step) ||
           (std::holds_alternative<edit::Into>(step) && !std::get<edit::Into>(step).date);
}

/// The page after each edit, as far as they are accepted.
std::vector<Page> stepsOf(const Score& score, std::span<const Edit> edits, const Past& past) {
    std::vector<Page> pages;
    Draft draft{score, &past};
    for (const Edit& step : edits) {
        if (!std::visit([&](const auto& one) { return draft.apply(one); }, step))
            break;
        pages.push_back(Draft{draft}.finish().score.page);
    }
    return pages;
}

/// Whether a cue that has happened now shares its moment with something that has not.
bool joinsPlayedCueToFuture(const CompiledScore& compiled, const std::vector<bool>& isPlayed) {
    for (ObjectIndex index = 0; index < compiled.isInteractive.size(); ++index)
        if (compiled.isInteractive[index] && isPlayed[startOf(index)] &&
            !std::ranges::all_of(compiled.net.points[compiled.net.momentOf[startOf(index)]],
                                 [&](Point point) { return isPlayed[point]; }))
            return true;
    return false;
}

} // namespace

std::shared_ptr<const CompiledScore> Variants::intern(Score score, std::vector<bool> waits) {
    std::size_t hash = score.page.relations.size();
    for (const Object& object : score.page.objects)
        hash = hashedWith(hashedWith(hash, static_cast<std::size_t>(object.start.count())),
                          static_cast<std::size_t>(object.duration.count()));
    for (auto [known, last] = scores_.equal_range(hash); known != last; ++known)
        if (known->second->isInteractive == waits && *known->second->score == score)
            return known->second;
    bytes_ += bytesPerObject * (waits.size() + 2) + bytesPerReaction * score.reactions->size();
    return scores_
        .emplace(hash, std::make_shared<const CompiledScore>(std::move(score), std::move(waits)))
        ->second;
}

const Variants::Outcome& Variants::outcomeOf(const CompiledScore& compiled, std::size_t reaction,
                                             const Past& past) {
    const auto [entry, isNew] = outcomes_.try_emplace({&compiled, reaction, past.now, past.stages});
    if (isNew) {
        entry->second = workOut(compiled, (*compiled.score->reactions)[reaction].edits, past);
        bytes_ += 2 * sizeof(*entry) + past.stages.size() * (1 + sizeof(ObjectIndex)) +
                  entry->second.limits.size() * sizeof(FitLimit);
    }
    return entry->second;
}

Variants::Outcome Variants::workOut(const CompiledScore& compiled, std::span<const Edit> edits,
                                    const Past& past) {
    auto edited = applyEdits(*compiled.score, edits, past);
    if (!edited)
        return {};
    std::vector<bool> isPlayed;
    for (const ObjectIndex former : edited->origins) {
        const Past::Stage stage = former == newlyMade ? Past::Stage::Waiting : past.stages[former];
        isPlayed.insert(isPlayed.end(),
                        {stage != Past::Stage::Waiting, stage == Past::Stage::Ended});
    }

    // Letting the cues that have happened stay cues makes no difference but in one case, and lets
    // the same change give the same compiled score whenever it is made.
    auto changed = intern(edited->score, interactiveEvents(edited->score, {}));
    if (joinsPlayedCueToFuture(*changed, isPlayed)) {
        const auto resumed = compileToResume(
            edited->score, [&](ObjectIndex index) { return isPlayed[startOf(index)]; }, {});
        changed = intern(std::move(edited->score), resumed->isInteractive);
    }
    return {changed, std::move(edited->origins), fitLimits(changed->page(), isPlayed, edits)};
}

Millis Variants::steadyUntil(const CompiledScore& compiled, std::size_t reaction, Past past,
                             Millis latest) {
    // A later "now" only takes solutions away. If each edit has the same best one at two dates, it
    // has it at all those between.
    const std::vector<Edit>& edits = (*compiled.score->reactions)[reaction].edits;
    Millis steady = past.now;
    if (std::ranges::any_of(edits, placesAtNow))
        return steady;
    const std::vector<Page> steps = stepsOf(*compiled.score, edits, past);
    const auto isSteadyAt = [&](Millis now) {
        past.now = now;
        return stepsOf(*compiled.score, edits, past) == steps;
    };
    if (isSteadyAt(latest))
        return latest;
    if (!isSteadyAt(steady + Millis{1}))
        return steady;
    while (latest - steady > Millis{1}) {
        const Millis middle = steady + (latest - steady) / 2;
        (isSteadyAt(middle) ? steady : latest) = middle;
    }
    return steady;
}

} // namespace fermata
