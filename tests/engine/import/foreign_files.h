#pragma once

#include "tests/model/seeded_random.h"

#include <QByteArray>
#include <QJsonArray>
#include <QJsonObject>

/// Other programs' files, made from scratch.
namespace fermata::test {

/// A Standard MIDI file. Each track is its events in hexadecimal, delays included.
QByteArray midiFile(int format, int division, const QByteArrayList& tracks);

/// A scenario of ossia score, in version 4. Times are milliseconds. Each sync has one event and one
/// state, which share its number, unless `branch` adds more.
class OssiaScenario {
public:
    /// It starts with sync 0, at date 0.
    OssiaScenario() { sync(0); }

    /// Each of these gives the number of a state.
    int sync(int date, const QString& trigger = {});
    int branch(int state, const QString& condition);

    /// `address` is such as `synth/level`, and `value` such as `{"Float": 0.5}`.
    void send(int state, const QString& address, const QByteArray& value);
    /// It is rigid, unless `more` has other keys.
    void interval(const QString& name, int from, int to, const QJsonArray& processes = {},
                  const QJsonObject& more = {});

    QJsonObject process() const;
    /// The whole file, with an OSC device called `synth`.
    QByteArray file() const;

private:
    int dateOf(int state) const;

    QJsonArray syncs_;
    QJsonArray events_;
    QJsonArray states_;
    QJsonArray intervals_;
};

/// The keys of an interval that lasts from `min` to `max`, or without end if that is negative.
QJsonObject ossiaRange(int min, int max = -1);
/// From 0 to 1 on `synth:/level`, in one segment of that kind.
QJsonObject ossiaAutomation(int duration, const QString& kind = "1e7cb83f", double power = 1);
qint64 flicks(int milliseconds);

/// An expression that only the performer can satisfy, a value, and the keys of a link.
inline const QString manual = " { true == false } ";
inline const QByteArray impulse = R"({"Impulse": null})";
inline const QJsonObject jump{{"Graphal", true}};

/// Any tangle of intervals, links, triggers and conditions, with scenarios `depth` deep inside.
OssiaScenario randomScenario(SeededRandom& random, int depth);
/// A loop around an automation, and a trigger on a value, as version 2 spells them.
QByteArray ossiaVersionTwo();

} // namespace fermata::test
