#pragma once

#include "model/base/extras.h"
#include "model/base/time.h"
#include "model/json/forward.h"
#include "model/messages/message.h"
#include "model/ports/destination.h"

namespace fermata {

struct Breakpoint {
    /// From the start of the box.
    Millis offset{};
    /// In the target's own units, such as 0 to 127 for a controller.
    float value = 0;
    /// The shape of the way to the next breakpoint, from -1 to 1: 0 is straight, more starts slowly
    /// and less starts fast.
    float bend = 0;
    bool operator==(const Breakpoint&) const = default;
};

/// Moves one value along a line of breakpoints.
struct CurveProcess {
    static constexpr std::string_view type = "curve";
    static constexpr int highestRate = 1000;

    /// A message without its last value: `max: /filter/cutoff`, `/voice 2`, `cc 1 7`, `bend 1` or
    /// `pressure 1`.
    Message target{.address = "/curve"};
    /// In order of time. Two at one offset make a step.
    std::vector<Breakpoint> points;
    /// Values for each second of the score, from 1 to `highestRate`.
    int rate = 50;
    Extras extras;

    /// The value at `offset`, which is level outside the breakpoints. There must be some.
    float valueAt(Time offset) const;
    /// The target with `value` filled in: a float for OSC, the nearest whole number for MIDI.
    Message messageFor(float value) const;
    /// The lowest and highest values that the target takes. OSC has no such limits.
    std::optional<std::pair<float, float>> limits() const;

    Result<void> validate() const;
    std::vector<Destination> destinations() const;
    bool operator==(const CurveProcess&) const = default;
};

/// Reads a `CurveProcess::target`, which `formatMessage` writes.
Result<Message> parseCurveTarget(std::string_view text);

/// The share of its way that a segment has covered after the share `elapsed` of its time.
double bentShare(double elapsed, float bend);
/// The bend with which a segment has covered `share` of its way after half of its time.
float bendThrough(double share);

void readKeys(Fields& fields, CurveProcess& process);
void writeKeys(RecordText& record, const CurveProcess& process);

} // namespace fermata
