#include "engine/exchange/export/rendered_performance.h"

#include "engine/core/inputs/control.h"
#include "engine/simulate.h"
#include "model/first_midi_output.h"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

namespace fermata {
namespace {

constexpr std::size_t mostKept = 10'000'000;
constexpr std::size_t linesBetweenProgressCalls = 1024;

/// Thrown to cancel a simulation, which has no other way to stop early.
struct Abandoned : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class PerformanceCollector final : public TraceSink {
public:
    PerformanceCollector(const Score& score, const ProgressCallback& progress)
        : progress_(progress), written_(std::max(score.page.root().duration, Millis{1})) {
        rememberObjects(score);
    }

    void record(TraceLine line) override {
        if (++lines_ % linesBetweenProgressCalls == 0 &&
            !progress_(std::min(std::chrono::duration<double>{line.position} / written_, 1.0)))
            throw Abandoned{cancelled().value().message};
        if (rendered_.midi.size() + starts_.size() + rendered_.deviations.size() > mostKept)
            throw Abandoned{"the performance is too long to export whole: stop it with --until"};
        rendered_.length = line.time;
        note(std::move(line));
    }

    Time now() const { return rendered_.length; }

    RenderedPerformance finish(const Score& last) && {
        rememberObjects(last);
        numberInstruments(last);
        for (std::size_t voice = 0; voice < firstSenders_.size(); ++voice)
            rendered_.voices[voice].name = nameOf(firstSenders_[voice]);
        for (RenderedPerformance::Firing& firing : starts_)
            if (const auto object = objects_.find(firing.id);
                object != objects_.end() && object->second.isInteractive()) {
                firing.name = object->second.label();
                rendered_.firings.push_back(std::move(firing));
            }
        rendered_.score = last;
        rendered_.performed = {.title = last.title, .page = performedPage(last.page)};
        return std::move(rendered_);
    }

private:
    void numberInstruments(const Score& score) {
        const std::string first = firstMidiOutputOf(score);
        std::map<std::string, std::size_t> numbers;
        for (RenderedPerformance::Voice& voice : rendered_.voices)
            voice.instrument =
                numbers.try_emplace(voice.output.empty() ? first : voice.output, numbers.size())
                    .first->second;
        rendered_.instruments = numbers.size();
    }

    using Cause = RenderedPerformance::Firing::Cause;

    void rememberObjects(const Score& score) {
        for (const Object& object : score.page.objects)
            objects_[object.id] = object;
    }

    std::string nameOf(const std::string& id) const {
        const auto object = objects_.find(id);
        return object == objects_.end() ? id : object->second.label();
    }

    void note(TraceLine line) {
        switch (line.word) {
        case Word::Start: noteStart(line); break;
        case Word::End: spans_[line.id].second = line.time; break;
        case Word::Send: noteSent(line); break;
        case Word::Trigger: causes_[line.id] = Cause::Trigger; break;
        case Word::Waiting: rendered_.unanswered = rendered_.unanswered.value_or(line.id); break;
        case Word::Timeout: causes_[line.id] = Cause::Timeout; [[fallthrough]];
        case Word::Muted:
        case Word::Modified: rendered_.deviations.push_back(std::move(line)); break;
        default: break;
        }
    }

    /// An object that a reaction has made may turn out to be a cue.
    void noteStart(const TraceLine& line) {
        spans_[line.id] = {line.time, line.time};
        const auto cause = causes_.extract(line.id);
        const auto object = objects_.find(line.id);
        if (cause || object == objects_.end() || object->second.isInteractive())
            starts_.push_back({line.time, line.id, {}, cause ? cause.mapped() : Cause::Automatic});
    }

    void noteSent(const TraceLine& line) {
        const Message& message = *line.message;
        auto bytes = message.isMidi() ? encodeMidi(message) : failure({});
        if (!bytes)
            return;
        const int channel = message.type == MessageType::Sysex ? 0 : (bytes->front() & 0x0F) + 1;
        const auto [voice, isNew] = voices_.try_emplace({message.port, channel}, voices_.size());
        if (isNew) {
            rendered_.voices.push_back({message.port, channel});
            firstSenders_.emplace_back();
        }
        if (message.type == MessageType::NoteOn && firstSenders_[voice->second].empty())
            firstSenders_[voice->second] = line.id;
        rendered_.midi.push_back({line.time, voice->second, std::move(*bytes)});
    }

    /// What is inside a loop keeps its place in the pass.
    Page performedPage(const Page& page) const {
        Page performed{.objects = {}, .hasWrittenEnd = true};
        std::unordered_map<ObjectIndex, ObjectIndex> kept;
        const Nesting nesting{page};
        for (const ObjectIndex index : nesting.subtree(rootIndex)) {
            Object object = page[index];
            const auto span = spans_.find(object.id);
            const bool isInLoop = page.loopAround(index) != rootIndex;
            if (index != rootIndex &&
                (!kept.contains(object.parent) || (!isInLoop && span == spans_.end())))
                continue;
            if (isInLoop) {
                object.start += performed[kept[object.parent]].start - page[object.parent].start;
            } else if (span != spans_.end()) {
                object.start = std::chrono::round<Millis>(span->second.first);
                object.duration = std::chrono::round<Millis>(span->second.second) - object.start;
            }
            kept[index] = performed.objects.size();
            object.parent = kept[object.parent];
            performed.objects.push_back(std::move(object));
        }
        performed[rootIndex].start = {};
        performed[rootIndex].duration = std::chrono::ceil<Millis>(now());
        for (const auto& [a, type, b] : page.relations)
            if (kept.contains(a) && kept.contains(b))
                performed.relations.push_back({kept[a], type, kept[b]});
        return performed;
    }

    const ProgressCallback& progress_;
    Millis written_;
    std::size_t lines_ = 0;
    RenderedPerformance rendered_;
    std::unordered_map<std::string, Object> objects_;
    /// The latest start and end of each object.
    std::unordered_map<std::string, std::pair<Time, Time>> spans_;
    std::unordered_map<std::string, Cause> causes_;
    std::vector<RenderedPerformance::Firing> starts_;
    std::map<std::pair<std::string, int>, std::size_t> voices_;
    /// For each voice, the id of the first object to play a note on it.
    std::vector<std::string> firstSenders_;
};

} // namespace

Result<RenderedPerformance> render(const Score& score, const Take& take, std::optional<Time> until,
                                   const ProgressCallback& progress) {
    auto performance = Performance::prepare(score, take.options);
    if (!performance)
        return tl::make_unexpected(performance.error());
    PerformanceCollector collector{score, progress};
    try {
        simulate(*performance, take.lines, collector, until);
        if (!performance->finished()) {
            const Time lastInput = take.lines.empty() ? Time{} : take.lines.back().time;
            const Time end = until.value_or(std::max(collector.now(), lastInput)) + Time{1};
            performance->input(end, control::stop(), collector);
            performance->advanceTo(end, collector);
        }
    } catch (const Abandoned& abandoned) {
        return failure(abandoned.what());
    }
    return std::move(collector).finish(*performance->status().score);
}

} // namespace fermata
