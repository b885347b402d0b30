#pragma once

#include "model/base/time.h"
#include "ui/panels/bottom_panel.h"

#include <QTimer>
#include <QWidget>

#include <array>
#include <deque>
#include <optional>

class QCheckBox;
class QLineEdit;
class QPlainTextEdit;

namespace fermata::ui {

class Failures;
class Transport;

/// What comes in, what goes out and what the score does, through a filter.
class Monitor : public BottomPanel<QWidget> {
public:
    Monitor(Transport& transport, const Failures& failures);

private:
    enum class Side { Input, Output, Score };

    struct Entry {
        Side side;
        QString text;
    };

    void placeFilters();
    void follow(Transport& transport);
    void log(Side side, std::optional<Time> time, const QString& word, const std::string& rest);
    /// Shows the entries that have come since the last call, or with `all` every one again.
    void flush(bool all);

    QPlainTextEdit* lines_;
    QLineEdit* filter_;
    /// One for each side.
    std::array<QCheckBox*, 3> sides_{};
    std::deque<Entry> entries_;
    /// How many of the last entries wait to be shown, so that a burst costs one layout.
    std::size_t pending_ = 0;
    QTimer timer_;
};

} // namespace fermata::ui
