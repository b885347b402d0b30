#include "engine/live/remote/listening.h"

#include "model/ports/destination.h"

#include <algorithm>

namespace fermata {

bool anyTrigger(const Score& score, const std::function<bool(const Trigger&)>& test) {
    return std::ranges::any_of(score.signals, test, &Signal::trigger) ||
           std::ranges::any_of(score.remote, test, &RemoteMapping::trigger) ||
           std::ranges::any_of(score.page.objects, [&](const Object& object) {
               return (object.isInteractive() && test(*object.content->trigger)) ||
                      std::ranges::any_of(object.content->processes, [&](const Process& process) {
                          return std::ranges::any_of(sourcesOf(process), test);
                      });
           });
}

bool needsPort(const Score& score, const PortStatus& status) {
    const Protocol protocol = status.port.protocol;
    if (!status.port.address.empty())
        return true;
    if (status.direction == Direction::In)
        return anyTrigger(
            score, [=](const Trigger& trigger) { return protocolOf(trigger.pattern) == protocol; });
    return std::ranges::any_of(score.page.objects, [=](const Object& object) {
        return std::ranges::count(object.content->destinations(), protocol,
                                  &Destination::protocol) > 0;
    });
}

std::vector<const Object*> cuesToCome(const Score& score, const PerformanceOptions& options) {
    const auto version = std::ranges::find(score.versions, options.version, &Version::name);
    std::vector<const Object*> cues;
    for (const Object& object : score.page.objects)
        if (object.isInteractive() && !options.automatic &&
            (version == score.versions.end() ||
             std::ranges::count(version->automatic, object.id) == 0))
            cues.push_back(&object);
    std::ranges::stable_sort(cues, {}, &Object::start);
    return cues;
}

std::vector<Trigger> openingTriggers(const Score& score, const PerformanceOptions& options) {
    const std::vector<const Object*> cues = cuesToCome(score, options);
    std::vector<Trigger> triggers;
    for (const Object* cue : cues)
        if (cue->start == cues.front()->start)
            triggers.push_back(*cue->content->trigger);
    return triggers;
}

} // namespace fermata
