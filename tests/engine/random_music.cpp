#include "tests/engine/random_music.h"

#include <array>

namespace fermata::test {
namespace {

/// `C` stands for a channel, and `V` for a value.
constexpr std::array<std::string_view, 30> settingPhrases{
    "cc C 7 V",
    "cc C 1 V",
    "cc C 11 V",
    "cc C 20 V",
    "cc C 64 V",
    "cc C 66 V",
    "cc C 67 V",
    "bend C V",
    "pressure C V",
    "program C V",
    "cc C 0 V",
    "cc C 32 V;program C V",
    "cc C 101 0;cc C 100 0;cc C 6 V",
    "cc C 100 1;cc C 101 0;cc C 6 V;cc C 38 V",
    "cc C 99 1;cc C 98 32;cc C 6 V",
    "cc C 99 1;cc C 98 33;cc C 6 V",
    "cc C 101 127;cc C 100 127",
    "cc C 6 V",
    "cc C 121 0",
    "cc C 123 0",
    "sysex 7E 7F 09 01",
    "sysex 41 10 42 12 40 01 30 02 0D",
    "sysex 41 10 42 12 40 01 30 04 0B",
    "cc C 101 0;cc C 100 0;cc C 96 0",
    "cc C 66 0",
    "key_pressure C 1 V",
    "/x V",
    "/x V",
    "/y V",
    "/y V V"};

Message withValues(std::string_view phrase, int channel, SeededRandom& random) {
    std::string text;
    for (const char letter : phrase)
        text += letter == 'C'   ? std::to_string(channel)
                : letter == 'V' ? std::to_string(random.between(0, 127))
                                : std::string(1, letter);
    return parseMessage(text).value();
}

CurveProcess randomCurve(SeededRandom& random, Millis length) {
    CurveProcess curve{
        .target =
            parseCurveTarget(random.pick(std::array{"cc 1 7", "cc 1 1", "bend 2", "/x"})).value(),
        .rate = random.pick(std::array{1000, 300})};
    // Over a small range, it stays at one value for several steps.
    const int highest = random.oneIn(2) ? 3 : 127;
    for (Millis offset{random.between(0, 2)}; curve.points.size() < 3;
         offset += Millis{random.between(0, length.count())})
        curve.points.push_back({offset, static_cast<float>(random.between(0, highest))});
    return curve;
}

Message noteMessage(MessageType type, int key) {
    return {.type = type, .arguments = {1, key, type == MessageType::NoteOn ? 90 : 0}};
}

void addProcesses(SeededRandom& random, Object& texture, int& key) {
    Content& content = texture.content.edit();
    const Millis length = texture.loop.value_or(texture.duration);
    NotesProcess notes;
    for (int count = random.between(0, 3); count > 0; --count)
        notes.notes.push_back({Millis{random.between(0, length.count() + 1)},
                               Millis{random.between(1, length.count() + 2)}, ++key,
                               random.between(1, 127), random.between(1, 2)});
    content.processes.emplace_back(std::move(notes));
    if (random.oneIn(2))
        content.processes.emplace_back(randomCurve(random, length));
    if (random.oneIn(3)) {
        content.onStart.push_back(noteMessage(MessageType::NoteOn, ++key));
        content.onEnd.push_back(noteMessage(MessageType::NoteOff, key));
    }
}

} // namespace

std::vector<Message> randomSettings(SeededRandom& random) {
    const int channel = random.oneIn(4) ? 2 : 1;
    std::vector<Message> messages;
    for (std::string_view rest = random.pick(settingPhrases); !rest.empty();) {
        const std::size_t end = std::min(rest.find(';'), rest.size());
        messages.push_back(withValues(rest.substr(0, end), channel, random));
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    return messages;
}

void addRandomMusic(SeededRandom& random, Score& score) {
    int key = 1;
    for (Object& object : score.page.objects) {
        if (object.kind != Kind::Texture && object.kind != Kind::Event)
            continue;
        Content& content = object.content.edit();
        for (int count = random.between(0, 4); count > 0; --count) {
            const bool isAtEnd = object.kind == Kind::Texture && random.oneIn(3);
            for (Message& message : randomSettings(random))
                (isAtEnd ? content.onEnd : content.onStart).push_back(std::move(message));
        }
        if (object.kind == Kind::Texture)
            addProcesses(random, object, key);
    }
}

void addRandomTie(SeededRandom& random, Score& score) {
    constexpr int key = 127;
    std::vector<Object*> senders;
    for (Object& object : score.page.objects)
        if (object.kind == Kind::Texture || object.kind == Kind::Event)
            senders.push_back(&object);
    if (senders.size() > 1 && random.oneIn(2)) {
        senders.front()->content.edit().onStart.push_back(noteMessage(MessageType::NoteOn, key));
        senders.back()->content.edit().onStart.push_back(noteMessage(MessageType::NoteOff, key));
    }
}

Millis randomEdgeDate(SeededRandom& random, const Page& page) {
    const Object object = random.pick(page.objects);
    Millis date = random.oneIn(2) ? object.start : object.end();
    if (object.loop && random.oneIn(2))
        date = object.start + *object.loop * random.between(1, 3);
    if (random.oneIn(5) || date >= page.root().end())
        date = Millis{random.between(0, std::max(page.root().end().count() - 1, Millis::rep{0}))};
    return date;
}

} // namespace fermata::test
