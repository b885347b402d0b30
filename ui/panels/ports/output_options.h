#pragma once

#include "engine/io/connection/port_status.h"

#include <QWidget>

#include <functional>

class QCheckBox;

namespace fermata::ui {

class Picker;

/// What only an output has: whether it hears replies, for OSC, and its rate, for MIDI. For an input
/// it is an empty space.
class OutputOptions : public QWidget {
public:
    using Change = std::function<void(Port&)>;

    /// `commit` is to make a change to the port that is shown.
    explicit OutputOptions(const std::function<void(const Change&)>& commit);

    void showStatus(const PortStatus& status);

private:
    QCheckBox* replies_;
    Picker* rate_;
    /// One for each of the picker's options.
    std::vector<std::optional<int>> rates_;
};

} // namespace fermata::ui
