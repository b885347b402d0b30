#include "ui/panels/net/net_panel.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/performed_page.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/scrolling_page.h"

#include <QLabel>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace fermata::ui {
namespace {

constexpr double netRow = 19;
constexpr double placeRadius = 6.5;

/// In seconds, such as `2–9`, `=4` or `≥0.5`. Empty for a place that only keeps an order.
QString spanOf(const Place& place) {
    const auto seconds = [](Millis time) {
        return QString::number(static_cast<double>(time.count()) / 1000, 'g', 10);
    };
    const Millis least = place.atLeast.value_or(Millis{});
    if (!place.atMost)
        return least > Millis{1} ? "≥" + seconds(least) : "";
    if (least == Millis{})
        return "≤" + seconds(*place.atMost);
    return least == *place.atMost ? "=" + seconds(least)
                                  : seconds(least) + "–" + seconds(*place.atMost);
}

} // namespace

NetPanel::NetPanel(Session& session, const ScrollingPage& page)
    : session_(session), page_(page), store_(plainLabel({}, "hint")) {
    setAccessibleName("Net");
    setFrameShape(QFrame::NoFrame);
    store_->setParent(this);
    store_->setAccessibleName("Store");
    store_->setWordWrap(false);
    store_->setIndent(8);
    setViewportMargins(0, fontMetrics().height() + 6, 0, 0);

    const Transport* transport = &session.transport();
    connect(&session, &Session::shownChanged, this, &NetPanel::forgetNet);
    connect(transport, &Transport::started, this, &NetPanel::forgetNet);
    connect(transport, &Transport::finished, this, &NetPanel::forgetNet);
    connect(transport, &Transport::statusChanged, this, &NetPanel::showStore);
    connect(&session, &Session::cursorChanged, this, &NetPanel::showStore);
    connect(&page, &ScrollingPage::viewMoved, viewport(), qOverload<>(&QWidget::update));
    showStore();
}

void NetPanel::forgetNet() {
    written_.reset();
    layout_.reset();
    showStore();
    viewport()->update();
}

const Net& NetPanel::net() const {
    if (session_.performedPage())
        return session_.performedPage()->net();
    if (!written_)
        written_ = compileNet(session_.shown().page());
    return *written_;
}

const NetLayout& NetPanel::layout() const {
    // A version's net has other places than the written one, so it is laid out again.
    if (!layout_ || laidOut_ != &net()) {
        laidOut_ = &net();
        layout_.emplace(net());
    }
    return *layout_;
}

double NetPanel::xOf(MomentIndex moment) const {
    const Transition& transition = net().transitions[moment];
    const Geometry shapes = page_.shapesWithoutPreview();
    const auto points = net().points[moment];
    const ObjectIndex index =
        points.empty() ? net().regions[transition.region].owner : objectOf(points.front());
    const Object& shown = shapes.page()[index];
    const Object& written = session_.shown().page()[index];
    const Millis lag = !points.empty() && isEnd(points.front()) ? shown.end() - written.end()
                                                                : shown.start - written.start;
    return std::floor(shapes.view.x(transition.date + lag)) +
           layout().bars[moment].rank * 3.5 * placeRadius;
}

double NetPanel::yOf(int row) const {
    return (row + 0.75) * netRow - verticalScrollBar()->value();
}

QRectF NetPanel::barOf(MomentIndex moment) const {
    const NetLayout::Bar& bar = layout().bars[moment];
    return {QPointF{xOf(moment) - 2, yOf(bar.firstRow) - 8},
            QPointF{xOf(moment) + 2, yOf(bar.lastRow) + 8}};
}

QPointF NetPanel::centreOf(std::size_t place) const {
    return {(xOf(net().places[place].from) + xOf(net().places[place].to)) / 2,
            yOf(layout().rows[place])};
}

bool NetPanel::hasFired(MomentIndex moment) const {
    return session_.performedPage() && session_.performedPage()->hasFired(moment);
}

bool NetPanel::hasToken(std::size_t place) const {
    return hasFired(net().places[place].from) && !hasFired(net().places[place].to);
}

std::vector<std::string> NetPanel::objectsAt(MomentIndex moment) const {
    std::vector<std::string> ids;
    for (const Point point : net().points[moment])
        if (const std::string& id = session_.shown().page()[objectOf(point)].id;
            id != rootId && (ids.empty() || ids.back() != id))
            ids.push_back(id);
    return ids;
}

std::vector<std::string> NetPanel::objectsAlong(const Place& place) const {
    std::vector<std::string> ids;
    for (const Point point : net().points[place.to])
        if (objectOf(point) != rootIndex && isEnd(point) &&
            net().momentOf[partnerOf(point)] == place.from)
            ids.push_back(session_.shown().page()[objectOf(point)].id);
    return ids;
}

bool NetPanel::isSelected(const std::vector<std::string>& ids) const {
    return std::ranges::any_of(
        ids, [this](const std::string& id) { return session_.selection().contains(id); });
}

