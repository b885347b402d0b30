#include "engine/reactions/rearranger.h"

#include "engine/reactions/change.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace fermata {

std::vector<bool> interactiveEvents(const Score& score, const PerformanceOptions& options) {
    std::unordered_set<std::string_view> automatic;
    if (const auto version = std::ranges::find(score.versions, options.version, &Version::name);
        version != score.versions.end())
        automatic.insert(version->automatic.begin(), version->automatic.end());

    std::vector<bool> waits;
    waits.reserve(score.page.objects.size());
    for (const Object& object : score.page.objects)
        waits.push_back(object.kind == Kind::Event && object.isInteractive() &&
                        !options.automatic && !automatic.contains(object.id));
    return waits;
}

Rearranger::Rearranger(Situation& situation, Sequencer& sequencer, Outlet& outlet,
                       PerformanceOptions options)
    : situation_(situation), sequencer_(sequencer), outlet_(outlet), options_(std::move(options)),
      signals_(situation.piece->score->signals),
      pending_(situation.piece->score->reactions->size()) {
    std::iota(pending_.begin(), pending_.end(), std::size_t{0});
}

bool Rearranger::react() {
    bool hasChanged = false;
    for (const std::size_t position : std::exchange(pending_, {})) {
        // A change replaces the score, so the list is kept alive for the while.
        const auto reactions = situation_.piece->score->reactions;
        const Reaction& reaction = (*reactions)[position];
        Result<bool> runs = conditions_.holds(reaction.when.root());
        if (runs == false) {
            pending_.push_back(position);
            continue;
        }
        if (runs && reaction.provided)
            runs = conditions_.holds(reaction.provided->root());
        if (!runs)
            outlet_.say(Word::Refused, reaction.id, runs.error().message);
        else if (*runs)
            hasChanged = change(reaction.id, reaction.edits) || hasChanged;
    }
    return hasChanged;
}

bool Rearranger::change(const std::string& id, std::span<const Edit> edits) {
    auto edited = tryChange(situation_, edits);
    if (!edited) {
        outlet_.say(Word::Refused, id, std::move(edited.error().message));
        return false;
    }
    std::string detail;
    for (const Edit& edit : edits)
        detail += (detail.empty() ? "" : "; ") + formatEdit(edit);
    outlet_.say(Word::Change, id, std::move(detail));
    adopt(std::move(edited->score), edited->origins);
    return true;
}

void Rearranger::recast(PerformanceOptions options) {
    options_ = std::move(options);
    std::vector<ObjectIndex> origins(situation_.objects.size());
    std::iota(origins.begin(), origins.end(), rootIndex);
    adopt(*situation_.piece->score, origins);
}

void Rearranger::adopt(Score score, std::span<const ObjectIndex> origins) {
    // An event that has happened for good must not make a box newly tied to it wait all over again.
    std::vector<bool> waits = interactiveEvents(score, options_);
    for (ObjectIndex index = 0; index < origins.size(); ++index)
        if (waits[index] && origins[index] != newlyMade &&
            situation_.objects[origins[index]].hasStarted)
            waits[index] = score.page.loopAround(index) != rootIndex;
    sequencer_.adopt(std::make_unique<const Piece>(std::move(score), std::move(waits)), origins);
    conditions_.forgetObjects();
}

} // namespace fermata
