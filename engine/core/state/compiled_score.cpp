#include "engine/core/state/compiled_score.h"

#include "model/rules/rule.h"

#include <algorithm>

namespace fermata {

CompiledScore::CompiledScore(Score written, std::vector<bool> waits)
    : score(std::make_shared<const Score>(std::move(written))), isInteractive(std::move(waits)),
      nesting(page()), holdsTexture(holdersOfTextures(page())),
      hasRules(std::ranges::count(page().objects, Kind::Constraint, &Object::kind) > 0),
      net(compileNet(page(), isInteractive)) {}

std::vector<ObjectIndex> CompiledScore::eventsAt(MomentIndex moment) const {
    std::vector<ObjectIndex> events;
    for (const Point point : net.points[moment])
        if (!isEnd(point) && isInteractive[objectOf(point)])
            events.push_back(objectOf(point));
    return events;
}

} // namespace fermata
