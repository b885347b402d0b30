#include "engine/exchange/import/midi/part.h"
#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <array>

namespace fermata::smf {
namespace {

/// A controller with fewer values than this is easier to read as events.
constexpr int fewestInACurve = 4;

constexpr std::array trackColours{"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                  "#56b4e9", "#d55e00", "#f0e442"};

/// The message less its value, if a curve could send it. Curves keep no order among themselves.
std::optional<Message> curveTargetOf(Message message) {
    if (message.isNote() || dependsOnOrder(message))
        return std::nullopt;
    message.arguments.pop_back();
    return message;
}

/// Shares a part's controls between stepped curves and events, so that each is sent once and
/// nothing overtakes what it depends on. At one instant, a texture's own start is sent
/// first, then its curves, and then the events inside it.
class ControlSorter {
public:
    ControlSorter(const Part& part, Ending ending) : part_(part), ending_(ending) {
        for (const DatedMessage& control : part.controls)
            if (auto target = curveTargetOf(control.message)) {
                Lane& lane = lanes_[formatMessage(*target)];
                lane.curve.target = std::move(*target);
                lane.last = &control;
                ++lane.count;
            }
        for (auto first = part.controls.begin(); first != part.controls.end();) {
            const auto last = std::ranges::upper_bound(first, part.controls.end(), first->date, {},
                                                       &DatedMessage::date);
            sortInstant({first, last});
            first = last;
        }
    }

    std::vector<Process> curves() const {
        std::vector<Process> curves;
        for (const auto& [text, lane] : lanes_)
            if (!lane.curve.points.empty())
                curves.emplace_back(lane.curve);
        return curves;
    }

    std::map<Millis, std::vector<Message>> events;

private:
    struct Lane {
        CurveProcess curve;
        int count = 0;
        const DatedMessage* last = nullptr;
    };

    void sortInstant(std::span<const DatedMessage> controls) {
        const bool isOpening = controls.front().date == part_.start;
        while (!controls.empty() && addToCurve(isOpening ? controls.back() : controls.front()))
            controls = controls.subspan(isOpening ? 0 : 1, controls.size() - 1);
        for (const DatedMessage& control : controls)
            events[control.date].push_back(control.message);
    }

    bool addToCurve(const DatedMessage& control) {
        const auto target = curveTargetOf(control.message);
        if (!target)
            return false;
        Lane& lane = lanes_.at(formatMessage(*target));
        std::vector<Breakpoint>& points = lane.curve.points;
        const Millis offset = control.date - part_.start;
        const auto value = static_cast<float>(numberIn(control.message.arguments.back()).value());
        // A curve sends no value twice in a row, and one value an instant.
        const bool wouldBeSent =
            points.empty() || (points.back().value != value && points.back().offset < offset);
        // An early cue cuts curves short but hurries events, and the last value must not be lost.
        const bool mustBeSent = ending_ == Ending::OnCue && &control == lane.last;
        if (lane.count < fewestInACurve || !wouldBeSent || mustBeSent || control.mustBeEvent)
            return false;
        if (!points.empty())
            points.push_back({offset, points.back().value});
        points.push_back({offset, value});
        return true;
    }

    const Part& part_;
    Ending ending_;
    std::map<std::string, Lane> lanes_;
};

} // namespace

ObjectIndex addTexture(const Part& part, ObjectIndex parent, Ending ending, ScoreBuilder& builder) {
    ControlSorter controls{part, ending};
    const std::string name = part.name.empty() ? "Track " + std::to_string(part.number) : part.name;
    Content content{.name = name};
    if (auto opening = controls.events.extract(part.start))
        content.onStart = std::move(opening.mapped());
    content.processes = controls.curves();
    if (!part.notes.empty()) {
        NotesProcess process{.output = part.output};
        for (const PartNote& one : part.notes)
            process.notes.emplace_back(one.note).offset -= part.start;
        content.processes.emplace_back(std::move(process));
    }

    const ObjectIndex texture = builder.add(
        {.id = name,
         .parent = parent,
         .start = part.start,
         .duration = part.end - part.start,
         .range = ending == Ending::OnCue ? std::optional{anyLength} : std::nullopt,
         .layout = {.colour = trackColours.at((part.number - 1) % trackColours.size())}},
        std::move(content));
    for (auto& [date, messages] : controls.events) {
        std::string label = messages.size() == 1 ? formatMessage(messages.front())
                                                 : std::to_string(messages.size()) + " messages";
        builder.add({.id = "control",
                     .kind = Kind::Event,
                     .parent = texture,
                     .start = date,
                     .layout = {.lane = 0}},
                    {.name = std::move(label), .onStart = std::move(messages)});
    }
    return texture;
}

} // namespace fermata::smf
