#pragma once

#include <QObject>

class QWidget;

namespace fermata::ui {

class Session;

/// While a piece plays, keeps the keys of the stage view from editing the page: Right and Down,
/// which page turners send, are GO, and Backspace deletes nothing.
class PerformingKeys : public QObject {
public:
    /// It belongs to `page`.
    PerformingKeys(Session& session, QWidget& page);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    Session& session_;
};

} // namespace fermata::ui
