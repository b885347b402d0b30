#include "ui/processes/common/ruled_view.h"

#include "ui/look/theme.h"
#include "ui/processes/common/process_selection.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QPainter>
#include <QWheelEvent>

#include <cmath>

namespace fermata::ui {

RuledView::RuledView(ProcessSelection& selection, const QString& name)
    : ProcessView(selection, name) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    whenChanged([this](bool isAnother) {
        isFitted_ = isFitted_ || isAnother;
        fit();
        reload(isAnother);
        update();
    });
    for (const auto change : {&Transport::ticked, &Transport::finished})
        connect(&selection.session().transport(), change, this, qOverload<>(&QWidget::update));
}

bool RuledView::wants(const QKeyEvent& key) const {
    return key.key() == Qt::Key_Delete || key.key() == Qt::Key_Backspace;
}

Millis RuledView::offsetAt(double x, Qt::KeyboardModifiers modifiers) const {
    const Millis offset = view_.dateAt(x - gutter);
    if (modifiers.testFlag(Qt::AltModifier))
        return offset;
    return std::abs(xOf(length()) - x) < 5 ? length() : grid().nearest(offset);
}

Grid RuledView::grid() const {
    return {view_, selection().session().shown().score().tempo, 12};
}

Millis RuledView::length() const {
    const Object* box = selection().texture();
    return box ? box->loop.value_or(box->duration) : Millis{1};
}

std::optional<Millis> RuledView::playhead() const {
    const Object* box = selection().texture();
    const Transport& transport = selection().session().transport();
    const Activity activity = box ? transport.progress().ofObject(box->id) : Activity{};
    if (activity.stage != Past::Stage::Started)
        return std::nullopt;
    const Time start = box->start < transport.status().from ? box->start : *activity.start;
    const auto elapsed = std::chrono::floor<Millis>(transport.position() - start);
    return box->loop ? elapsed % *box->loop : elapsed;
}

void RuledView::paintGrid(QPainter& painter, double top, double bottom) const {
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

bool RuledView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && wants(*static_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void RuledView::paintEvent(QPaintEvent*) {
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

void RuledView::paintRuler(QPainter& painter) const {
    const Theme& theme = Theme::current();
    painter.fillRect(QRectF(0, 0, width(), rulerHeight), theme.window);
    painter.setPen(theme.faintText);
    for (const Millis offset : grid().lines()) {
        painter.fillRect(QRectF{std::floor(xOf(offset)), 4, 1, rulerHeight - 4}, theme.faintText);
        painter.drawText(QPointF{xOf(offset) + 4, rulerHeight - 5}, grid().label(offset));
    }
}

void RuledView::resizeEvent(QResizeEvent*) {
    fit();
}

void RuledView::wheelEvent(QWheelEvent* event) {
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

void RuledView::fit() {
    view_.size = QSizeF(width() - gutter, height());
    if (isFitted_)
        view_.fit({}, length());
}

} // namespace fermata::ui
