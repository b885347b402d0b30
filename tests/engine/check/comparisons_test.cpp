#include "engine/check/check.h"
#include "engine/check/search/alphabet.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

/// The positions of the cues that an input fires.
using Effect = std::set<std::size_t>;

Effect effectOf(const Input& input, const Page& page) {
    Effect effect;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index)
        if (input.fires(*page[index].content->trigger))
            effect.insert(index);
    return effect;
}

/// Four cues on `head`, which name or compare some of `numbers`.
Score randomCues(SeededRandom& random, const std::string& head,
                 const std::vector<std::string>& numbers) {
    const auto comparison = [&] {
        return random.pick(std::array{" = ", " != ", " < ", " <= ", " > ", " >= "}) +
               random.pick(numbers);
    };
    Score score;
    while (score.page.objects.size() < 5) {
        const std::array tails{
            std::string{}, std::string{" *"}, " " + random.pick(numbers),
            comparison(),  comparison(),      comparison() + " and" + comparison()};
        if (const auto trigger = parseTrigger(head + random.pick(tails)))
            score.page.objects.push_back({.id = score.page.freshId("cue"),
                                          .kind = Kind::Event,
                                          .content = Content{.trigger = *trigger}});
    }
    return score;
}

/// Four cues, each on `head` and then up to three of `parts`.
Score randomPatterns(SeededRandom& random, const std::vector<std::string>& heads,
                     const std::vector<std::string>& parts) {
    Score score;
    while (score.page.objects.size() < 5) {
        std::string text = random.pick(heads);
        for (int left = random.between(1, 3); left > 0; --left)
            text += random.pick(parts);
        score.page.objects.push_back({.id = score.page.freshId("cue"),
                                      .kind = Kind::Event,
                                      .content = Content{.trigger = parseTrigger(text).value()}});
    }
    return score;
}

/// `head` and then every mix of one to four of `parts`.
std::vector<Message> everyInput(const std::string& head, const std::vector<std::string>& parts) {
    std::vector<std::string> texts{head};
    std::vector<Message> inputs;
    for (int length = 1; length <= 4; ++length)
        for (const std::string& start : std::exchange(texts, {}))
            for (const std::string& part : parts)
                inputs.push_back(parseInput(texts.emplace_back(start + part)).value());
    return inputs;
}

/// An input whose effect no letter has, or else nothing.
QString missingLetter(const Score& score, const std::vector<Message>& inputs) {
    std::set<Effect> spelled{{}};
    for (const Letter& letter : alphabetOf(score).letters)
        spelled.insert(effectOf(letter.input(), score.page));
    for (const Message& message : inputs) {
        const bool isHigh = message.isMidi() && numberIn(message.arguments.back()) >= 64;
        for (const Input& input : {Input{message}, Input{message, isHigh, !isHigh}})
            if (!spelled.contains(effectOf(input, score.page)))
                return shown(formatMessage(message));
    }
    return {};
}

} // namespace

class ComparisonsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyOscValueHasALetter() {
        std::vector<Message> inputs{{.address = "/x"}};
        for (const char* word : {"false", "x", "word"})
            inputs.push_back({.address = "/x", .arguments = {word}});
        for (int sixteenths = -40; sixteenths <= 56; ++sixteenths)
            inputs.push_back({.address = "/x", .arguments = {static_cast<float>(sixteenths) / 16}});
        for (unsigned seed = 0; seed < 300; ++seed) {
            SeededRandom random{seed};
            const Score score =
                randomCues(random, "/x", {"-1", "0", "0.25", "0.5", "1", "1.5", "2"});
            const QString missing = missingLetter(score, inputs);
            QVERIFY2(missing.isEmpty(), qPrintable(QString::number(seed) + ": " + missing));
        }
    }

    void everyControllerValueHasALetter() {
        std::vector<Message> inputs;
        inputs.reserve(128);
        for (int value = 0; value < 128; ++value)
            inputs.push_back({MessageType::Controller, {}, {1, 7, value}});
        for (unsigned seed = 0; seed < 300; ++seed) {
            SeededRandom random{seed};
            const Score score =
                randomCues(random, "cc 1 7", {"0", "1", "2", "3", "40.5", "70", "126", "127"});
            const QString missing = missingLetter(score, inputs);
            QVERIFY2(missing.isEmpty(), qPrintable(QString::number(seed) + ": " + missing));
        }
    }

    void everySysexAndEveryAddressHasALetter() {
        const std::vector<Message> sysexes = everyInput("sysex", {" 01", " 02", " 55"});
        const std::vector<Message> addresses = everyInput("", {"/a", "/any", "/*", "/z"});
        for (unsigned seed = 0; seed < 100; ++seed) {
            SeededRandom random{seed};
            const QString missing =
                missingLetter(randomPatterns(random, {"sysex"}, {" 01", " 02", " *"}), sysexes) +
                missingLetter(randomPatterns(random, {"osc ", "osc ", ""}, {"/a", "/any", "/*"}),
                              addresses);
            QVERIFY2(missing.isEmpty(), qPrintable(QString::number(seed) + ": " + missing));
        }
    }

    void checkCanPressEveryKindOfTrigger() {
        const QString members =
            "'objects': [{'id': 'a', 'kind': 'event', 'start': 5, 'trigger': '%1'}, "
            "{'id': 'b', 'kind': 'event', 'start': 900, 'trigger': '%1'}], "
            "'relations': [['a', 'before', 'b']], 'properties': ['always not started(b)']";
        for (const char* trigger :
             {"cc * 64 latching", "key_pressure * 60", "osc /pad/*", "sysex 7F *"}) {
            const std::vector<Finding> findings =
                check(scoreOf(members.arg(trigger).toStdString()));
            QVERIFY2(findings.size() == 1 && findings[0].code == Finding::Code::Refuted, trigger);
        }
    }

    /// Only a value that is low, and no warning, breaks the claim.
    void checkFindsTheNarrowValueThatBreaksAClaim() {
        const auto isRefuted = [](const std::string& warning) {
            const Score score = scoreOf(R"('objects': [
                {'id': 'wait', 'kind': 'interval', 'start': 0, 'duration': 5, 'range': [0, 9]},
                {'id': 'cue', 'kind': 'event', 'start': 5, 'trigger': '/x > 0.3'}],
                'relations': [['wait', 'starts', 'score'], ['wait', 'meets', 'cue']],
                'properties': ['always heard(low) implies heard(warning)'],
                'signals': {'low': '/x > 0.3 and < 0.4', 'warning': ')" +
                                        warning + "'}");
            return std::ranges::count(check(score), Finding::Code::Refuted, &Finding::code) > 0;
        };
        QVERIFY(isRefuted("/x >= 0.31"));
        QVERIFY(!isRefuted("/x >= 0.3"));
    }

    void aCueWaitsForItsValueAndIsLit() {
        const Score score = scoreOf(R"('objects': [
            {'id': 'loud', 'kind': 'event', 'start': 10, 'trigger': '/level > 100.5'},
            {'id': 'soft', 'kind': 'event', 'start': 20, 'trigger': 'cc * 11 < 5'}])");
        QCOMPARE(rehearse(score, "1 /level 100.5\n2 cc 1 11 5\n3 /level 101\n90 cc 2 11 4")
                     .about("trigger|ignored"),
                 "3 trigger loud; 90 trigger soft");

        Performance performance = Performance::prepare(score).value();
        Transcript transcript;
        performance.advanceTo({}, transcript);
        const std::vector<CueStatus> cues = performance.status().cues;
        QVERIFY(cues.size() == 2 && cues[0].lit && cues[1].lit);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ComparisonsTest)
#include "comparisons_test.moc"
