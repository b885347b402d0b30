#include "ui/processes/process_view.h"

#include "ui/look/theme.h"
#include "ui/processes/process_slot.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QPainter>
#include <QWheelEvent>

#include <cmath>

namespace fermata::ui {

ProcessView::ProcessView(ProcessSlot& slot, const QString& name) : slot_(slot) {
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    const auto follow = [this](bool isAnother) {
        isFitted_ = isFitted_ || isAnother;
        fit();
        reload(isAnother);
        update();
    };
    connect(&slot, &ProcessSlot::switched, this, [follow] { follow(true); });
    connect(&slot, &ProcessSlot::edited, this, [follow] { follow(false); });
    for (const auto change : {&Transport::ticked, &Transport::finished})
        connect(&slot.session().transport(), change, this, qOverload<>(&QWidget::update));
}

bool ProcessView::wants(const QKeyEvent& key) const {
    return key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace;
}

Millis ProcessView::offsetAt(double x, Qt::KeyboardModifiers modifiers) const {
    const Millis offset = view_.dateAt(x - gutter);
    if (modifiers.testFlag(Qt::AltModifier))
        return offset;
    return std::abs(xOf(length()) - x) < 5 ? length() : grid().nearest(offset);
}

Grid ProcessView::grid() const {
    return {view_, slot_.session().shown().score().tempo, 12};
}

Millis ProcessView::length() const {
    const Object* box = slot_.texture();
    return box ? box->loop.value_or(box->duration) : Millis{1};
}

std::optional<Millis> ProcessView::playhead() const {
    const Object* box = slot_.texture();
    const Transport& transport = slot_.session().transport();
    const Activity activity = box ? transport.progress().ofObject(box->id) : Activity{};
    if (activity.stage != Past::Stage::Started)
        return std::nullopt;
    const Time start = box->start < transport.status().from ? box->start : *activity.start;
    const auto elapsed = std::chrono::floor<Millis>(transport.position() - start);
    return box->loop ? elapsed % *box->loop : elapsed;
}

void ProcessView::paintGrid(QPainter& painter, double top, double bottom) const {
    const Theme& theme = Theme::current();
    for (const Millis offset : grid().ticks())
        painter.fillRect(QRectF{std::floor(xOf(offset)), top, 1, bottom - top},
                         translucent(theme.text, 0.04F));
    for (const Millis offset : grid().lines())
        painter.fillRect(QRectF{std::floor(xOf(offset)), top, 1, bottom - top},
                         translucent(theme.text, 0.1F));
    painter.fillRect(QRectF{QPointF{xOf(length()), top}, QPointF{width() + 2000.0, bottom}},
                     translucent(theme.window, 0.75F));
}

bool ProcessView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && wants(*static_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void ProcessView::paintEvent(QPaintEvent*) {
    QPainter painter{this};
    painter.fillRect(rect(), Theme::current().page);
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.85);
    painter.setFont(small);
    paintContents(painter);
    paintRuler(painter);
    if (const auto offset = playhead())
        painter.fillRect(QRectF(xOf(*offset), 0, 2, height()), Theme::current().playing);
}

void ProcessView::paintRuler(QPainter& painter) const {
    const Theme& theme = Theme::current();
    painter.fillRect(QRectF(0, 0, width(), rulerHeight), theme.window);
    painter.setPen(theme.faintText);
    for (const Millis offset : grid().lines()) {
        painter.fillRect(QRectF{std::floor(xOf(offset)), 4, 1, rulerHeight - 4}, theme.faintText);
        painter.drawText(QPointF{xOf(offset) + 4, rulerHeight - 5}, grid().label(offset));
    }
}

void ProcessView::resizeEvent(QResizeEvent*) {
    fit();
}

void ProcessView::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    if (event->modifiers().testFlag(Qt::ControlModifier))
        view_.zoom(std::pow(1.25, turn.y() / 120.0), event->position().x() - gutter);
    else if (event->modifiers().testFlag(Qt::ShiftModifier) || turn.x() != 0)
        view_.setOrigin(view_.origin() - view_.durationOf((turn.x() + turn.y()) / 2.0));
    else
        return;
    isFitted_ = false;
    update();
}

void ProcessView::fit() {
    view_.size = QSizeF(width() - gutter, height());
    if (isFitted_)
        view_.fit({}, length());
}

} // namespace fermata::ui
