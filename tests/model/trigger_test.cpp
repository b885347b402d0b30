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
        row("sysex 7F 01 31", {"sysex F0 7F 01 31 F7"}, {"sysex 7F 01 31 32", "sysex 7F 01"});
        row("sysex 7F * 31", {"sysex 7F 05 31"}, {"sysex 7F 05 31 00", "sysex 7F 05 06 31"});
        row("sysex", {"sysex 01", "sysex 01 02"}, {"program 1 1"});
        row("key_pressure * 60 > 99", {"key_pressure 2 60 100"},
            {"key_pressure 2 60 99", "key_pressure 2 61 100", "pressure 2 100"});
        row("cc * 64 latching", {"cc 1 64 0", "cc 1 64 127"}, {"cc 1 65 0"});
        row("/track/*/play", {"/track/*/play"}, {"/track/3/play"});
        row("osc /track/*/play", {"/track/3/play", "/track/bass/play 1"},
            {"/track/play", "/track/3/4/play", "/track/3/play/x", "/track/3/play 0"});
        row("desk: osc /*/* \"true\" > 2", {"desk: /a/b true 3"},
            {"desk: /a/b 1 3", "/a/b true 3"});
        row("osc /mute true double:0.1", {"/mute 1 0.1"}, {"/mute true 0.1", "/mute 0 0.1"});
        row("foot: cc * 64", {"foot: cc 1 64 127"}, {"cc 1 64 127", "keys: cc 1 64 127"});
        row("go", {"go"}, {"/go"});
        row("/level > 0.5", {"/level 0.51", "/level 1"},
            {"/level 0.5", "/level 0", "/level", "/level loud", "/level 1 1", "/other 1"});
        row("/level <= 0", {"/level 0", "/level -0.1"}, {"/level 0.001"});
        row("/level != 3", {"/level 0", "/level 3.5"}, {"/level 3.0", "/level three"});
        row("/level = 0.1", {"/level 0.1"}, {"/level 0.10001"});
        row("/level >= 0.2 and < 0.8", {"/level 0.2", "/level 0.79"}, {"/level 0.1", "/level 0.8"});
        row("pad: /xy * > 2 left", {"pad: /xy 0 3 left"}, {"pad: /xy 3 0 left", "/xy 0 3 left"});
        row("/xy > 1 < 1", {"/xy 2 0"}, {"/xy 0 2", "/xy 2"});
        row("/sign \">\" 5", {"/sign > 5"}, {"/sign 6"});
        row("cc * 11 > 100", {"cc 1 11 101"}, {"cc 1 11 100", "cc 1 12 101"});
        row("note_on * < 48", {"note_on 1 47 1"}, {"note_on 1 48 1", "note_on 1 47 0"});
        row("note_on * 60 < 30", {"note_on 1 60 29"}, {"note_on 1 60 0", "note_on 1 60 30"});
        row("bend 1 < -4000", {"bend 1 -4001"}, {"bend 1 0"});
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
        QVERIFY(parseTrigger("cc * 64 Latching").value().latching);
        QVERIFY(!parseTrigger("/pedal latching").value().latching);
        QVERIFY(complaintOf(parseTrigger("cc 1 64 127 latching")).contains("only a pedal"));
    }

    void readsComparisonsAsPeopleTypeThem() {
        const auto tidied = [](const char* text) {
            return shown(formatTrigger(parseTrigger(text).value()));
        };
        QCOMPARE(tidied("  /level   >.5 AND <=1 "), "/level > 0.5 and <= 1");
        QCOMPARE(tidied("/n == 5"), "/n = 5");
        QCOMPARE(tidied("/say > loud"), "/say \">\" loud");
        QCOMPARE(tidied("/say > \"5\""), "/say \">\" \"5\"");
        QCOMPARE(tidied("/say > 1 and more"), "/say > 1 and more");
        QVERIFY(!parseTrigger("cc * 64 > 100").value().isPedal());
    }

    void refusesWhatCouldNeverCome() {
        for (const char* never : {"/x > 5 and < 3", "cc 1 7 > 127", "cc 1 7 > 1 and < 2",
                                  "note_on 1 60 < 1", "program > 16"})
            QVERIFY2(complaintOf(parseTrigger(never)).contains("no value"), never);
        QVERIFY(complaintOf(parseTrigger("/x > 0,5")).contains("use a point"));
        QVERIFY(complaintOf(parseTrigger("sysex 7E > 5")).contains("cannot be compared"));
        QVERIFY(complaintOf(parseTrigger("/x > 1 \"open")).contains("never closed"));
        QVERIFY(complaintOf(parseTrigger("osc /track*")).contains("a whole part"));
        QVERIFY(complaintOf(parseTrigger("osc /track/$k")).contains("parameter"));
        QVERIFY(complaintOf(parseTrigger("cc 17 64")).contains("from 1 to 16"));
        QVERIFY(complaintOf(parseTrigger("note_on 1 $pitch")).contains("parameter"));
    }
};

QTEST_GUILESS_MAIN(TriggerTest)
#include "trigger_test.moc"
