#include "engine/exchange/import/midi/same_instant.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace smf {
namespace {

/// Names by date.
using NamesByDate = std::map<Millis, std::string>;

/// A whole file, in milliseconds.
struct TimedFile {
    std::vector<Part> parts;
    NamesByDate markers;
    /// The bars that would start a section.
    NamesByDate bars;
    Millis end{};
};

class TickConverter {
public:
    TickConverter(const File& file, const Split& split, const std::map<int, std::string>& outputs,
                  ScoreBuilder& builder)
        : file_(file), split_(split), builder_(builder), outputs_(outputs) {}

    Result<TimedFile> convert() && {
        const std::span tracks{file_.tracks};
        const std::size_t together = file_.isSequential ? 1 : tracks.size();
        for (std::size_t first = 0; first < tracks.size(); first += together)
            if (!append(tracks.subspan(first, together)))
                return failure("it lasts longer than the limit of 23 days");
        return std::move(timed_);
    }

private:
    /// Adds tracks that play together, after all that came before.
    bool append(std::span<const Track> tracks) {
        const TempoMap map{file_, tracks, elapsed_};
        const Tick end = std::ranges::max_element(tracks, {}, &Track::end)->end;
        elapsed_ = map.exactly(end);
        if (elapsed_ >= latestDate)
            return false;
        if (tracks.size() == file_.tracks.size())
            builder_.score.tempo = map.steadyTempo();

        const std::size_t firstPart = timed_.parts.size();
        for (const Track& track : tracks) {
            for (Part& part : partsOf(track, ++tracks_, map, outputs_, builder_)) {
                timed_.end = std::max(timed_.end, part.end);
                timed_.parts.push_back(std::move(part));
            }
            for (const auto& [tick, text] : track.markers) {
                std::string& name = timed_.markers[map.dateOf(tick)];
                if (name != text)
                    name.append(name.empty() ? "" : ", ").append(text);
            }
        }
        markWhatMustKeepItsTurn(std::span{timed_.parts}.subspan(firstPart));
        if (split_.at == Split::At::Bars)
            addBars(map, end);
        return true;
    }

    /// Stops once there are too many for any score.
    void addBars(const TempoMap& map, Tick end) {
        const auto every = static_cast<std::size_t>(split_.bars);
        const std::size_t most = mostObjects * every;
        for (const Tick tick : map.bars(end, most - bars_))
            if (bars_++ % every == 0)
                timed_.bars[map.dateOf(tick)] = "Bar " + std::to_string(bars_);
    }

