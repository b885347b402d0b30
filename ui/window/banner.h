#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace fermata::ui {

/// A strip of words under the page, with buttons if there is something to do about them. It never
/// takes the keyboard or stops the work.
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

class Recovery;

/// Shows the session's remarks and refusals.
Banner* makeRemarkBanner(Session& session);
/// Names the ports that could not be opened, and offers to try again.
Banner* makePortBanner(Session& session, std::function<void()> showPorts);
/// Offers the work that a killed editor left behind. `mayLeave` asks about the present score.
Banner* makeRecoveryBanner(Session& session, Recovery& recovery, std::function<bool()> mayLeave);

} // namespace fermata::ui
