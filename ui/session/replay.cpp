#include "ui/session/replay.h"

#include "engine/core/inputs/control.h"

#include <utility>

namespace fermata::ui {

std::vector<Report> Replay::advanceTo(Time time) {
    for (; played_ < take_.size() && take_[played_].time <= time; ++played_) {
        const TakeLine& line = take_[played_];
        performance_.advanceTo(line.time - Time{1}, *this);
        reports_.emplace_back(Heard{line.message, line.time});
        performance_.input(line.time, line.message, *this);
    }
    performance_.advanceTo(time, *this);
    reached_ = time;
    if (!reports_.empty())
        reports_.emplace_back(performance_.status());
    return std::exchange(reports_, {});
}

void Replay::stop() {
    take_.resize(played_);
    take_.push_back({reached_ + Time{1}, control::stop()});
}

} // namespace fermata::ui
