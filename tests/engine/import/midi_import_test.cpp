#include "engine/exchange/import/import.h"
#include "model/messages/midi_codec.h"
#include "model/text/names.h"
#include "tests/engine/import/foreign_files.h"
#include "tests/engine/random_music.h"
#include "tests/engine/receivers_model.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/seeded_random.h"
#include "tests/model/wording.h"

#include <QRegularExpression>
#include <QTest>

namespace fermata::test {
namespace {

/// At the default tempo, a tick of this division is a millisecond, and a bar 2,000 of them.
constexpr int milliseconds = 500;
const Split atMarkers{Split::At::Markers};
const Split atBars{Split::At::Bars};

Imported imported(const QByteArray& file, const Split& split = {}) {
    auto result = importMidi(file.toStdString(), split);
    if (!result)
        throw std::runtime_error{result.error().message};
    return std::move(*result);
}

/// Lines of `TIME MESSAGE`.
QStringList sent(const Score& score, std::string_view take = {}) {
    QStringList lines;
    for (const TraceLine& line : rehearse(score, take, {.automatic = take.empty()}).lines)
        if (line.word == Word::Send)
            lines << QString::number(line.time / Millis{1}) + " " +
                         formatMessage(*line.message).c_str();
    return lines;
}

QString played(const QByteArray& file) {
    return sent(imported(file).score).join("; ");
}

/// A track of notes and controllers that often coincide, and the lines that it should send.
std::pair<QByteArray, QStringList> randomTrack(SeededRandom& random, int channel) {
    QByteArray events;
    QStringList lines;
    std::array<bool, 3> isDown{};
    int now = 0;
    const auto add = [&](int delay, int status, const char* word, int first, int second) {
        now += delay;
        events += QByteArray(1, static_cast<char>(delay)).toHex();
        for (const int byte : {status + channel - 1, first, second})
            events += QByteArray(1, static_cast<char>(byte)).toHex();
        lines << QString{"%1 %2 %3 %4 %5"}.arg(now).arg(word).arg(channel).arg(first).arg(second);
    };
    for (int count = 0; count < 150; ++count) {
        const int delay = random.pick(std::array{0, 0, 1, 50, 100});
        const int key = random.between(0, 2);
        if (random.oneIn(2))
            add(delay, 0xB0, "cc", random.pick(std::array{7, 7, 11, 6, 101}), random.between(0, 3));
        else if (std::exchange(isDown.at(key), !isDown.at(key)))
            add(delay, 0x80, "note_off", key, 0);
        else
            add(delay, 0x90, "note_on", key, 90);
    }
    for (int key = 0; key < 3; ++key)
        if (isDown.at(key))
            add(1, 0x80, "note_off", key, 0);
    return {events, lines};
}

/// The error, or else the warnings.
QString saidOf(const QByteArray& file) {
    const auto result = importMidi(file.toStdString());
    return shown(result ? joined(result->losses, "; ") : result.error().message);
}

/// Notes, pedals and settings on one channel, most of them sharing their tick with others. No two
/// notes of one key overlap.
std::vector<TraceLine> randomPlaying(SeededRandom& random) {
    std::vector<TraceLine> lines;
    std::array<bool, 4> isDown{};
    Millis now{0};
    const auto add = [&](Message message) {
        if (message.isMidi() && (message.type == MessageType::Sysex || message.field(0) == 1))
            lines.push_back({.time = now, .word = Word::Send, .message = std::move(message)});
    };
    const auto toggle = [&](int key) {
        const bool wasDown = std::exchange(isDown.at(key), !isDown.at(key));
        add({wasDown ? MessageType::NoteOff : MessageType::NoteOn,
             {},
             {1, key, random.between(1, 127)}});
    };
    for (int count = 0; count < 120; ++count) {
        now += Millis{random.pick(std::array{0, 0, 0, 1, 120})};
        if (random.oneIn(5))
            std::ranges::for_each(randomSettings(random), add);
        else if (random.oneIn(3))
            add({MessageType::Controller, {}, {1, 64, random.pick(std::array{0, 127})}});
        else
            toggle(random.between(0, 3));
    }
    now += Millis{1};
    for (int key = 0; key < 4; ++key)
        if (isDown.at(key))
            toggle(key);
    add({MessageType::Program, {}, {1, 0}});
    return lines;
}

QByteArray trackOf(std::span<const TraceLine> lines) {
    QByteArray events;
    for (Time last{}; const TraceLine& line : lines) {
        const MidiBytes message = encodeMidi(*line.message).value();
        const auto delay = (line.time - std::exchange(last, line.time)) / Millis{1};
        QByteArray bytes;
        bytes.append(static_cast<char>(0x80 | delay / 128)).append(static_cast<char>(delay % 128));
        for (const unsigned char byte : message)
            bytes += static_cast<char>(byte);
        if (line.message->type == MessageType::Sysex)
            bytes.insert(3, static_cast<char>(message.size() - 1));
        events += bytes.toHex();
    }
    return events;
}

/// The first time, before the end, at which a score played from a date leaves a synthesizer unlike
/// the file does.
QString differenceFrom(std::span<const TraceLine> file, const Score& score, Millis from) {
    const Transcript played = rehearse(score, {}, {.automatic = true, .from = from});
    ReceiversModel wanted{ReceiversModel::Hears::RingingNotes};
    ReceiversModel heard{ReceiversModel::Hears::RingingNotes};
    if (from > Millis{0})
        wanted = heard = {};
    for (const TraceLine& line : file) {
        if (line.time < from || line.time == file.back().time)
            continue;
        wanted.playThrough(file, line.time);
        heard.playThrough(played.lines, line.time - from);
        heard.open.clear();
        if (const QString difference = heard.differenceFrom(wanted); !difference.isEmpty())
            return QString{"from %1, at %2: "}.arg(from.count()).arg(line.time / Millis{1}) +
                   difference;
    }
    return {};
}

} // namespace

class MidiImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void playsEveryKindOfMessageInItsOrder() {
        QCOMPARE(played(midiFile(0, milliseconds,
                                 {"00 f0 05 7e7f0901f7  00 b1 00 01  00 c1 05  00 91 3c 64"
                                  "0a 40 50  00 e1 00 00  0a d1 20  00 91 3c 00  05 81 40 7f"})),
                 "0 sysex 7E 7F 09 01; 0 cc 2 0 1; 0 program 2 5; 0 note_on 2 60 100; "
                 "10 bend 2 -8192; 10 note_on 2 64 80; 20 note_off 2 60 0; 20 pressure 2 32; "
                 "25 note_off 2 64 127");
    }

