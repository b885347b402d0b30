#include "tests/fuzz/targets.h"

#include "engine/exchange/import/import.h"
#include "engine/io/osc/osc_codec.h"
#include "engine/live/recording/resume.h"
#include "engine/processes/agents/standalone_program.h"
#include "model/file/score_file.h"
#include "model/messages/midi_codec.h"
#include "model/processes/solver/problem.h"
#include "model/text/time_text.h"

#include <algorithm>
#include <stdexcept>

namespace fermata::test {
namespace {

void promise(bool isKept, const std::string& what) {
    if (!isKept)
        throw std::logic_error{what};
}

/// Whatever `parse` accepts must come back the same from what `format` makes of it.
template <class Parse, class Format>
bool comesBack(std::string_view bytes, const Parse& parse, const Format& format) {
    const auto value = parse(bytes);
    if (!value)
        return false;
    const std::string text = format(*value);
    const auto again = parse(text);
    promise(again.has_value(),
            text + "\nis not read again: " + (again ? "" : again.error().message));
    promise(format(*again) == text, text + "\nis read again as\n" + format(*again));
    return true;
}

/// Its first instants, which is as much as there is time for.
void playBriefly(const Score& score) {
    struct : TraceSink {
        void record(TraceLine line) override { formatTraceLine(line); }
    } trace;
    auto performance = Performance::prepare(score).value();
    for (int instant = 0; instant < 20 && performance.nextTime(); ++instant) {
        const Time time = *performance.nextTime();
        performance.advanceTo(time, trace);
        if (instant % 4 == 3)
            performance.input(time + Time{1}, {.type = MessageType::Go}, trace);
    }
}

bool fuzzScore(std::string_view bytes) {
    const auto read = [](std::string_view text) {
        return readScore(text).map([](LoadedScore loaded) { return std::move(loaded.score); });
    };
    if (!comesBack(bytes, read, writeScore))
        return false;
    playBriefly(read(bytes).value());
    return true;
}

bool fuzzMessage(std::string_view bytes) {
    const std::array accepted{
        comesBack(bytes, parseMessage, formatMessage), comesBack(bytes, parseInput, formatMessage),
        comesBack(bytes, parseTrigger, formatTrigger), comesBack(bytes, parseEdit, formatEdit),
        comesBack(bytes, parseClock, formatClock),     parseRemoteCommand(bytes).has_value()};
    return std::ranges::count(accepted, true) > 0;
}

bool fuzzExpression(std::string_view bytes) {
    bool isAccepted = parseProblem(bytes).has_value();
    for (const Dialect dialect : {Dialect::Rule, Dialect::Condition, Dialect::Property})
        isAccepted = Expression::parse(bytes, dialect).has_value() || isAccepted;
    return isAccepted;
}

bool fuzzAgents(std::string_view bytes) {
    const auto script = agents::parseProgram(bytes);
    if (!script)
        return false;
    const auto hurried = std::const_pointer_cast<agents::Program>(script->compiled);
    hurried->limits = {.steps = 3000, .time = Millis{5}, .megabytes = 8};
    agents::StandaloneProgram standalone{hurried, 1};
    for (int unit = 0; unit < 4 && !standalone.step(Millis{100 * unit}).halt; ++unit)
        standalone.hear(parseInput("note_on 1 60 90").value(), Millis{100 * unit});
    return true;
}

bool fuzzTake(std::string_view bytes) {
    if (const auto cut = readInterrupted(bytes))
        promise(readTake(cut->text)
                        .map([](const Take& take) { return take.lines; })
                        .value_or(std::vector<TakeLine>{{}}) == cut->take.lines,
                "the text to record on is another take");
    return comesBack(bytes, readTake, [](const Take& take) {
        std::string text = formatTakeHeader(take.options);
        for (const TakeLine& line : take.lines)
            text += formatTakeLine(line) + '\n';
        return text;
    });
}

bool fuzzPacket(std::string_view bytes) {
    const std::vector<unsigned char> midi{bytes.begin(), bytes.end()};
    std::vector<Message> messages = decodeOsc(bytes).value_or(std::vector<Message>{});
    if (auto message = decodeMidi(midi))
        messages.push_back(std::move(*message));
    // Whatever comes in must be fit for a take.
    for (const Message& message : messages)
        promise(parseInput(formatMessage(message)).value_or(Message{}) == message,
                formatMessage(message) + " is not read again");
    return !messages.empty();
}

bool isPlayable(const Result<Imported>& imported) {
    if (imported)
        playBriefly(imported->score);
    else
        promise(!imported.error().message.starts_with("it does not make a valid score"),
                imported.error().message);
    return imported.has_value();
}

bool fuzzMidi(std::string_view bytes) {
    isPlayable(importMidi(bytes, {.at = Split::At::Markers}));
    isPlayable(importMidi(bytes, {.at = Split::At::Bars, .bars = 1000}));
    return isPlayable(importMidi(bytes));
}

bool fuzzOssia(std::string_view bytes) {
    return isPlayable(importOssia(bytes));
}

} // namespace

std::span<const FuzzTarget> fuzzTargets() {
    static constexpr std::array targets{FuzzTarget{"score", fuzzScore},
                                        FuzzTarget{"message", fuzzMessage},
                                        FuzzTarget{"expression", fuzzExpression},
                                        FuzzTarget{"agents", fuzzAgents},
                                        FuzzTarget{"take", fuzzTake},
                                        FuzzTarget{"packet", fuzzPacket},
                                        FuzzTarget{"midi", fuzzMidi},
                                        FuzzTarget{"ossia", fuzzOssia}};
    return targets;
}

} // namespace fermata::test
