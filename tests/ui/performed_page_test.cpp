#include "model/file/score_file.h"
#include "ui/session/performed_page.h"

#include <QTest>

namespace fermata::test {
namespace {

/// A cue written at 100 ms, and then boxes that all start with it.
std::shared_ptr<const Score> boxesAfterACue(int boxes) {
    std::string objects = R"({"id": "cue", "kind": "event", "start": 100, "trigger": "go"})";
    std::string relations;
    for (int box = 0; box < boxes; ++box) {
        const std::string id = "\"b" + std::to_string(box) + '"';
        objects += R"(, {"kind": "texture", "start": 100, "duration": 50, "id": )" + id + '}';
        relations += (box > 0 ? ", " : "") + (R"(["cue", "meets", )" + id + ']');
    }
    return std::make_shared<const Score>(readScore(R"({"fermata": 1, "objects": [)" + objects +
                                                   R"(], "relations": [)" + relations + "]}")
                                             .value()
                                             .score);
}

TraceLine startAt(Millis position, std::string id) {
    return {.position = position, .word = Word::Start, .id = std::move(id)};
}

} // namespace

class PerformedPageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLargerPageSlidesInFewerStepsAndLandsOnTheCue_data() {
        QTest::addColumn<int>("boxes");
        QTest::addColumn<int>("steps");
        QTest::newRow("each frame") << 100 << 50;
        QTest::newRow("every third frame") << 2000 << 17;
        QTest::newRow("four times a second") << 10'000 << 4;
    }

    void aLargerPageSlidesInFewerStepsAndLandsOnTheCue() {
        QFETCH(int, boxes);
        QFETCH(int, steps);
        ui::PerformedPage performedPage{boxesAfterACue(boxes), {}};
        const auto startOfLast = [&] { return performedPage.score()->page.objects.back().start; };
        ui::Progress progress;
        progress.record(startAt({}, "score"));
        performedPage.readProgress(progress, {});

        int slid = 0;
        for (Millis now{1000}; now < Millis{2000}; now += Millis{20}) {
            if (!performedPage.advanceTo(now))
                continue;
            ++slid;
            QCOMPARE(startOfLast(), now);
        }
        QCOMPARE(slid, steps);

        progress.record(startAt(Millis{1985}, "cue"));
        performedPage.readProgress(progress, {});
        QVERIFY(performedPage.advanceTo(Millis{1990}));
        QCOMPARE(startOfLast(), Millis{1985});
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PerformedPageTest)
#include "performed_page_test.moc"