    void followsTheTempoOfAnotherTrack() {
        const QByteArray file = midiFile(1, 96,
                                         {"00 ff03 04 536f6e67  60 ff51 03 0f4240",
                                          "00 ff03 05 466cfb7465  30 90 3c 64  60 80 3c 00"});
        QCOMPARE(played(file), "250 note_on 1 60 100; 1000 note_off 1 60 0");
        const Score score = imported(file).score;
        QCOMPARE(shown(score.title), "Song");
        QCOMPARE(score.page.objects.size(), 2U);
        QCOMPARE(shown(score.page[1].id + " " + score.page[1].label()), "flûte Flûte");
        QVERIFY(!score.tempo);
    }

    void aSteadyTempoRulesThePage() {
        const auto tempo =
            imported(midiFile(0, 96, {"00 ff51 03 0927c0  00 ff58 04 06031808"})).score.tempo;
        QVERIFY(tempo == (Tempo{100, 6, 8}));
    }

    void formatTwoPlaysItsTracksInTurnEachAtItsTempo() {
        const QByteArray note = "00 90 3c 64  60 80 3c 00";
        QCOMPARE(played(midiFile(2, 96, {"00 ff51 03 0f4240" + note, note})),
                 "0 note_on 1 60 100; 1000 note_off 1 60 0; 1000 note_on 1 60 100; "
                 "1500 note_off 1 60 0");
    }

    void smpteTimeHeedsNoTempo() {
        const QByteArray track = "00 ff51 03 0f4240  64 90 3c 64  64 80 3c 00";
        QCOMPARE(played(midiFile(0, 0xE728, {track})), "100 note_on 1 60 100; 200 note_off 1 60 0");
        QCOMPARE(played(midiFile(0, 0xE301, {track})),
                 "3337 note_on 1 60 100; 6673 note_off 1 60 0");
    }