    const File& file_;
    const Split& split_;
    ScoreBuilder& builder_;
    const std::map<int, std::string>& outputs_;
    TimedFile timed_;
    Tempo::Span elapsed_{};
    std::size_t tracks_ = 0;
    std::size_t bars_ = 0;
};

/// A silent track is kept only for the time that it adds to the piece.
void addWhole(const TimedFile& timed, bool isSequential, ScoreBuilder& builder) {
    Millis reached{};
    for (const Part& part : timed.parts)
        if (!part.isSilent() && !isSequential)
            reached = std::max(reached, part.end);

    std::optional<ObjectIndex> previous;
    for (const Part& part : timed.parts) {
        if (part.isSilent() && part.end <= std::max(reached, part.start))
            continue;
        reached = std::max(reached, part.end);
        const ObjectIndex texture =
            addTexture(part.isSilent() ? part : cut(part, std::array{Millis{0}}).at(0), rootIndex,
                       Ending::AsWritten, builder);
        if (isSequential && previous && builder[*previous].end() == part.start)
            builder.relate(*previous, RelationType::Meets, texture);
        previous = texture;
    }
    for (const auto& [date, name] : timed.markers)
        builder.add({.id = name.empty() ? "marker" : name, .kind = Kind::Event, .start = date},
                    {.name = name});
}

/// The starts of the sections. The first is at 0.
Result<NamesByDate> sectionsOf(const TimedFile& timed, const Split& split) {
    NamesByDate sections = split.at == Split::At::Bars ? timed.bars : timed.markers;
    Millis lastStrike{};
    for (const Part& part : timed.parts)
        if (!part.notes.empty())
            lastStrike = std::max(lastStrike, part.notes.back().note.offset);
    // Nobody should have to pedal through the bars in which the last chord dies away.
    const Millis end = split.at == Split::At::Bars ? lastStrike + Millis{1} : timed.end;
    sections.erase(sections.lower_bound(end), sections.end());
    sections.try_emplace(Millis{0}, "Opening");

    if (sections.size() == 1 && split.at == Split::At::Markers)
        return failure("it has no markers between its start and its end: split it at bars instead");
    if (timed.end == Millis{0})
        return failure("it holds nothing to split");
    return sections;
}

/// Each section lasts until the next one's cue, however early or late that comes.
void addSections(const TimedFile& timed, const NamesByDate& sectionStarts, const Trigger& trigger,
                 ScoreBuilder& builder) {
    std::vector<Millis> starts;
    std::vector<ObjectIndex> sections;
    for (auto next = sectionStarts.begin(); next != sectionStarts.end();) {
        const auto& [date, name] = *next++;
        const Millis end = next == sectionStarts.end() ? timed.end : next->first;
        ObjectIndex cue = rootIndex;
        if (!sections.empty()) {
            cue = builder.add({.id = "cue" + std::to_string(sections.size()),
                               .kind = Kind::Event,
                               .start = date,
                               .layout = {.lane = 0}},
                              {.name = name, .trigger = trigger});
            builder.relate(sections.back(), RelationType::Meets, cue);
        }
        starts.push_back(date);
        sections.push_back(builder.add({.id = name.empty() ? "section" : name,
                                        .start = date,
                                        .duration = end - date,
                                        .range = anyLength,
                                        .layout = {.lane = 1}},
                                       {.name = name}));
        if (cue == rootIndex)
            builder.relate(sections.back(), RelationType::Starts, rootIndex);
        else
            builder.relate(cue, RelationType::Meets, sections.back());
    }

    int lane = 0;
    for (const Part& part : timed.parts) {
        for (auto& [position, piece] : cut(part, starts)) {
            const ObjectIndex section = sections[position];
            piece.start = builder[section].start;
            piece.end = builder[section].end();
            const ObjectIndex texture = addTexture(piece, section, Ending::OnCue, builder);
            builder[texture].layout.lane = lane;
            builder.relate(texture, RelationType::Starts, section);
        }
        lane += part.isSilent() ? 0 : 1;
    }
}

/// Each is a preview synthesizer of its own, until the user chooses a device.
void addOutputs(const std::map<int, std::string>& ofPorts, ScoreBuilder& builder) {
    std::vector<std::string> names;
    for (const auto& [port, name] : ofPorts)
        if (!name.empty() && std::ranges::count(names, name) == 0)
            names.push_back(name);
    for (const std::string& name : names)
        builder.score.outputs.push_back({Protocol::Midi, "preview", name});
    if (!names.empty())
        builder.reportLoss(
            "its MIDI ports are the outputs " + listInWords(names) +
            ", which play on the preview synthesizer until you choose their devices");
}

Result<Imported> scoreOf(const File& file, const Split& split) {
    if (split.at == Split::At::Bars && file.ticksPerQuarter == 0)
        return failure("it is in SMPTE time, which has no bars: split it at markers instead");
    ScoreBuilder builder;
    for (const std::string& warning : file.warnings)
        builder.reportLoss(warning);
    const std::map<int, std::string> outputs = outputsOfPorts(file);
    addOutputs(outputs, builder);
    const auto timed = TickConverter{file, split, outputs, builder}.convert();
    if (!timed)
        return tl::make_unexpected(timed.error());
    // The first track's name is the piece's, unless it is one part among others.
    if (const auto& parts = timed->parts;
        parts.size() == 1 || (!parts.empty() && parts.front().notes.empty()))
        builder.score.title = parts.front().name;

    if (split.at == Split::At::Nowhere)
        addWhole(*timed, file.isSequential, builder);
    else if (const auto sections = sectionsOf(*timed, split))
        addSections(*timed, *sections, split.trigger, builder);
    else
        return tl::make_unexpected(sections.error());
    return std::move(builder).finish();
}

} // namespace
} // namespace smf

Result<Imported> importMidi(std::string_view bytes, const Split& split) {
    return smf::read(bytes).and_then(
        [&](const smf::File& file) { return smf::scoreOf(file, split); });
}

} // namespace fermata
