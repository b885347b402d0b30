#include "engine/core/state/compiled_score.h"

#include "model/expressions/term.h"
#include "model/rules/rule.h"

#include <algorithm>

namespace fermata {

CompiledScore::CompiledScore(Score written, std::vector<bool> waits)
    : score(std::make_shared<const Score>(std::move(written))), isInteractive(std::move(waits)),
      nesting(page()), holdsTexture(holdersOfTextures(page())),
      hasRules(std::ranges::count(page().objects, Kind::Constraint, &Object::kind) > 0),
      voiceGroups(page()), net(compileNet(page(), isInteractive)) {
    for (const Reaction& reaction : *score->reactions)
        forEachTerm(reaction.when.root(), [this](const Term& term) {
            if (asksAboutObject(term.op))
                askedAbout.try_emplace(term.name);
        });
    for (ObjectIndex index = 0; !askedAbout.empty() && index < page().objects.size(); ++index)
        if (const auto entry = askedAbout.find(page()[index].id); entry != askedAbout.end())
            entry->second = index;

    for (std::size_t position = 0; position < score->reactions->size(); ++position)
        forEachTerm((*score->reactions)[position].when.root(), [&](const Term& term) {
            if (term.op == Op::Count)
                watchersOfCount.push_back(position);
            else if (asksAboutSignal(term.op))
                watchersOfSignal[term.name].push_back(position);
            else if (asksAboutObject(term.op) && askedAbout.at(term.name))
                watchersOfObject[*askedAbout.at(term.name)].push_back(position);
        });
}

std::vector<ObjectIndex> CompiledScore::eventsAt(MomentIndex moment) const {
    std::vector<ObjectIndex> events;
    for (const Point point : net.points[moment])
        if (!isEnd(point) && isInteractive[objectOf(point)])
            events.push_back(objectOf(point));
    return events;
}

} // namespace fermata
