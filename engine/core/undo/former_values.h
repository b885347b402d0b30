#pragma once

#include "engine/core/instants/object_player.h"
#include "engine/core/receivers/value_log.h"

namespace fermata {

/// Works out what some settings would hold if the objects that set them had not played. It reads
/// that from the page and the times played, so that playing has no history of values to keep.
class FormerValues {
public:
    FormerValues(const PerformanceState& state, const ObjectPlayer& player, TraceWriter& writer)
        : state_(state), player_(player), writer_(writer), touched_(writer.firstMidiOutput()) {}

    /// Asks for the settings of what an object that has started sends at a point. With `curves`,
    /// those of its curves too.
    void touch(Point point, bool withCurves);
    /// For a box that is to play again: the same for its start, but for SysEx.
    void touchOpening(ObjectIndex box);

    /// Once the state no longer holds what was taken back, sends each of those settings' latest
    /// value, or failing that its power-on value.
    void send();

private:
    /// The value at which each of an object's curves stands, or was left.
    std::vector<Message> curveValuesOf(ObjectIndex index) const;
    ValueLog valuesPlayed() const;

    const PerformanceState& state_;
    const ObjectPlayer& player_;
    TraceWriter& writer_;
    ValueLog touched_;
};

} // namespace fermata
