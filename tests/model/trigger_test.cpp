#include "model/messages/trigger.h"
#include "tests/model/wording.h"

#include <QTest>

using namespace fermata;
using namespace fermata::test;

class TriggerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void fires_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QStringList>("fitting");
        QTest::addColumn<QStringList>("unfitting");
        const auto row = [](const char* pattern, const QStringList& fitting,
                            const QStringList& unfitting) {
            QTest::newRow(pattern) << pattern << fitting << unfitting;
        };
        row("/pedal", {"/pedal", "/pedal 1.0", "/pedal down 0", "max: /pedal"},
            {"/pedal 0", "/pedal 0.0", "/pedal False", "/pedal/2", "/*", "go"});
        row("/cue 3", {"/cue 3", "/cue 3.0"}, {"/cue", "/cue 4", "/cue \"3\"", "/cue 3 0"});
        row("/cue 0", {"/cue 0"}, {"/cue 1"});
        row("/cue * up", {"/cue 0 up", "/cue x up"}, {"/cue 0 down"});
        row("note_on * 60", {"note_on 1 60 1", "note_on 9 60 127"},
            {"note_on 1 60 0", "note_off 1 60 64", "note_on 1 61 9"});
        row("note_on 1 * *", {"note_on 1 5 1"}, {"note_on 1 5 0", "note_on 2 5 1"});
        row("note_on 1 60 90", {"note_on 1 60 90"}, {"note_on 1 60 91"});
        row("note_off * 60", {"note_off 1 60 64", "note_on 1 60 0"}, {"note_on 1 60 1"});
        row("program * 5", {"program 3 5"}, {"program 3 6", "pressure 3 5"});
        row("cc * 64", {"cc 1 64 0", "cc 2 64 127"}, {"cc 1 65 127"});
        row("cc * 64 up", {"cc 1 64 0"}, {"cc 1 65 0"});
        row("cc * 64 0", {"cc 1 64 0"}, {"cc 1 64 1"});
        row("sysex 7E *", {"sysex 7E 01 02"}, {"sysex 7E", "sysex 7F 01"});
        row("foot: cc * 64", {"foot: cc 1 64 127"}, {"cc 1 64 127", "keys: cc 1 64 127"});
        row("go", {"go"}, {"/go"});
    }

    void fires() {
        QFETCH(QString, pattern);
        QFETCH(QStringList, fitting);
        QFETCH(QStringList, unfitting);
        const Trigger trigger = parseTrigger(pattern.toStdString()).value();
        QCOMPARE(shown(formatTrigger(trigger)), pattern);
        for (const QString& input : fitting + unfitting)
            QVERIFY2(matches(trigger, parseInput(input.toStdString()).value()) ==
                         fitting.contains(input),
                     qPrintable(input));
    }

    void onlyAPedalIsReversed() {
        const Trigger reversed = parseTrigger("CC * 64 UP").value();
        QVERIFY(reversed.isPedal() && reversed.reversed);
        QVERIFY(!parseTrigger("cc * 64 127").value().isPedal());
        QVERIFY(!parseTrigger("/pedal up").value().reversed);
        QVERIFY(complaintOf(parseTrigger("note_on 1 60 up")).contains("only reverses a pedal"));
    }

    void refusesWhatCouldNeverCome() {
        QVERIFY(complaintOf(parseTrigger("cc 17 64")).contains("from 1 to 16"));
        QVERIFY(complaintOf(parseTrigger("note_on 1 $pitch")).contains("parameter"));
    }
};

QTEST_GUILESS_MAIN(TriggerTest)
#include "trigger_test.moc"
