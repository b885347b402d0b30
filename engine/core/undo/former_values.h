#pragma once

#include "engine/core/instants/object_player.h"
#include "engine/core/receivers/held_keys.h"
#include "engine/core/receivers/value_log.h"

namespace fermata {

/// Works out what some settings would hold if the objects that set them had not played. It reads
/// that from the page and the times played, so that playing has no history of values to keep.
class FormerValues {
public:
    FormerValues(const PerformanceState& state, const ObjectPlayer& player, TraceWriter& writer)
        : state_(state), player_(player), writer_(writer), touched_(writer.firstMidiOutput()),
          tracker_(writer.firstMidiOutput()) {}

    /// Asks for the settings of what an object that has started sends at a point. Its curves count
    /// with its start.
    void touch(Point point);
    /// For a box that is to play again: the same for its start, but for SysEx.
    void touchOpening(ObjectIndex box);

    /// Once the state no longer holds what was taken back, sends each of those settings' latest
    /// value, or failing that its power-on value. It also strikes again the notes of other objects
    /// that those points ended.
    void send();

private:
    /// The value at which each of an object's curves stands, or was left.
    std::vector<Message> curveValuesOf(ObjectIndex index) const;
    /// Gives them all that the objects which have played have sent, in order.
    void replay(ValueLog& values, HeldKeys& keys) const;
    void sendValues(const ValueLog& played);
    void strikeNotes(const HeldKeys& played);

    const PerformanceState& state_;
    const ObjectPlayer& player_;
    TraceWriter& writer_;
    ValueLog touched_;
    SettingTracker tracker_;
    /// For each key, how many more note-offs than note-ons those points have.
    std::map<ReceiverSetting, int> releases_;
};

} // namespace fermata
