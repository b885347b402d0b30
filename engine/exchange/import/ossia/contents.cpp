#include "engine/exchange/import/ossia/scenario_builder.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::ossia {
namespace {

/// Only a loop's end can cut its contents short. A pass this long does that without repeating.
constexpr Millis endlessPass = std::chrono::hours{24};

void addScenarios(ObjectIndex texture, const Contents& contents, Devices& devices,
                  ScoreBuilder& builder) {
    for (const Scenario& scenario : contents.scenarios)
        for (const ObjectIndex loop :
             ScenarioBuilder{scenario, texture, devices, builder}.build()) {
            const Object& box = builder[texture];
            builder[loop].duration =
                box.start + box.loop.value_or(box.duration) - builder[loop].start;
            if (!box.loop)
                builder.relate(loop, RelationType::Finishes, texture);
        }
}

/// A loop that lasts just as long as `texture`.
ObjectIndex addLoopOver(ObjectIndex texture, const std::string& name, Millis pass,
                        ScoreBuilder& builder) {
    const ObjectIndex loop = builder.add({.id = name,
                                          .parent = texture,
                                          .start = builder[texture].start,
                                          .duration = builder[texture].duration,
                                          .range = anyLength,
                                          .loop = pass},
                                         {.name = name});
    builder.relate(loop, RelationType::Equals, texture);
    return loop;
}

/// A curve that was to end with its box must still reach its last value.
std::vector<Process> fitted(std::vector<Process> processes, Millis duration) {
    for (Process& process : processes)
        if (auto* curve = std::get_if<CurveProcess>(&process))
            for (Breakpoint& point : curve->points)
                if (point.offset > duration && point.offset <= duration + lengthTolerance)
                    point.offset = duration;
    return processes;
}

/// In ossia an interval ends when it is due, whatever is inside it. Here its contents must fit.
void reportBounds(const Object& texture, const Contents& contents, ScoreBuilder& builder) {
    const std::string place = "interval " + inQuotes(texture.label());
    if (texture.range && std::max(texture.range->min, Millis{1}) < lengthOf(contents))
        builder.reportLoss(place + ": cannot end before its rigid contents have");
    const bool hasTriggers = std::ranges::any_of(contents.scenarios, [](const Scenario& scenario) {
        return std::ranges::any_of(scenario.syncs,
                                   [](const Sync& sync) { return sync.trigger.has_value(); });
    });
    if (hasTriggers && (!texture.range || texture.range->max))
        builder.reportLoss(place + ": the triggers inside it time out, so that its contents fit");
}

} // namespace

Millis lengthOf(const Contents& contents) {
    Millis length{};
    for (const Scenario& scenario : contents.scenarios)
        length = std::max(length, Graph{scenario}.length());
    return length;
}

void fill(ObjectIndex texture, const Contents& contents, Devices& devices, ScoreBuilder& builder) {
    builder[texture].content.edit().processes =
        fitted(contents.processes, builder[texture].duration);
    if (const Millis length = lengthOf(contents); length > builder[texture].duration) {
        const ObjectIndex cut =
            addLoopOver(texture, "Cut short", std::max(length, endlessPass), builder);
        addScenarios(cut, contents, devices, builder);
    } else {
        reportBounds(builder[texture], contents, builder);
        addScenarios(texture, contents, devices, builder);
    }

    for (const Repeat& repeat : contents.repeats) {
        const Millis pass = std::max({repeat.pass, lengthOf(repeat.contents), Millis{1}});
        if (repeat.pass > Millis{} && pass > repeat.pass)
            builder.reportLoss("process " + inQuotes(repeat.name) + " in " +
                               inQuotes(builder[texture].label()) +
                               ": repeats only once it has all played");
        const ObjectIndex loop = addLoopOver(texture, repeat.name, pass, builder);
        builder[loop].content.edit().processes = repeat.contents.processes;
        addScenarios(loop, repeat.contents, devices, builder);
    }
}

} // namespace fermata::ossia
