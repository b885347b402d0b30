#include "ui/processes/improviser/oracle_view.h"

#include "engine/processes/improviser/learned_music.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"
#include "ui/processes/common/process_selection.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QPainter>
#include <QPainterPath>
#include <QWheelEvent>

namespace fermata::ui {
namespace {

constexpr double oracleMargin = 24;
constexpr double narrowestPitch = 14;
constexpr double widestPitch = 52;
/// An arc that leads further is drawn as if it led this far.
constexpr double longestArc = 4000;

/// The top note, and a plus for a chord.
QString nameOf(const Chord& chord) {
    constexpr std::array classes{"C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"};
    QStringList names;
    for (int key = 0; key < 128; ++key)
        if (chord.has(key))
            names << classes.at(static_cast<std::size_t>(key % 12)) + QString::number(key / 12 - 1);
    return names.back() + (names.size() > 1 ? "+" : "");
}

/// It rises towards `room` the longer it is, so that short arcs lie inside long ones.
QPainterPath arcBetween(QPointF from, QPointF to, double room) {
    to.setX(std::clamp(to.x(), from.x() - longestArc, from.x() + longestArc));
    const double span = std::abs(to.x() - from.x());
    const QPointF rise{0, room * 4 / 3 * span / (span + 160)};
    QPainterPath arc{from};
    arc.cubicTo(from + rise, to + rise, to);
    return arc;
}

} // namespace

OracleView::OracleView(ProcessSelection& selection) : ProcessView(selection, "Oracle arcs") {
    setFocusPolicy(Qt::StrongFocus);
    whenChanged([this](bool isAnother) { reload(isAnother); });
    connect(&selection.session().transport(), &Transport::statusChanged, this,
            &OracleView::followPerformance);
    connect(&selection.session().transport(), &Transport::started, this, [this] { reload(true); });
}

void OracleView::reload(bool isAnother) {
    const auto* process = selection().as<ImproviserProcess>();
    const bool isOnlyPrimed = !current_ && !selection().session().transport().isPlaying() &&
                              process && !process->prime.empty();
    if (!isAnother && !isOnlyPrimed && process && *process == shown_)
        return;
    shown_ = process ? std::optional{*process} : std::nullopt;
    LearnedMusic primed;
    if (process)
        primed.prime(selection().session().shown().score(), *process);
    current_.reset();
    learn(primed.chords());
    followPerformance();
    update();
}

void OracleView::followPerformance() {
    const ProcessStatus* status = shown_ ? selection().status() : nullptr;
    if (!status || (status->state == current_ && status->chords.size() == chords_.size()))
        return;
    learn(status->chords);
    current_ = status->state;
    if (const auto focus = current_.value_or(oracle_.last());
        focus < first_ || focus >= first_ + capacity())
        scrollTo(focus - capacity() / 2);
    update();
}

void OracleView::learn(const ChordLog& chords) {
    if (!chords.isKinTo(chords_))
        oracle_ = {};
    chords_ = chords;
    for (auto next = static_cast<std::size_t>(oracle_.last()); next < chords.size(); ++next)
        oracle_.learn(chords[next], 1);
    scrollTo(first_);
}

double OracleView::pitch() const {
    return std::clamp((width() - 2 * oracleMargin) / std::max(oracle_.last(), 1), narrowestPitch,
                      widestPitch);
}

FactorOracle::State OracleView::capacity() const {
    return static_cast<FactorOracle::State>((width() - 2 * oracleMargin) / pitch() + 1.01);
}

void OracleView::scrollTo(FactorOracle::State first) {
    first_ = std::max(std::min(first, oracle_.last() + 1 - capacity()), 0);
}

QPointF OracleView::placeOf(FactorOracle::State state) const {
    return {oracleMargin + (state - first_) * pitch(), height() * 0.55};
}

void OracleView::wheelEvent(QWheelEvent* event) {
    scrollTo(first_ - (event->angleDelta().x() + event->angleDelta().y()) / 30);
    update();
}

QString OracleView::caption() const {
    if (oracle_.last() == 0)
        return "The oracle is empty. Play the piece, and play notes to it.";
    QString text = QString::number(oracle_.last()) + " learned";
    if (current_)
        text += QString{" · playing %1, %2, with a context of %3"}
                    .arg(*current_)
                    .arg(nameOf(chords_[static_cast<std::size_t>(*current_ - 1)]))
                    .arg(oracle_.context(*current_));
    return text + " · links above, suffix links below";
}

void OracleView::paintEvent(QPaintEvent*) {
    QPainter painter{this};
    painter.fillRect(rect(), Theme::current().page);
    painter.setRenderHint(QPainter::Antialiasing);
    paintArcs(painter);
    paintStates(painter);
    painter.setFont(font());
    painter.setPen(Theme::current().faintText);
    painter.drawText(rect().adjusted(10, 4, -10, 0), Qt::AlignTop, caption());
}

void OracleView::paintArcs(QPainter& painter) const {
    const Theme& theme = Theme::current();
    const double above = 26 - placeOf(0).y();
    const double below = height() - placeOf(0).y() - 6;
    const auto end = std::min(first_ + capacity(), oracle_.last());
    painter.setPen(QPen{theme.faintText, 1.5});
    painter.drawLine(placeOf(std::max(first_ - 2, 0)), placeOf(std::min(end + 1, oracle_.last())));

    for (FactorOracle::State state = first_; state <= end; ++state) {
        const bool isCurrent = state == current_;
        const auto penOf = [&](const QColor& colour, Qt::PenStyle style) {
            return QPen{translucent(colour, isCurrent ? 1 : 0.55F), isCurrent ? 2.5 : 1.2, style};
        };
        for (const FactorOracle::Link& link : oracle_.links(state))
            if (link.to > state + 1)
                painter.strokePath(arcBetween(placeOf(state), placeOf(link.to), above),
                                   penOf(theme.texture, Qt::SolidLine));
        if (const auto suffix = oracle_.suffix(state); suffix > 0 || (isCurrent && suffix == 0))
            painter.strokePath(arcBetween(placeOf(state), placeOf(suffix), below),
                               penOf(theme.event, Qt::DashLine));
    }
}

void OracleView::paintStates(QPainter& painter) const {
    const Theme& theme = Theme::current();
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.75);
    painter.setFont(small);
    const bool areNamed = pitch() >= painter.fontMetrics().horizontalAdvance("C#4+") + 8;
    const double radius = areNamed ? std::min(pitch() / 2 - 3, 17.0) : 4;
    for (auto state = first_; state <= std::min(first_ + capacity(), oracle_.last()); ++state) {
        const bool isCurrent = state == current_;
        const double size = radius + (isCurrent ? 2.5 : 0);
        painter.setPen(QPen{isCurrent ? theme.text : theme.faintText, isCurrent ? 2.0 : 1.0});
        painter.setBrush(isCurrent ? theme.playing : theme.raised);
        painter.drawEllipse(placeOf(state), size, size);
        painter.setPen(isCurrent ? theme.page : theme.text);
        if (areNamed && state > 0)
            painter.drawText(QRectF{placeOf(state) - QPointF{30, 15}, QSizeF{60, 30}},
                             Qt::AlignCenter, nameOf(chords_[static_cast<std::size_t>(state - 1)]));
    }
}

} // namespace fermata::ui
