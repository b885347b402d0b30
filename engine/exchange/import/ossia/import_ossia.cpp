#include "engine/exchange/import/ossia/builder.h"
#include "engine/exchange/import/ossia/reader.h"
#include "model/file/text_file.h"
#include "model/text/letters.h"

#include <algorithm>

namespace fermata {
namespace ossia {
namespace {

/// The outermost box of a score sends nothing and plays nothing, so a texture as long as it does.
void addBackdrop(const Scenario& frame, Millis length, Devices& devices, Sketch& sketch) {
    const Interval& whole = frame.intervals.front();
    const Contents own{.processes = whole.contents.processes, .repeats = whole.contents.repeats};
    const std::vector<Message>& onEnd = frame.events.back().messages;
    if (own.isEmpty() && onEnd.empty())
        return;
    const ObjectIndex backdrop = sketch.add(
        {.id = "throughout", .duration = std::max(length, Millis{1}), .range = anyLength},
        {.name = "Throughout", .onEnd = onEnd});
    sketch.relate(backdrop, RelationType::Equals, rootIndex);
    fill(backdrop, own, devices, sketch);
}

/// As in ossia, what loops at the top of a score goes on until the performer ends it.
void endByHand(const std::vector<ObjectIndex>& loops, Millis length, Sketch& sketch) {
    const ObjectIndex cue = sketch.add({.id = "end", .kind = Kind::Event, .start = length},
                                       {.name = "End", .trigger = parseTrigger("go").value()});
    for (const ObjectIndex loop : loops) {
        sketch[loop].duration = length - sketch[loop].start;
        sketch.relate(loop, RelationType::Meets, cue);
    }
}

void addDocument(const Scenario& frame, Devices& devices, Sketch& sketch) {
    const Interval& whole = frame.intervals.front();
    sketch.score.title = whole.name;
    if (const std::vector<Message>& messages = frame.events.front().messages; !messages.empty())
        sketch.relate(sketch.add({.id = "setup", .kind = Kind::Event}, {.onStart = messages}),
                      RelationType::Starts, rootIndex);
    if (const auto& end = frame.syncs.back().trigger; end && end->type != Formula::Type::Never)
        sketch.lose("the trigger that stops the whole score: left out");

    std::vector<ObjectIndex> loops;
    for (const Scenario& scenario : whole.contents.scenarios)
        std::ranges::copy(Builder{scenario, rootIndex, devices, sketch}.build(),
                          std::back_inserter(loops));
    const bool fillsItsTime =
        !loops.empty() || !whole.contents.processes.empty() || !whole.contents.repeats.empty();
    const Millis length =
        std::max(lengthOf(whole.contents), fillsItsTime ? whole.duration : Millis{});
    if (!loops.empty())
        endByHand(loops, length, sketch);
    addBackdrop(frame, length, devices, sketch);
}

Result<Imported> scoreOf(const Json& json) {
    Reading reading;
    const Field file{reading, {}, &json};
    const Field base = under(file, "Document", "BaseScenario");
    if (!base || !under(file, "Version"))
        return failure(R"(this is not an ossia score, which has a "Document" and a "Version")");
    const int version = under(file, "Version").whole(0, 1000);
    if (!reading.error() && version != 2 && version != 4)
        return failure("this is version " + std::to_string(version) +
                       " of ossia's format; only versions 2 and 4 can be read");

    Sketch sketch;
    Devices devices{under(file, "Plugins"), sketch};
    const Scenario frame = Reader{version, devices, sketch}.readFrame(base);
    if (reading.error())
        return tl::make_unexpected(*reading.error());
    addDocument(frame, devices, sketch);
    devices.reportEchoes();
    if (const std::size_t cables = under(file, "Document", "Cables").items().size())
        sketch.lose("the cables between processes (" + std::to_string(cables) + "): left out");
    if (numberOr(under(file, "Document", "Speed"), 1) != 1)
        sketch.lose("the speed of the whole score: left out");
    return std::move(sketch).finish();
}

} // namespace
} // namespace ossia

Result<Imported> importOssia(std::string_view bytes) {
    const auto decoded = decodeText(bytes);
    if (!decoded)
        return failure("this is not an ossia score in JSON: " + decoded.error().message);
    if (trimmed(decoded->text).empty())
        return failure("the file is empty");
    auto imported = parseJson(decoded->text).and_then(ossia::scoreOf);
    if (!imported)
        return tl::make_unexpected(decoded->withGuess(imported.error()));
    if (decoded->guess)
        imported->losses.push_back(*decoded->guess);
    return imported;
}

} // namespace fermata
