#pragma once

#include <QString>

#include <vector>

namespace fermata::ui {

class Session;

/// One thing that a performance depends on, and how it stands.
struct ReadyItem {
    enum class State { Ready, Pending, Unused, Doubtful, Failed };

    State state = State::Ready;
    /// Such as "MIDI in", and a sentence about it.
    QString subject;
    QString text;

    bool isTrouble() const { return state == State::Doubtful || state == State::Failed; }
    bool operator==(const ReadyItem&) const = default;
};

/// The ports and their devices, the preview, priority, sleep, and what `check` has found.
std::vector<ReadyItem> readyItemsOf(Session& session);

} // namespace fermata::ui
