#include "ui/panels/ports/port_light.h"

#include "ui/base/text.h"
#include "ui/look/theme.h"

#include <QPainter>

namespace fermata::ui {

PortLight::PortLight() {
    setFixedSize(16, 16);
}

void PortLight::showStatus(const PortStatus& status) {
    if (messages_ && *messages_ != status.messages && flashTimer_ == 0)
        flashTimer_ = startTimer(100);
    messages_ = status.messages;
    state_ = status.state;
    isAmbiguous_ = status.isAmbiguous;
    setAccessibleName(roleOf(status) + " status");
    setAccessibleDescription(toQt(status.description));
    setToolTip(plainTip(toQt(status.description)));
    update();
}

void PortLight::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    QPainter painter{this};
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF disc{4, 4, 8, 8};
    if (state_ == PortStatus::State::Failed) {
        painter.setPen(QPen{theme.fault, 2.2});
        painter.drawLine(disc.topLeft(), disc.bottomRight());
        painter.drawLine(disc.topRight(), disc.bottomLeft());
    } else if (state_ == PortStatus::State::Absent) {
        painter.setPen(QPen{theme.faintText, 1.4});
        painter.drawEllipse(disc);
    } else {
        const QColor& colour = isAmbiguous_ ? theme.attention : theme.playing;
        painter.setPen(QPen{colour, flashTimer_ == 0 ? 1.4 : 5.0});
        painter.setBrush(flashTimer_ == 0 ? colour : theme.text);
        painter.drawEllipse(disc);
    }
}

void PortLight::timerEvent(QTimerEvent*) {
    killTimer(std::exchange(flashTimer_, 0));
    update();
}

QString roleOf(Protocol protocol, Direction direction) {
    return toQt(describe(protocol).label) + (direction == Direction::In ? " in" : " out");
}

QString roleOf(const PortStatus& status) {
    return roleOf(status.port.protocol, status.direction);
}

} // namespace fermata::ui
