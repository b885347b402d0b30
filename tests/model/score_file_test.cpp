#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QTest>

#include <random>

using namespace fermata;
using namespace fermata::test;
using namespace std::chrono_literals;

namespace {

std::string everyKey() {
    return readFile(sourcePath("tests/model/data/every_key.fermata").toStdString()).value();
}

Score scoreOf(const std::string& members) {
    return readScore(R"({"fermata": 1, )" + members + "}").value().score;
}

/// Boxes nested at random, each inside its parent's dates, with awkward names.
Score randomScore(unsigned seed) {
    std::mt19937 random{seed};
    const auto upTo = [&](Millis most) {
        return Millis{std::uniform_int_distribution<Millis::rep>{0, most.count()}(random)};
    };
    const std::vector<std::string> names{"", "a\"b\\", "line\nbreak\x01", "夜 🎹"};
    Score score;
    score.page.hasWrittenEnd = true;
    score.page[rootIndex].duration = latestDate;
    for (ObjectIndex index = 1; index < 30; ++index) {
        Object box{.id = "é" + std::to_string(index), .parent = random() % index};
        const Object& parent = score.page[box.parent];
        box.duration = 1ms + upTo(parent.duration - 1ms);
        box.start = parent.start + upTo(parent.duration - box.duration);
        if (random() % 2 == 0)
            box.range = Range{upTo(box.duration),
                              random() % 2 ? std::optional{box.duration} : std::nullopt};
        const std::string& name = names[random() % names.size()];
        const float level = std::uniform_real_distribution<float>{-1e9F, 1e9F}(random);
        box.content = Content{.name = name,
                              .onStart = {{.address = "/a", .arguments = {name, level}}},
                              .parameters = {{"level", 1 / level}}};
        score.page.relations.push_back({box.parent, RelationType::Contains, index});
        score.page.objects.push_back(box);
    }
    return score;
}

} // namespace

class ScoreFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void warnsOfAddressesThatAreTakenLiterally() {
        const auto warningsOn = [](const QString& keyword) {
            const QString text =
                QString{"{'fermata': 1, 'signals': {'s': '%1/s/*'}, "
                        "'remote': {'trigger': '%1/r/*', 'do': 'back'}, 'objects': ["
                        "{'id': 'q', 'kind': 'event', 'trigger': '%1/q/*', 'params': {'k': 1}, "
                        "'on_start': ['%1/v/$k 1', '%1/v/$k 2', '/all/* 0', '/cost/$5']}]}"}
                    .arg(keyword)
                    .replace('\'', '"');
            return readScore(text.toStdString()).value().warnings;
        };
        const std::vector<std::string> warnings = warningsOn("");
        QCOMPARE(warnings.size(), 4U);
        QVERIFY(warnings[0].starts_with(R"(object "q": the address "/v/$k" is sent as it is)"));
        QVERIFY(warnings[1].starts_with("object \"q\": the address \"/q/*\" is heard only with"));
        QVERIFY(warningsOn("osc ").empty());
    }

    void onlyAnOutputThatHearsRepliesIsAnInput() {
        const auto read = [](const std::string& keys) {
            return readScore(R"({"fermata": 1, "outputs": {"name": "desk", )" + keys +
                             R"(}, "signals": {"s": "desk: /on"}, "objects": []})");
        };
        QVERIFY(read(R"("osc": 9000, "replies": true)"));
        QVERIFY(complaintOf(read(R"("osc": 9000)")).contains("there is no input"));
        QVERIFY(complaintOf(read(R"("midi": "x", "rate": 5)")).contains("at least 100 bytes"));
    }

    void readsEveryKeyOfAnObject() {
        const Page page = readScore(everyKey()).value().score.page;
        const Content& inner = *page[1].content;
        QCOMPARE(page[1].parent, 2U);
        QCOMPARE(inner.parameters, (Parameters{{"level", 1.0F}, {"pitch", 60}, {"wave", "saw"}}));
        QVERIFY(inner.recall == false && inner.onConflict == OnConflict::Modify);
        QCOMPARE(inner.choices.at("pitch"), (Choice{55, 72}));

        const Object& vamp = page[2];
        QVERIFY(vamp.range == (Range{1ms, 9s}) && vamp.loop == 2s && vamp.content->finishPass);
        QCOMPARE(vamp.layout, (Layout{2, "#aa00FF", true}));
        QCOMPARE(std::get<NotesProcess>(vamp.content->processes.at(0)).notes.at(0),
                 (Note{0ms, 500ms, 72, 100, 16}));
        QVERIFY(page[3].content->holdsEarly && page[3].content->skipsLate &&
                page[3].content->trigger->reversed);
        QCOMPARE(page[6].content->processes.size(), 2U);
        QCOMPARE(page[3].content->cueNotes, "After the breath.\nNo hurry.");
        const auto& curve = std::get<CurveProcess>(page[6].content->processes[1]);
        QCOMPARE(curve.points, (std::vector<Breakpoint>{{0ms, 0, -0.25F}, {100ms, 99.5F}}));
        QCOMPARE(shown(formatMessage(curve.messageFor(99.5F))), "piano: cc 1 7 100");
        QCOMPARE(curve.rate, 20);
    }

    void readsEveryKeyOfTheScore() {
        const Score score = readScore(everyKey()).value().score;
        QVERIFY(score.outputs[0].hearsReplies && score.outputs[1].rate == 1500);
        QVERIFY(score.guard == 20ms && score.keyGuard == 450ms && score.grace == 0ms);
        QVERIFY(score.page.hasWrittenEnd && score.page.root().duration == 30s);
        QVERIFY(score.inputs.at(1).protocol == Protocol::Midi && score.inputs.at(1).name == "foot");
        QCOMPARE(score.page.relations.size(), 2U);
        QCOMPARE(score.templates->relations, (std::vector{Relation{2, RelationType::Starts, 1}}));
        QCOMPARE(score.versions.at(0), (Version{"solo", {"cue"}}));
        QCOMPARE(score.reactions->at(0).edits.size(), 2U);
        QCOMPARE(score.tempo, (Tempo{92.5, 6, 8}));
        QCOMPARE(score.tempo->bar().count(), 3 * 60'000 / 92.5);
        QCOMPARE(score.announce, "max");
        QVERIFY(score.remote.at(1).command.followsFader());
        QCOMPARE(score.remote.at(3).command.date, 5s);
    }

    void savesByteForByte() {
        for (const char* name : {"tests/model/data/every_key.fermata", "scores/overlap.fermata",
                                 "scores/demo.fermata"}) {
            const std::string text = readFile(sourcePath(name).toStdString()).value();
            QCOMPARE(shown(writeScore(readScore(text).value().score)).split('\n'),
                     shown(text).split('\n'));
        }
    }

    void randomScoresReadBackExactly() {
        QVERIFY(readScore(writeScore({})).value().score == Score{});
        for (unsigned seed = 0; seed < 100; ++seed) {
            const Score score = randomScore(seed);
            const auto loaded = readScore(writeScore(score));
            QCOMPARE(complaintOf(loaded), "(accepted)");
            QVERIFY2(loaded->score == score, QByteArray::number(seed));
        }
    }

    void warnsOfUnknownKeysEverywhere() {
        QCOMPARE(readScore(everyKey()).value().warnings.size(), 5U);
        const auto loaded = readScore(R"({"fermata": 1, "objects": [
        {"id": "a", "kind": "event", "triger": "/a"}, {"id": "b", "kind": "event", "triger": "/a"}]})");
        QCOMPARE(loaded.value().warnings.size(), 1U);
        QCOMPARE(shown(loaded->warnings[0]),
                 R"(line 2: object "a": unknown key "triger" (did you mean "trigger"?))");
    }

    void writesTheDatesThatWereLeftOut() {
        const QString text = shown(writeScore(scoreOf(R"("objects": [
        {"id": "a", "kind": "texture", "range": [300, null]}, {"id": "b", "kind": "event"}],
        "relations": [["a", "meets", "b"]])")));
        QVERIFY(text.contains(R"("start": 0, "duration": 300)"));
        QVERIFY(text.contains(R"({"id": "b", "kind": "event", "start": 300})"));
    }

    void keepsTheOutermostBoxAsItWasWritten() {
        for (const char* root : {R"("duration": 50)", R"("range": [50, 90])",
                                 R"("duration": 50, "range": [0, null])"}) {
            const Score score = scoreOf(root + std::string{R"(, "objects": [])"});
            QCOMPARE(score.page.root().duration.count(), 50);
            QVERIFY2(readScore(writeScore(score)).value().score == score, root);
        }
    }

    void forgivesOtherSpellings() {
        QVERIFY(
            scoreOf(
                R"("inputs": {"osc": 9000}, "title": null, "relations": [["a", "STARTS", "score"]], "objects": [
                {"id": "a", "kind": "Texture", "start": 0.0, "duration": 2e3, "on_start": "CC 1 7 9"}])") ==
            scoreOf(
                R"("inputs": [{"osc": "9000"}], "relations": [["a", "starts", "score"]], "objects": [
                {"id": "a", "kind": "texture", "duration": 2000, "on_start": ["cc 1 7 9"]}])"));
    }
};

QTEST_GUILESS_MAIN(ScoreFileTest)
#include "score_file_test.moc"