    void readsWhatUnusualWritersDo() {
        const QByteArray plain = midiFile(0, milliseconds,
                                          {"00 f0 01 43  0a f7 02 12f7"
                                           "00 90 3c 64  0a ff2f 00  ff ff"});
        const QString expected = "10 sysex 43 12; 10 note_on 1 60 100; 20 note_off 1 60 0";
        QCOMPARE(played(plain), expected);
        QCOMPARE(played("RIFF....RMIDdata...." + plain + "junk"), expected);
        QCOMPARE(played(QByteArray{plain}.insert(14, QByteArray{"XFIH\0\0\0\1x", 9})), expected);
    }

    void listsWhatItLeavesOut() {
        const auto losses =
            imported(midiFile(0, 96, {"00 f8  00 f2 01 02  00 80 3c 00  00 ff05 01 61"})).losses;
        QCOMPARE(losses,
                 (std::vector<std::string>{"track 1: left out lyrics and other text (1)",
                                           "track 1: left out note-offs that end no note (1)",
                                           "track 1: left out system messages (2)"}));
    }

    /// Controllers that share a millisecond keep their order, or that of each one if it is free.
    void sendsEachMessageOnceWhetherSplitOrNot() {
        for (unsigned seed = 0; seed < 40; ++seed) {
            SeededRandom random{seed};
            const auto [first, firstLines] = randomTrack(random, 1);
            const auto [second, secondLines] = randomTrack(random, 2);
            QStringList expected = firstLines + secondLines;
            for (const Split& split : {Split{}, atBars}) {
                QStringList lines =
                    sent(imported(midiFile(1, milliseconds, {first, second}), split).score);
                for (const char* controllers : {"cc 1 7 ", "cc 2 11 ", "cc 1 (6|101) "})
                    QCOMPARE(lines.filter(QRegularExpression{controllers}),
                             (firstLines + secondLines).filter(QRegularExpression{controllers}));
                lines.sort();
                expected.sort();
                QCOMPARE(lines, expected);
            }
        }
    }

    void aSplitFileFollowsItsPlayer() {
        const Score score =
            imported(midiFile(0, milliseconds,
                              {"00 90 30 64  00 90 3c 64  0a b0 07 01  0a 07 02  0a 07 03"
                               "0a 07 04  0a 90 3e 64  32 80 3c 00  00 80 3e 00  00 ff06 01 42"
                               "00 90 40 64  32 80 30 00  32 80 40 00  00 ff07 01 43"
                               "00 90 41 64  64 80 41 00"}),
                     atMarkers)
                .score;
        // The first press is early: it cuts a note, skips another, and keeps the tied one down.
        QCOMPARE(sent(score, "15 cc 1 64 127\n20 cc 1 64 0\n900 cc 1 64 127").join("; "),
                 "0 note_on 1 48 100; 0 note_on 1 60 100; 10 cc 1 7 1; 15 cc 1 7 4; "
                 "15 note_off 1 60 0; 15 note_on 1 64 100; 65 note_off 1 48 0; "
                 "115 note_off 1 64 0; 900 note_on 1 65 100; 1000 note_off 1 65 0");
        QCOMPARE(shown(score.page[*score.page.find("cue2")].label()), "C");
    }

    void barsFollowTheMetre() {
        const QByteArray file = midiFile(
            1, 1,
            {"00 ff58 04 03021808  06 ff58 04 02021808", "00 90 3c 64  0b 90 3e 64  09 ff2f 00"});
        const auto cues = [&](int bars) {
            QStringList lines;
            for (const Object& object : imported(file, {Split::At::Bars, bars}).score.page.objects)
                if (object.isInteractive())
                    lines << shown(object.label() + " at " + std::to_string(object.start.count()));
            return lines.join("; ");
        };
        QCOMPARE(cues(1), "Bar 2 at 1500; Bar 3 at 3000; Bar 4 at 4000; Bar 5 at 5000");
        QCOMPARE(cues(2), "Bar 3 at 3000; Bar 5 at 5000");
    }

