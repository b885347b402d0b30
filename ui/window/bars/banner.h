#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace fermata::ui {

/// A strip of words under the page, with buttons if there is something to do about them. It never
/// takes the focus or blocks the window.
class Banner : public QWidget {
public:
    /// `dismiss` is what its close button does, besides hiding it.
    explicit Banner(const QString& name, std::function<void()> dismiss = {});

    void addButton(const QString& text, std::function<void()> action);
    /// Empty text hides it.
    void display(const QString& text, Remark::Tone tone);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
    QHBoxLayout* row_;
    Remark::Tone tone_ = Remark::Tone::Information;
};

} // namespace fermata::ui
