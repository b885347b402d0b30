#include "ui/timeline/rulers/overview.h"

#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/state/timeline_state.h"

#include <QMouseEvent>
#include <QPainter>

namespace fermata::ui {

Overview::Overview(const TimelineState& state, std::function<void(Millis)> scrollTo,
                   QWidget* parent)
    : QWidget(parent), state_(state), scrollTo_(std::move(scrollTo)) {
    setAccessibleName("Overview");
    setToolTip("The whole score. Drag the frame to move the view");
}

double Overview::scale() const {
    const Millis end = std::max(state_.withoutPreview().page().root().end(), Millis{1});
    return width() / (1.1 * static_cast<double>(end.count()));
}

double Overview::xOf(Millis date) const {
    return std::min(static_cast<double>(date.count()) * scale(), 2.0 * width());
}

QRectF Overview::frame() const {
    const Viewport& view = state_.view;
    const double left = std::min(xOf(view.origin()), width() - 8.0);
    const double right = std::clamp(xOf(view.dateAt(view.size.width())), left + 6,
                                    std::max(width() - 1.0, left + 6));
    return {left + 0.5, 1.5, right - left, height() - 3.0};
}

void Overview::drawPicture() {
    const Theme& theme = Theme::current();
    const Geometry geometry = state_.withoutPreview();
    picture_ = QPixmap{size() * devicePixelRatio()};
    picture_.setDevicePixelRatio(devicePixelRatio());
    picture_.fill(theme.window);
    QPainter painter{&picture_};
    const double verticalScale =
        (height() - 8) / std::max(geometry.layout.height(), 4 * metrics::texture);
    QRect last;
    for (const ObjectIndex index : geometry.layout.nesting().subtree(rootIndex).subspan(1)) {
        const Object& object = geometry.page()[index];
        const Row& row = geometry.layout[index];
        const QRectF rect{xOf(object.start), 4 + row.top * verticalScale,
                          std::max(xOf(object.duration) - 1, 2.0),
                          std::max(row.height * verticalScale, 2.0)};
        // In a long score many objects fall on the same pixels, and one of them is enough.
        if (row.hidden || std::exchange(last, rect.toRect()) == rect.toRect())
            continue;
        const bool holdsOthers = row.height > metrics::texture;
        painter.fillRect(rect,
                         blend(theme.window, theme.colourOf(object), holdsOthers ? 0.2F : 0.7F));
    }
}

void Overview::paintEvent(QPaintEvent*) {
    if (picture_.isNull())
        drawPicture();
    const Theme& theme = Theme::current();
    QPainter painter{this};
    painter.drawPixmap(0, 0, picture_);
    painter.setPen(theme.faintText);
    painter.setBrush(translucent(theme.text, 0.06F));
    painter.drawRect(frame());
    if (state_.session.isPlaying())
        painter.fillRect(
            QRectF(xOf(std::chrono::floor<Millis>(state_.session.transport().position())), 0, 2,
                   height()),
            theme.playing);
}

void Overview::mousePressEvent(QMouseEvent* event) {
    const double x = event->position().x();
    grip_ = x >= frame().left() && x <= frame().right() ? x - frame().left() : frame().width() / 2;
    mouseMoveEvent(event);
}

void Overview::mouseMoveEvent(QMouseEvent* event) {
    const double left = std::clamp(event->position().x() - grip_, 0.0, 0.9 * width());
    if (event->buttons().testFlag(Qt::LeftButton))
        scrollTo_(Millis{std::llround(left / scale())});
}

} // namespace fermata::ui