NetPanel::Spot NetPanel::spotAt(QPointF position) const {
    for (std::size_t index = 0; index < net().places.size(); ++index) {
        if (QLineF{centreOf(index), position}.length() > placeRadius + 2)
            continue;
        const Place& place = net().places[index];
        Spot spot{objectsAlong(place)};
        spot.words = "A place" + (spot.ids.empty() ? "" : " for " + join(spot.ids, ", ")) +
                     "\nIts token stays at least " + formatClock(place.atLeast.value_or(Millis{})) +
                     (place.atMost ? " and at most " + formatClock(*place.atMost) : "");
        return spot;
    }
    for (MomentIndex moment = 0; moment < net().transitions.size(); ++moment) {
        if (!barOf(moment).adjusted(-3, 0, 3, 0).contains(position))
            continue;
        const Transition& transition = net().transitions[moment];
        return {objectsAt(moment),
                (transition.isCue ? "A cue, written at " : "A moment, written at ") +
                    formatClock(transition.date) + "\n" + join(objectsAt(moment), ", ")};
    }
    return {};
}

void NetPanel::showStore() {
    std::vector<std::string> rules;
    const auto name = [&](const Object* constraint) {
        if (constraint && constraint->content->rule)
            rules.push_back(constraint->label() + ": " + constraint->content->rule->text());
    };
    if (session_.isPlaying()) {
        for (const std::string& id : session_.transport().status().store)
            name(session_.shown().find(id));
    } else {
        for (const Object& object : session_.shown().page().objects)
            if (object.start <= session_.cursor() && session_.cursor() < object.end())
                name(&object);
    }
    store_->setText((session_.isPlaying() ? "In the store:  " : "In the store at the cursor:  ") +
                    (rules.empty() ? "no rules" : toQt(join(rules, "   ·   "))));
}

void NetPanel::paintEvent(QPaintEvent*) {
    QPainter painter{viewport()};
    painter.fillRect(viewport()->rect(), Theme::current().page);
    if (session_.shown().page().objects.size() == 1)
        return;
    verticalScrollBar()->setRange(
        0,
        std::max(static_cast<int>((layout().rowCount + 0.5) * netRow) - viewport()->height(), 0));
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.8);
    painter.setFont(small);
    for (MomentIndex moment = 0; moment < net().transitions.size(); ++moment)
        paintTransition(painter, moment);
    for (std::size_t place = 0; place < net().places.size(); ++place)
        if (const double y = yOf(layout().rows[place]);
            y > -netRow && y < viewport()->height() + netRow)
            paintPlace(painter, place);
}

void NetPanel::paintTransition(QPainter& painter, MomentIndex moment) const {
    const QRectF bar = barOf(moment) & QRectF{viewport()->rect()};
    if (bar.isEmpty())
        return;
    const Theme& theme = Theme::current();
    const std::vector<std::string> ids = objectsAt(moment);
    const bool isArmed = std::ranges::any_of(ids, [this](const std::string& id) {
        return session_.transport().progress().ofObject(id).armed;
    });
    const QColor own = net().transitions[moment].isCue ? theme.event : theme.interval;
    if (isSelected(ids))
        painter.fillRect(bar.adjusted(-3, -2, 3, 2), translucent(theme.selection, 0.4F));
    painter.fillRect(isArmed ? bar.adjusted(-1.5, 0, 1.5, 0) : bar,
                     isArmed ? theme.attention
                             : blend(theme.page, own, hasFired(moment) ? 0.4F : 1));
}

void NetPanel::paintPlace(QPainter& painter, std::size_t index) const {
    const Theme& theme = Theme::current();
    const Place& place = net().places[index];
    const QPointF centre = centreOf(index);
    const double from = xOf(place.from);
    const double to = xOf(place.to);
    if (std::max(from, to) < 0 || std::min(from, to) > width() || std::abs(to - from) < 3)
        return;
    const std::vector<std::string> ids = objectsAlong(place);
    const QColor ink = isSelected(ids) ? theme.selection
                       : hasToken(index)
                           ? theme.playing
                           : blend(theme.page, ids.empty() ? theme.relation : theme.texture, 0.8F);
    const double tip = to + (to > from ? -2 : 2);
    const double tail = tip + (to > from ? -5 : 5);
    painter.setPen(QPen{ink, 1, place.atLeast ? Qt::SolidLine : Qt::DashLine});
    painter.drawLine(QLineF{from, centre.y(), tip, centre.y()});
    const double radius = std::min(placeRadius, std::abs(to - from) / 3);
    painter.setPen(QPen{ink, 1.2});
    painter.setBrush(theme.page);
    painter.drawEllipse(centre, radius, radius);
    painter.setBrush(ink);
    if (std::abs(to - from) > 4 * placeRadius)
        painter.drawConvexPolygon(
            QList<QPointF>{{tip, centre.y()}, {tail, centre.y() - 2.5}, {tail, centre.y() + 2.5}});
    if (hasToken(index))
        painter.drawEllipse(centre, radius / 2, radius / 2);
    const QString span = spanOf(place);
    painter.setPen(theme.faintText);
    if (painter.fontMetrics().horizontalAdvance(span) + 2 * placeRadius + 4 <
        std::abs(to - from) / 2)
        painter.drawText(centre + QPointF{placeRadius + 3, -3}, span);
}

void NetPanel::mousePressEvent(QMouseEvent* event) {
    session_.selection().select(spotAt(event->position()).ids);
}

void NetPanel::resizeEvent(QResizeEvent*) {
    store_->setGeometry(0, 0, viewport()->width(), viewport()->y());
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(static_cast<int>(netRow));
}

bool NetPanel::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString words = toQt(spotAt(help->pos()).words).left(600);
    QToolTip::showText(help->globalPos(), words.isEmpty() ? words : plainTip(words), viewport());
    return true;
}

} // namespace fermata::ui
