#include "engine/core/state/object_finder.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"

#include <QTest>

namespace fermata::test {

using namespace std::chrono_literals;

class EnduranceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLoopOfThirtyDaysEndsOnTheExactMillisecond_data() {
        QTest::addColumn<double>("speed");
        QTest::newRow("as written") << 1.0;
        QTest::newRow("at a speed that no binary fraction holds") << 0.7;
    }

    /// Its passes are a prime number of milliseconds, and each is compared with the exact time.
    void aLoopOfThirtyDaysEndsOnTheExactMillisecond() {
        QFETCH(double, speed);
        constexpr Millis pass{10'007};
        constexpr Time month = 30 * 24h;
        struct Counter : TraceSink {
            void record(TraceLine line) override {
                if (line.word == Word::Send) {
                    const Time position = 3ms + passes++ * Millis{10'007};
                    const Time exact = (position * 10 + Time{tenths - 1}) / tenths;
                    strays += line.time == exact ? 0 : 1;
                }
                last = std::move(line);
            }
            std::int64_t tenths = 10;
            std::int64_t passes = 0;
            std::int64_t strays = 0;
            TraceLine last;
        } counter;
        counter.tenths = std::llround(10 * speed);
        const Score score = scoreOf(R"('objects': [
            {'id': 'vamp', 'kind': 'texture', 'start': 0, 'duration': 10007, 'range': [1, null], 'loop': 10007},
            {'id': 'beat', 'kind': 'event', 'in': 'vamp', 'start': 3, 'on_start': '/beat'},
            {'id': 'end', 'kind': 'event', 'start': 10007, 'trigger': 'go'}],
            'relations': [['vamp', 'meets', 'end']])");
        auto performance = Performance::prepare(score, {.speed = speed}).value();
        simulate(performance, std::array{TakeLine{month, {.type = MessageType::Go}}}, counter);
        QCOMPARE(formatTraceLine(counter.last), "2592000000 end score");
        QCOMPARE(counter.passes, (month * counter.tenths / 10 - 3ms) / pass + 1);
        QCOMPARE(counter.strays, 0);
    }

    void numberedCuesShareAnAddressWithThoseThatTakeAnyNumber() {
        const Score score = scoreOf(R"('guard': 0, 'objects': [
            {'id': 'a', 'kind': 'event', 'start': 1, 'trigger': '/cue 1'},
            {'id': 'b', 'kind': 'event', 'start': 2, 'trigger': '/cue *'},
            {'id': 'c', 'kind': 'event', 'start': 3, 'trigger': '/cue 1.0'},
            {'id': 'd', 'kind': 'event', 'start': 4, 'trigger': '/cue two'}])");
        QCOMPARE(rehearse(score, "1 /cue 1.0\n2 /cue 1\n3 /cue two\n4 /cue 1").about("trigger"),
                 "1 trigger a; 2 trigger b; 3 trigger d; 4 trigger c");
    }

    void aFinderFindsWhatThePageDoesFromAnywhere() {
        ObjectFinder finder;
        for (const int boxes : {9, 1, 4, 8}) {
            const Page page = scoreOfShape(Shape::Chain, boxes).page;
            for (const char* id : {"b3", "b0", "b8", "none", "b7", "score", "b4", "b4", "b8"})
                QCOMPARE(finder.find(page, id), page.find(id));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::EnduranceTest)
#include "endurance_test.moc"
