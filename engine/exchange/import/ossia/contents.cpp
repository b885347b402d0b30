#include "engine/exchange/import/ossia/builder.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::ossia {
namespace {

/// A pass that will not come round: the way to let a box's end cut its contents short.
constexpr Millis endlessPass = std::chrono::hours{24};

void addScenarios(ObjectIndex texture, const Contents& contents, Devices& devices, Sketch& sketch) {
    for (const Scenario& scenario : contents.scenarios)
        for (const ObjectIndex loop : Builder{scenario, texture, devices, sketch}.build()) {
            const Object& box = sketch[texture];
            sketch[loop].duration =
                box.start + box.loop.value_or(box.duration) - sketch[loop].start;
            if (!box.loop)
                sketch.relate(loop, RelationType::Finishes, texture);
        }
}

/// A loop that lasts just as long as `texture`.
ObjectIndex addLoopOver(ObjectIndex texture, const std::string& name, Millis pass, Sketch& sketch) {
    const ObjectIndex loop = sketch.add({.id = name,
                                         .parent = texture,
                                         .start = sketch[texture].start,
                                         .duration = sketch[texture].duration,
                                         .range = anyLength,
                                         .loop = pass},
                                        {.name = name});
    sketch.relate(loop, RelationType::Equals, texture);
    return loop;
}

/// A curve that was to end with its box must still reach its last value.
std::vector<Process> fitted(std::vector<Process> processes, Millis duration) {
    for (Process& process : processes)
        if (auto* curve = std::get_if<CurveProcess>(&process))
            for (Breakpoint& point : curve->points)
                if (point.offset > duration && point.offset <= duration + leeway)
                    point.offset = duration;
    return processes;
}

/// In ossia an interval ends when it is due, whatever is inside it. Here its contents must fit.
void reportBounds(const Object& texture, const Contents& contents, Sketch& sketch) {
    const std::string place = "interval " + inQuotes(texture.label());
    if (texture.range && std::max(texture.range->min, Millis{1}) < lengthOf(contents))
        sketch.lose(place + ": cannot end before its rigid contents have");
    const bool hasTriggers = std::ranges::any_of(contents.scenarios, [](const Scenario& scenario) {
        return std::ranges::any_of(scenario.syncs,
                                   [](const Sync& sync) { return sync.trigger.has_value(); });
    });
    if (hasTriggers && (!texture.range || texture.range->max))
        sketch.lose(place + ": the triggers inside it time out, so that its contents fit");
}

} // namespace

Millis lengthOf(const Contents& contents) {
    Millis length{};
    for (const Scenario& scenario : contents.scenarios)
        length = std::max(length, Graph{scenario}.length());
    return length;
}

void fill(ObjectIndex texture, const Contents& contents, Devices& devices, Sketch& sketch) {
    sketch[texture].content.edit().processes = fitted(contents.processes, sketch[texture].duration);
    if (const Millis length = lengthOf(contents); length > sketch[texture].duration) {
        const ObjectIndex cut =
            addLoopOver(texture, "Cut short", std::max(length, endlessPass), sketch);
        addScenarios(cut, contents, devices, sketch);
    } else {
        reportBounds(sketch[texture], contents, sketch);
        addScenarios(texture, contents, devices, sketch);
    }

    for (const Repeat& repeat : contents.repeats) {
        const Millis pass = std::max({repeat.pass, lengthOf(repeat.contents), Millis{1}});
        if (repeat.pass > Millis{} && pass > repeat.pass)
            sketch.lose("process " + inQuotes(repeat.name) + " in " +
                        inQuotes(sketch[texture].label()) +
                        ": repeats only once it has all played");
        const ObjectIndex loop = addLoopOver(texture, repeat.name, pass, sketch);
        sketch[loop].content.edit().processes = repeat.contents.processes;
        addScenarios(loop, repeat.contents, devices, sketch);
    }
}

} // namespace fermata::ossia
