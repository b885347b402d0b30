#include "model/text/time_text.h"
#include "tests/model/wording.h"

#include <QTest>

#include <random>

using namespace fermata;
using namespace fermata::test;
using namespace std::chrono_literals;

class TimeTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void writesDecimalsOnlyWhereNeeded() {
        QCOMPARE(shown(formatMilliseconds(4s)), "4000");
        QCOMPARE(shown(formatMilliseconds(12'500us)), "12.5");
        QCOMPARE(shown(formatMilliseconds(1us)), "0.001");
        QCOMPARE(shown(formatMilliseconds(60 * 24h)), "5184000000");
    }

    void writesAClock() {
        QCOMPARE(shown(formatClock(7s)), "0:07.0");
        QCOMPARE(shown(formatClock(65'250ms)), "1:05.25");
        QCOMPARE(shown(formatClock(25h)), "25:00:00.0");
    }

    void randomTimesReadBackExactly() {
        std::mt19937_64 random{1};
        for (int i = 0; i < 20'000; ++i) {
            const Time time{random() % 1'000'000'000'000'000 >> random() % 50};
            QCOMPARE(parseMilliseconds(formatMilliseconds(time)).value().count(), time.count());
            const Millis date = Millis{time.count()} % latestDate;
            QCOMPARE(parseClock(formatClock(date)).value().count(), date.count());
        }
    }

    void understandsWhatPeopleType() {
        const std::vector<std::pair<const char*, int>> rows{
            {"5", 5000},        {"5.25", 5250},  {"5,25", 5250},           {"1:05", 65'000},
            {"250ms", 250},     {" 2 S ", 2000}, {"1:02:03,5", 3'723'500}, {"90:00", 5'400'000},
            {"1.5 min", 90'000}};
        for (const auto& [typed, milliseconds] : rows)
            QCOMPARE(parseClock(typed).value().count(), milliseconds);
    }

    void refusesWhatIsNoTime() {
        for (const char* typed : {"", "soon", "-1", "1:75", "1.5:00", "1:2:3:4", "1,000.5", "ms"})
            QVERIFY2(complaintOf(parseClock(typed)).contains("is not a time"), typed);
        QVERIFY(complaintOf(parseClock("600:00:00")).contains("limit"));
        for (const char* written : {"", "-1", "12,5", "nan", "1e300", "5s"})
            QVERIFY2(!parseMilliseconds(written), written);
    }
};

QTEST_GUILESS_MAIN(TimeTextTest)
#include "time_text_test.moc"
