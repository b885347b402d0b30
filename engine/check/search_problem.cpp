#include "engine/check/search_problem.h"

#include "engine/check/possible_faults.h"
#include "engine/check/score_partition.h"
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

std::vector<SearchProblem> searchProblemsOf(const Score& score, const Alphabet& alphabet,
                                            const Checkpoint& checkpoint) {
    const bool hasRulesAndReactions = !score.reactions->empty() && mayHaveRules(score);
    const CompiledScore compiled{score, interactiveEvents(score, {})};
    const std::set<Fault> possible =
        hasRulesAndReactions ? allRuleFaults(score.page) : possibleFaults(compiled, checkpoint);
    const ScorePartition parts{score, compiled.net, alphabet, possible, checkpoint};

    std::map<ScorePartition::Part, std::set<Fault>> questions;
    for (ObjectIndex index = 1; index < score.page.objects.size(); ++index) {
        const Object& object = score.page[index];
        for (const Fault::Type type : {Fault::Type::Conflict, Fault::Type::Freeze})
            if (possible.contains({type, object.id}))
                questions[hasRulesAndReactions ? ScorePartition::whole : parts.of(index)].insert(
                    {type, object.id});
        // Only a cue that has had its trigger and not fired can keep the presses from the others.
        if (possible.contains({Fault::Type::Freeze, object.id}) ||
            (object.loop && object.content->finishPass))
            questions[hasRulesAndReactions ? ScorePartition::whole : parts.of(index)].insert(
                {Fault::Type::Standstill, {}});
    }
    for (const Reaction& reaction : *score.reactions)
        questions[ScorePartition::whole].insert({Fault::Type::Refusal, reaction.id});

    std::vector<SearchProblem> problems;
    problems.reserve(questions.size() + score.properties.size());
    for (auto& [part, faults] : questions)
        problems.push_back({parts.cutTo({part}), std::move(faults), hasRulesAndReactions});
    for (const Expression& property : score.properties) {
        problems.push_back({parts.cutTo(parts.askedBy(property.root())),
                            {{Fault::Type::Refutation, property.text()}}});
        problems.back().score.properties = {property};
    }
    return problems;
}

std::vector<std::set<Fault>> allQuestionsOf(const Score& score) {
    std::set<Fault> faults = mayHaveRules(score) ? allRuleFaults(score.page) : std::set<Fault>{};
    faults.insert({Fault::Type::Standstill, {}});
    for (const Reaction& reaction : *score.reactions)
        faults.insert({Fault::Type::Refusal, reaction.id});
    std::vector questions{std::move(faults)};
    for (const Expression& property : score.properties)
        questions.push_back({{Fault::Type::Refutation, property.text()}});
    return questions;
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

    std::set<std::string_view> asked;
    for (const Term* condition : conditionsOf(score))
        forEachTerm(*condition, [&](const Term& term) {
            if (asksAboutSignal(term.op))
                asked.insert(term.name);
        });
    std::erase_if(score.signals,
                  [&](const Signal& signal) { return !asked.contains(signal.name); });
    return score;
}

} // namespace fermata