    void namesTheFault_data() {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<int>("at");
        const auto row = [](const char* text, const QByteArray& file, const Split& split = {}) {
            QTest::newRow(text) << file << static_cast<int>(split.at);
        };
        const QByteArray good = midiFile(1, 96, {"00 90 3c 64", "00 c0 01"});
        row("the file is empty", "");
        row("not a Standard MIDI file", "{\"fermata\": 1}");
        row("truncated: its header", good.left(12));
        row("truncated: it ends before track 2 of 2", good.left(29));
        row("truncated: track 2 of 2 has only 2 of its 3 bytes", good.chopped(1));
        row("format 3", midiFile(3, 96, {}));
        row("0 ticks", midiFile(0, 0, {}));
        row("23 SMPTE frames", midiFile(0, 0xE901, {}));
        row("track 1 of 1, byte 23: an event has no status", midiFile(0, 96, {"00 3c 64"}));
        row("cut short", midiFile(0, 96, {"00 ff03 7f 41"}));
        row("above 127", midiFile(0, 96, {"00 90 3c 90"}));
        row("more than four bytes", midiFile(0, 96, {"ffffffff7f 90 3c 40"}));
        row("gives no tempo", midiFile(0, 96, {"00 ff51 03 000000"}));
        row("23 days", midiFile(0, 1, {"ffffff7f 90 3c 40"}));
        row("no markers", good, atMarkers);
        row("has no bars", midiFile(0, 0xE728, {"00 90 3c 64"}), atBars);
    }

    void namesTheFault() {
        QFETCH(QByteArray, file);
        QFETCH(int, at);
        const QString text = QTest::currentDataTag();
        const auto result = importMidi(file.toStdString(), {static_cast<Split::At>(at)});
        QCOMPARE(excerpt(complaintOf(result), text), text);
    }

    void holdsToTheLimitOnEventsOverAllTracks() {
        const QByteArray texts = QByteArray{"00 ff01 00"}.repeated(500'000);
        QCOMPARE(played(midiFile(1, 96, {texts, texts.chopped(10) + "00 c0 04"})), "0 program 1 4");
        const QByteArray over = midiFile(1, 96, {texts, texts + "00 c0 04"});
        QCOMPARE(complaintOf(importMidi(over.toStdString())),
                 "track 2 of 2, byte 4000030: there are more events than the limit of 1,000,000");
    }

    void damageGivesAScoreOrItsOwnCause() {
        SeededRandom random{1};
        const QByteArray whole = midiFile(1, 96,
                                          {"00 ff51 03 0f4240  00 ff58 04 03021808"
                                           "60 ff06 01 41  00 f0 02 01f7",
                                           randomTrack(random, 1).first.left(160)});
        for (qsizetype size = 4; size < whole.size(); ++size)
            QVERIFY(saidOf(whole.left(size)).contains("truncated"));
        for (int trial = 0; trial < 1500; ++trial) {
            QByteArray file = whole;
            file[random.between(4, file.size() - 1)] = static_cast<char>(random.between(0, 255));
            const Split split{static_cast<Split::At>(trial % 3), 16};
            const QString complaint = complaintOf(importMidi(file.toStdString(), split));
            QVERIFY2(!complaint.contains("valid score"), qPrintable(complaint + file.toHex()));
        }
    }

    void aSynthesizerHearsWhatTheFileSaysFromAnyDate() {
        const unsigned seeds = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 3000 : 60;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            SeededRandom random{seed};
            const std::vector<TraceLine> lines = randomPlaying(random);
            const QByteArray file = midiFile(0, milliseconds, {trackOf(lines)});
            const Score score = imported(file, seed % 2 == 0 ? Split{} : atBars).score;
            for (const Time from : {Time{}, random.pick(lines).time, random.pick(lines).time}) {
                const QString difference =
                    differenceFrom(lines, score, std::chrono::floor<Millis>(from));
                QVERIFY2(difference.isEmpty(),
                         qPrintable(QString{"seed %1, "}.arg(seed) + difference));
            }
        }
    }

