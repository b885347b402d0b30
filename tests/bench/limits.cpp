// How soon input past each stated limit is refused, with 2 GB of address space to do it in.

#include "tests/bench/bench.h"
#include "tests/bench/child.h"

#include <QElapsedTimer>

#include <functional>

namespace fermata::bench {
namespace {

std::string times(std::size_t count, const std::function<std::string(std::size_t)>& piece) {
    std::string text;
    for (std::size_t number = 0; number < count; ++number)
        text += piece(number);
    return text;
}

std::string times(std::size_t count, const std::string& piece) {
    return times(count, [&](std::size_t) { return piece; });
}

std::string scoreWith(const std::string& objects, const std::string& more = {}) {
    return R"({"fermata": 1, )" + more + R"("objects": [)" + objects +
           R"({"id": "z", "kind": "event"}]})";
}

std::string eventNumber(std::size_t number) {
    return R"({"id": "e)" + std::to_string(number) + R"(", "kind": "event", "start": 5},)";
}

std::string nestedBox(std::size_t number) {
    return R"({"id": "b)" + std::to_string(number + 1) +
           R"(", "kind": "texture", "duration": 5, "in": ")" +
           (number == 0 ? "score" : "b" + std::to_string(number)) + "\"},";
}

std::string midiWith(const std::string& track) {
    std::string size;
    for (const int shift : {24, 16, 8, 0})
        size += static_cast<char>(track.size() >> shift);
    return std::string{"MThd\0\0\0\6\0\0\0\1\0\x60MTrk", 18} + size + track;
}

void refuse(const std::string& what, const QString& command, const QString& name,
            const std::string& bytes) {
    const QString path = scratchFile(name, bytes);
    QElapsedTimer timer;
    timer.start();
    Child child{"sh",
                {"-c", R"(ulimit -v 2097152; exec "$0" )" + command, fermataProgram(), path},
                Child::Output::Piped};
    child.process().waitForFinished();
    const QByteArray complaint = child.process().readAllStandardError();
    if (child.process().exitCode() != 1 ||
        !(complaint.contains("limit") || complaint.contains("too deep")))
        throw std::runtime_error{what +
                                 " is not refused by name: " + complaint.left(300).toStdString()};
    judge(what, static_cast<double>(timer.elapsed()), 1000, "ms");
}

} // namespace

void limits() {
    constexpr std::size_t tooLarge = (std::size_t{64} << 20) + 1;
    const auto score = [](const std::string& what, const std::string& text) {
        refuse(what, R"(simulate "$1")", "over.fermata", text);
    };
    score("A score of over 64 MB", std::string(tooLarge, ' '));
    score("200,001 objects", scoreWith(times(200'000, eventNumber)));
    score("1,300,000 objects", scoreWith(times(1'300'000, eventNumber)));
    score("Boxes 65 deep", scoreWith(times(65, nestedBox)));
    score("Boxes 199,999 deep", scoreWith(times(199'999, nestedBox)));
    score("A date past 23 days",
          scoreWith(R"({"id": "a", "kind": "event", "start": 2000000001},)"));
    score("Brackets 30,000,000 deep", times(30'000, std::string(1000, '[')));
    score("A list of 30,000,000", scoreWith({}, R"("x": [)" + times(30'000'000, "0,") + "0], "));
    score("30,000,000 values in short lists",
          scoreWith({}, R"("x": [)" + times(30'000, "[" + times(1000, "0,") + "0],") + "0], "));
    score("An expression 1,000,000 deep",
          scoreWith({}, R"("properties": "always )" + std::string(1'000'000, '(') + "\", "));
    refuse("A take of over 64 MB", R"(simulate demo --take "$1")", "over.take",
           std::string(tooLarge, '\n'));
    refuse("A program of 60 MB", R"(run "$1")", "over.agents", times(12'000'000, "skip "));
    refuse("A MIDI file of 20,000,000 events", R"(import "$1" -o "$1.fermata")", "over.mid",
           midiWith(std::string{"\0\x90\x3c\x40", 4} + times(20'000'000, "\1\x3c\x40")));
}

} // namespace fermata::bench
