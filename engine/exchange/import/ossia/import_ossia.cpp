#include "engine/exchange/import/ossia/reader.h"
#include "engine/exchange/import/ossia/scenario_builder.h"
#include "model/file/text_file.h"
#include "model/text/letters.h"

#include <algorithm>

namespace fermata {
namespace ossia {
namespace {

/// The outermost box of a score cannot send or play, so the top interval's own messages and
/// processes go into a texture of the same length.
void addTopTexture(const Scenario& frame, Millis length, Devices& devices, ScoreBuilder& builder) {
    const Interval& whole = frame.intervals.front();
    const Contents own{.processes = whole.contents.processes, .repeats = whole.contents.repeats};
    const std::vector<Message>& onEnd = frame.events.back().messages;
    if (own.isEmpty() && onEnd.empty())
        return;
    const ObjectIndex texture = builder.add(
        {.id = "throughout", .duration = std::max(length, Millis{1}), .range = anyLength},
        {.name = "Throughout", .onEnd = onEnd});
    builder.relate(texture, RelationType::Equals, rootIndex);
    fill(texture, own, devices, builder);
}

/// As in ossia, what loops at the top of a score goes on until the performer ends it.
void addEndCue(const std::vector<ObjectIndex>& loops, Millis length, ScoreBuilder& builder) {
    const ObjectIndex cue = builder.add({.id = "end", .kind = Kind::Event, .start = length},
                                        {.name = "End", .trigger = parseTrigger("go").value()});
    for (const ObjectIndex loop : loops) {
        builder[loop].duration = length - builder[loop].start;
        builder.relate(loop, RelationType::Meets, cue);
    }
}

void addDocument(const Scenario& frame, Devices& devices, ScoreBuilder& builder) {
    const Interval& whole = frame.intervals.front();
    builder.score.title = whole.name;
    if (const std::vector<Message>& messages = frame.events.front().messages; !messages.empty())
        builder.relate(builder.add({.id = "setup", .kind = Kind::Event}, {.onStart = messages}),
                       RelationType::Starts, rootIndex);
    if (const auto& end = frame.syncs.back().trigger; end && end->type != Formula::Type::Never)
        builder.reportLoss("the trigger that stops the whole score: left out");

    std::vector<ObjectIndex> loops;
    for (const Scenario& scenario : whole.contents.scenarios)
        std::ranges::copy(ScenarioBuilder{scenario, rootIndex, devices, builder}.build(),
                          std::back_inserter(loops));
    const bool fillsItsTime =
        !loops.empty() || !whole.contents.processes.empty() || !whole.contents.repeats.empty();
    const Millis length =
        std::max(lengthOf(whole.contents), fillsItsTime ? whole.duration : Millis{});
    if (!loops.empty())
        addEndCue(loops, length, builder);
    addTopTexture(frame, length, devices, builder);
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

    ScoreBuilder builder;
    Devices devices{under(file, "Plugins"), builder};
    const Scenario frame = Reader{version, devices, builder}.readFrame(base);
    if (reading.error())
        return tl::make_unexpected(*reading.error());
    addDocument(frame, devices, builder);
    devices.reportSentAndHeard();
    if (const std::size_t cables = under(file, "Document", "Cables").items().size())
        builder.reportLoss("the cables between processes (" + std::to_string(cables) +
                           "): left out");
    if (numberOr(under(file, "Document", "Speed"), 1) != 1)
        builder.reportLoss("the speed of the whole score: left out");
    return std::move(builder).finish();
}

} // namespace
} // namespace ossia

Result<Imported> importOssia(std::string_view bytes) {
    const auto decoded = decodeText(bytes);
    if (!decoded)
        return failure("this is not an ossia score in JSON: " + decoded.error().message);
    if (trimmed(decoded->text).empty())
        return failure("the file is empty");
    // ossia writes some keys twice, such as "Domain", and reads the first.
    auto imported = parseJson(decoded->text, RepeatedKeys::Keep).and_then(ossia::scoreOf);
    if (!imported)
        return tl::make_unexpected(decoded->withGuess(imported.error()));
    if (decoded->guess)
        imported->losses.push_back(*decoded->guess);
    return imported;
}

} // namespace fermata