    void aNoteOfNoLengthDoesNotCutTheNextOnItsKey() {
        QCOMPARE(played(midiFile(0, milliseconds, {"00 90 3c 40  00 3c 00  00 3c 50  64 3c 00"})),
                 "0 note_on 1 60 64; 0 note_off 1 60 0; 0 note_on 1 60 80; 100 note_off 1 60 0");
    }

    void aPedalInAnotherTrackKeepsItsTurn() {
        const QByteArray notes = "00 90 3c 40  64 80 3c 00";
        const QByteArray pedal = "0a b0 40 01  0a 40 02  0a 40 03  46 40 7f  0a 40 00";
        QVERIFY(played(midiFile(1, milliseconds, {notes, pedal}))
                    .contains("100 note_off 1 60 0; 100 cc 1 64 127"));
        QVERIFY(played(midiFile(1, milliseconds, {pedal, notes}))
                    .contains("100 cc 1 64 127; 100 note_off 1 60 0"));
    }

    void keepsKeyPressureAndReleaseVelocities() {
        QCOMPARE(played(midiFile(
                     0, milliseconds,
                     {"00 90 3c 40  0a a0 3c 01  0a 3c 02  0a 3c 03  0a 3c 04  0a 80 3c 21"})),
                 "0 note_on 1 60 64; 10 key_pressure 1 60 1; 20 key_pressure 1 60 2; "
                 "30 key_pressure 1 60 3; 40 key_pressure 1 60 4; 50 note_off 1 60 33");
    }

    void portsStayDifferentInstruments() {
        const QByteArray reset = "00 f0 05 7e7f0901f7";
        const QByteArray flute = "00 ff21 01 01  00 c0 49";
        QCOMPARE(played(midiFile(1, milliseconds, {reset, flute})),
                 "0 sysex 7E 7F 09 01; 0 program 1 73");
        const QByteArray file =
            midiFile(1, milliseconds, {reset, flute, "00 ff21 01 02  00 90 3c 40  0a 80 3c 00"});
        QCOMPARE(played(file), "0 port2: sysex 7E 7F 09 01; 0 port2: program 1 73; "
                               "0 port3: note_on 1 60 64; 10 port3: note_off 1 60 0");
        QCOMPARE(imported(file).score.outputs.size(), 2U);
    }

    void aWrongCountOrLengthIsAWarning_data() {
        QTest::addColumn<QByteArray>("file");
        const QByteArray good = midiFile(1, 96, {"00 c0 01  00 ff2f 00", "00 c1 02  00 ff2f 00"});
        const auto with = [&](int at, char byte) {
            return QByteArray{good}.replace(at, 1, &byte, 1);
        };
        QTest::newRow("the file holds 2 tracks, and not the 3") << with(11, 3);
        QTest::newRow("the file holds 2 tracks, and not the 1") << with(11, 1);
        QTest::newRow("the header has 6 bytes, and not the 8") << with(7, 8);
        QTest::newRow("track 1 of 2 has 7 bytes, and not the 5") << with(21, 5);
        QTest::newRow("track 1 of 2 has 7 bytes, and not the 9") << with(21, 9);
        QTest::newRow("track 1 of 2 has 7 bytes, and not the 99") << with(21, 99);
        QTest::newRow("track 2 of 2 has 7 bytes, and not the 0") << with(36, 0);
        QTest::newRow("track 2 of 2 has 7 bytes, and not the 12") << with(36, 12);
        QTest::newRow("track 2 of 2 has 6 bytes, and not the 7") << good.chopped(1);
        QTest::newRow("track 1 of 2 has 3 bytes, and not the 7") << QByteArray{good}.remove(25, 4);
        QTest::newRow("track 1 of 2 has 5 bytes, and not the 7") << QByteArray{good}.remove(27, 2);
        QTest::newRow("left out 1 stray byte before track 2") << QByteArray{good}.insert(29, '\0');
    }

    void aWrongCountOrLengthIsAWarning() {
        QFETCH(QByteArray, file);
        const QString text = QTest::currentDataTag();
        QCOMPARE(excerpt(saidOf(file), text), text);
        QCOMPARE(played(file), "0 program 1 1; 0 program 2 2");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::MidiImportTest)
#include "midi_import_test.moc"
