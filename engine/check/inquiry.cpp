#include "engine/check/inquiry.h"

#include "engine/check/clearance.h"
#include "engine/check/parts.h"
#include "engine/core/changes/change.h"
#include "model/validation/mentions.h"

#include <algorithm>

namespace fermata {
namespace {

template <class Visit>
void forEachObjectEdited(Score& score, const Visit& visit) {
    for (Reaction& reaction : score.reactions.edit())
        for (Edit& step : reaction.edits)
            if (Object* object = objectIn(step))
                visit(*object);
}

bool mayHaveRules(Score score) {
    bool found = false;
    const auto note = [&](const Object& object) { found = found || object.content->rule; };
    std::ranges::for_each(score.page.objects, note);
    std::ranges::for_each(score.templates->objects, note);
    forEachObjectEdited(score, note);
    return found;
}

} // namespace

std::vector<Inquiry> inquiriesInto(const Score& score, const Alphabet& alphabet) {
    const bool isRuledAndRearranged = !score.reactions->empty() && mayHaveRules(score);
    const CompiledScore compiled{score, interactiveEvents(score, {})};
    const std::set<Fault> conceivable =
        isRuledAndRearranged ? allRuleFaults(score.page) : conceivableFaults(compiled);
    const Parts parts{score, compiled.net, alphabet, conceivable};

    std::map<Parts::Part, std::set<Fault>> questions;
    for (ObjectIndex index = 1; index < score.page.objects.size(); ++index) {
        const Object& object = score.page[index];
        for (const Fault::Type type : {Fault::Type::Conflict, Fault::Type::Freeze})
            if (conceivable.contains({type, object.id}))
                questions[isRuledAndRearranged ? Parts::whole : parts.of(index)].insert(
                    {type, object.id});
        // Only a cue that has had its trigger and not fired can keep the presses from the others.
        if (conceivable.contains({Fault::Type::Freeze, object.id}) ||
            (object.loop && object.content->finishPass))
            questions[isRuledAndRearranged ? Parts::whole : parts.of(index)].insert(
                {Fault::Type::Standstill, {}});
    }
    for (const Reaction& reaction : *score.reactions)
        questions[Parts::whole].insert({Fault::Type::Refusal, reaction.id});

    std::vector<Inquiry> inquiries;
    inquiries.reserve(questions.size() + score.properties.size());
    for (auto& [part, faults] : questions)
        inquiries.push_back({parts.cutTo({part}), std::move(faults), isRuledAndRearranged});
    for (const Expression& property : score.properties) {
        inquiries.push_back({parts.cutTo(parts.askedBy(property.root())),
                             {{Fault::Type::Refutation, property.text()}}});
        inquiries.back().score.properties = {property};
    }
    return inquiries;
}

Score silenced(Score score) {
    const auto silence = [](Object& object) {
        if (object.content->onStart.empty() && object.content->onEnd.empty() &&
            object.content->processes.empty())
            return;
        Content& content = object.content.edit();
        content.onStart.clear();
        content.onEnd.clear();
        content.processes.clear();
    };
    std::ranges::for_each(score.page.objects, silence);
    std::ranges::for_each(score.templates.edit().objects, silence);
    forEachObjectEdited(score, silence);
    score.announce.reset();
    return score;
}

} // namespace fermata
