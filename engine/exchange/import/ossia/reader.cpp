#include "engine/exchange/import/ossia/reader.h"

#include "engine/exchange/import/ossia/automation.h"
#include "engine/exchange/import/ossia/never_played.h"
#include "model/json/json_text.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>
#include <cmath>

namespace fermata::ossia {
namespace {

constexpr double flicksPerMillisecond = 705'600;

// The starts of the UUIDs of processes.
constexpr std::string_view scenarioKind = "de035912";
constexpr std::string_view loopKind = "995d41a8";
constexpr std::string_view automationKind = "d2a67bd8";
constexpr std::string_view pianoRollKind = "c189e507";

/// Finds records of one kind by their ids.
class IdIndex {
public:
    IdIndex(const std::vector<Field>& records, std::string noun) : noun_(std::move(noun)) {
        for (std::size_t position = 0; position < records.size(); ++position)
            if (const Field id = Fields{records[position]}.required("id"))
                positions_.emplace(formatJson(id.json()), position);
    }

    /// 0, and a fault, if there is none.
    std::size_t operator[](const Field& id) const {
        const auto found = id ? positions_.find(formatJson(id.json())) : positions_.end();
        if (found == positions_.end())
            id.expect("the id of " + noun_ + " of its scenario");
        return found == positions_.end() ? 0 : found->second;
    }

private:
    std::string noun_;
    std::map<std::string, std::size_t> positions_;
};

Field needed(const Field& record, std::string_view key) {
    return Fields{record}.required(key);
}

/// The words of a comment on the page, which is HTML.
std::string wordsOf(std::string_view html) {
    html.remove_prefix(std::min(html.find("<body"), html.size()));
    std::string words;
    bool isInTag = false;
    for (const char c : html.substr(0, 4000)) {
        const bool isLetter = !isInTag && c != '<' && !isBlank(c);
        if (isLetter || !words.ends_with(' '))
            words += isLetter ? c : ' ';
        isInTag = c == '<' || (isInTag && c != '>');
    }
    for (const auto& [entity, letter] :
         {std::pair{"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "'"}, {"&amp;", "&"}})
        for (std::size_t at = 0; (at = words.find(entity, at)) != std::string::npos; ++at)
            words.replace(at, std::string_view{entity}.size(), letter);
    return std::string{trimmed(words)};
}

} // namespace

std::optional<Millis> Reader::timeIn(const Field& field) const {
    if (field.is<std::string>())
        return std::nullopt;
    const double time = numberOr(field, 0) / (version_ == 2 ? 1 : flicksPerMillisecond);
    if (time > latestDate.count())
        return std::nullopt;
    return Millis{std::llround(std::max(time, 0.0))};
}

Millis Reader::dateIn(const Field& field) const {
    const auto time = timeIn(field);
    if (!time)
        field.expect("a time within the limit of 23 days");
    return time.value_or(Millis{});
}

Scenario Reader::readFrame(const Field& frame) {
    const auto both = [&](std::string_view start, std::string_view end) {
        return std::vector{needed(frame, start), needed(frame, end)};
    };
    Scenario scenario = readScenario({both("StartTimeNode", "EndTimeNode"),
                                      both("StartEvent", "EndEvent"),
                                      both("StartState", "EndState"),
                                      {needed(frame, "Constraint")},
                                      under(frame, "StartTimeNode", "id")});
    for (const Interval& interval : scenario.intervals)
        scenario.syncs[interval.to].date = interval.duration;
    return scenario;
}

Scenario Reader::readScenario(const Records& records) {
    const IdIndex syncs{records.syncs, "a time node"};
    const IdIndex events{records.events, "an event"};
    const IdIndex states{records.states, "a state"};
    Scenario scenario{.start = syncs[records.start]};
    const auto isFaulty = [&] { return records.start.reading().error().has_value(); };

    for (const Field& record : records.syncs)
        scenario.syncs.push_back(readSync(record));
    for (const Field& record : records.events)
        scenario.events.push_back({nameOf(record), syncs[needed(record, "TimeNode")],
                                   readFormula(under(record, "Condition"), Formula::Type::Always)});
    std::vector<std::size_t> eventOf;
    for (const Field& record : records.states) {
        eventOf.push_back(events[needed(record, "Event")]);
        if (isFaulty())
            return {};
        Event& event = scenario.events[eventOf.back()];
        readState(record, event);
        double& height = scenario.syncs[event.sync].height;
        height = std::min(height, numberOr(under(record, "HeightPercentage"), 0));
    }
    for (const Field& record : records.intervals) {
        const std::size_t first = states[needed(record, "StartState")];
        const std::size_t last = states[needed(record, "EndState")];
        if (isFaulty())
            return {};
        Interval& interval = scenario.intervals.emplace_back(readInterval(record));
        interval.from = eventOf[first];
        interval.to = scenario.events[eventOf[last]].sync;
    }
    if (!isFaulty())
        for (const std::string& place : removeWhatNeverPlays(scenario))
            builder_.reportLoss(place + ": left out, as nothing starts it in ossia");
    return scenario;
}

Sync Reader::readSync(const Field& record) {
    Sync sync{.name = nameOf(record),
              .isLabelled = !under(record, "Metadata", "Label").text().empty(),
              .comment = under(record, "Metadata", "Comment").text(),
              .date = dateIn(needed(record, "Date"))};
    const Field trigger = either(under(record, "Trigger"), record);
    if (!under(trigger, "Active").flag())
        return sync;
    sync.trigger = readFormula(under(trigger, "Expression"), Formula::Type::Never);
    // Version 2 has no such choice.
    sync.startsOnPlay = !under(record, "Start") || under(record, "Start").flag();
    if (under(record, "AutoTrigger").flag())
        builder_.reportLoss("trigger " + inQuotes(sync.name) +
                            ": fires once, and does not start again");
    if (numberOr(under(record, "MusicalSync"), 0) > 0)
        builder_.reportLoss("trigger " + inQuotes(sync.name) +
                            ": fires at once, not on the next beat");
    return sync;
}

void Reader::readState(const Field& record, Event& event) {
    for (const Field& device : under(record, "Messages", "Children").items())
        for (const Field& node : under(device, "Children").items())
            readMessages(node, {under(device, "Name").text()}, event);
    const std::string place = " of state " + inQuotes(nameOf(record)) + ": left out";
    for (const Field& process : under(record, "StateProcesses").items())
        builder_.reportLoss("process " + inQuotes(nameOf(process)) + place);
    if (!under(record, "Controls").oneOrMore().empty())
        builder_.reportLoss("the settings of processes" + place);
}

/// Only `User` values are messages. The others repeat the ends of neighbouring automations.
void Reader::readMessages(const Field& node, Address address, Event& event) {
    address.path += "/" + under(node, "Name").text();
    if (const Field user = under(node, "User")) {
        const Address target{address.device, address.path, componentIn(node)};
        const std::string place = "a message of event " + inQuotes(event.name);
        if (auto arguments = readValue(user))
            event.messages.push_back(devices_.messageTo(target, std::move(*arguments), place));
        else
            builder_.reportLoss(place + ": left out, as OSC cannot carry its value to " +
                                inQuotes(target.text()));
    }
    for (const Field& child : under(node, "Children").items())
        readMessages(child, address, event);
}

Interval Reader::readInterval(const Field& record) {
    Interval interval{.name = nameOf(record),
                      .comment = under(record, "Metadata", "Comment").text(),
                      .duration = dateIn(needed(record, "DefaultDuration")),
                      .isJump = under(record, "Graphal").flag(),
                      .height = numberOr(under(record, "HeightPercentage"), 0)};
    // The flags come first: the numbers that they override are often stale.
    if (!under(record, "Rigidity").flag())
        interval.range = {
            under(record, "MinNull").flag() ? Millis{} : dateIn(under(record, "MinDuration")),
            under(record, "MaxInf").flag() ? std::nullopt : timeIn(under(record, "MaxDuration"))};
    if (numberOr(under(record, "Speed"), 1) != 1)
        builder_.reportLoss("interval " + inQuotes(interval.name) + ": plays at normal speed");
    for (const Field& process : under(record, "Processes").items())
        readProcess(process, interval.name, interval.contents);
    return interval;
}

void Reader::readProcess(const Field& record, const std::string& owner, Contents& contents) {
    const std::string name = nameOf(record);
    const std::string place = "process " + inQuotes(name) + " in " + inQuotes(owner);
    Contents pass = readOnePass(record, place);
    if (pass.isEmpty()) {
        const std::string kind = under(record, "ObjectName").text();
        builder_.reportLoss(
            place + ": left out" +
            (isIdentifier(kind) && !name.starts_with(kind) ? " (" + kind + ")" : ""));
        return;
    }
    if (numberOr(under(record, "StartOffset"), 0) != 0)
        builder_.reportLoss(place + ": plays from its beginning, not from its offset");
    if (under(record, "uuid").text().starts_with(loopKind)) {
        contents.repeats.push_back({"Loop", {}, std::move(pass)});
    } else if (under(record, "Loops").flag()) {
        contents.repeats.push_back({name, dateIn(under(record, "LoopDuration")), std::move(pass)});
    } else {
        std::ranges::move(pass.processes, std::back_inserter(contents.processes));
        std::ranges::move(pass.scenarios, std::back_inserter(contents.scenarios));
    }
}

Contents Reader::readOnePass(const Field& record, const std::string& place) {
    const std::string kind = under(record, "uuid").text();
    Contents contents;
    if (kind.starts_with(automationKind))
        contents.processes.emplace_back(readAutomation(record, place));
    if (kind.starts_with(pianoRollKind))
        contents.processes.emplace_back(readNotes(record));
    if (kind.starts_with(loopKind))
        contents.scenarios.push_back(readFrame(record));
    if (kind.starts_with(scenarioKind)) {
        contents.scenarios.push_back(
            readScenario({needed(record, "TimeNodes").items(), needed(record, "Events").items(),
                          needed(record, "States").items(), needed(record, "Constraints").items(),
                          needed(record, "StartTimeNodeId")}));
        if (under(record, "Exclusive").flag())
            builder_.reportLoss(place + ": its intervals no longer stop one another");
        for (const Field& comment : under(record, "Comments").items())
            builder_.reportLoss("comment " +
                                inQuotes(wordsOf(under(comment, "HTMLContent").text())) +
                                ": left out");
    }
    return contents;
}

CurveProcess Reader::readAutomation(const Field& record, const std::string& place) {
    Address address =
        readAddress(either(under(record, "Address"), under(record, "Outlet", "Address")));
    if (address.path.empty()) {
        address = {.path = "/" + IdMaker{}.make(nameOf(record), "automation")};
        builder_.reportLoss(place + ": has no address, so it is sent to " + address.path);
    }
    Shape shape = readShape(record, dateIn(needed(record, "Duration")), version_);
    if (shape.isStraightened)
        builder_.reportLoss(place +
                            ": a segment of noise, or of an unknown shape, is made straight");
    if (under(record, "Tween").flag())
        builder_.reportLoss(place + ": starts from its written value, not from the present one");
    return {.target = devices_.messageTo(address, {}, place), .points = std::move(shape.points)};
}

/// A note's times are shares of the length of its process.
NotesProcess Reader::readNotes(const Field& record) const {
    const auto length = static_cast<double>(dateIn(needed(record, "Duration")).count());
    const auto timeOf = [&](const Field& share) {
        return Millis{
            std::llround(std::clamp<double>(numberOr(share, 0) * length, 0, latestDate.count()))};
    };
    const int channel = std::max(under(record, "Channel").whole(0, 16), 1);
    NotesProcess process;
    for (const Field& note : under(record, "Notes").items()) {
        const auto parts = needed(note, "Note").tuple(4, "[start, duration, pitch, velocity]");
        process.notes.push_back({timeOf(parts[0]), timeOf(parts[1]),
                                 parts[2].whole(0, 127, "a note's pitch"),
                                 parts[3].whole(0, 127, "a note's velocity"), channel});
    }
    return process;
}

} // namespace fermata::ossia
