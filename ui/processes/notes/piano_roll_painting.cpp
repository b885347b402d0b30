#include "ui/look/theme.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/notes/piano_roll.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

bool isBlackKey(int key) {
    constexpr std::array blacks{1, 3, 6, 8, 10};
    return std::ranges::count(blacks, key % 12) > 0;
}

} // namespace

double PianoRoll::velocityTop() const {
    return std::round(height() - std::clamp(height() / 5.0, 16.0, 56.0));
}

double PianoRoll::keyHeight() const {
    return std::clamp(std::floor((velocityTop() - rulerHeight) / (keysInView_ + 3)), 5.0, 11.0);
}

double PianoRoll::yOfKey(int key) const {
    return std::round((rulerHeight + velocityTop()) / 2 + (centre_ - key) * keyHeight()) + 0.5;
}

double PianoRoll::yOfVelocity(int velocity) const {
    return std::lerp(height() - 1.0, velocityTop() + 5, velocity / 127.0);
}

int PianoRoll::keyAt(double y) const {
    return std::clamp(static_cast<int>(std::lround((yOfKey(0) - y) / keyHeight())), 0, 127);
}

QRectF PianoRoll::rectOf(const Note& note) const {
    const double left = xOf(note.offset);
    return {left, yOfKey(note.key) - keyHeight() / 2,
            std::max(xOf(note.offset + note.duration) - left, 4.0), keyHeight()};
}

void PianoRoll::paintContents(QPainter& painter) {
    const Theme& theme = Theme::current();
    const Object* box = selection().texture();
    const QColor colour = box ? theme.colourOf(*box) : theme.texture;
    for (int key = keyAt(velocityTop()); key <= keyAt(rulerHeight); ++key) {
        const QRectF row(0, yOfKey(key) - keyHeight() / 2, width(), keyHeight());
        if (isBlackKey(key) == (&theme == &Theme::light()))
            painter.fillRect(row, blend(theme.page, theme.text, 0.045F));
        if (key % 12 == 0)
            painter.fillRect(row.adjusted(0, keyHeight() - 1, 0, 0),
                             blend(theme.page, theme.text, 0.15F));
    }
    painter.fillRect(QRectF(0, velocityTop(), width(), height()),
                     blend(theme.page, theme.window, 0.6F));
    paintGrid(painter, rulerHeight, height());

    for (std::size_t index = 0; index < notes_.size(); ++index)
        paintNote(painter, notes_[index], colour, picked_.contains(index));
    if (recorder_)
        for (const Note& note : recorder_->notes(recordingOffset()))
            paintNote(painter, note, theme.fault, false);
    if (drag_ == Drag::Band) {
        painter.setPen(QPen{theme.selection, 1, Qt::DashLine});
        painter.setBrush(translucent(colour, 0.15F));
        painter.drawRect(band_);
    }
    paintKeys(painter);
    if (notes_.empty() && (!recorder_ || recorder_->isEmpty())) {
        painter.setPen(theme.faintText);
        painter.drawText(rect(), Qt::AlignCenter,
                         recorder_ ? "Recording starts with the first key that you play."
                                   : "Click to draw a note, or drag for its length.");
    }
}

void PianoRoll::paintNote(QPainter& painter, const Note& note, const QColor& colour,
                          bool picked) const {
    const Theme& theme = Theme::current();
    const QRectF rect = rectOf(note);
    if (rect.right() < 0 || rect.left() > width())
        return;
    const QColor ink = picked ? theme.selection : colour;
    if (rect.center().y() < velocityTop()) {
        painter.setPen(QPen{ink, 1});
        painter.setBrush(
            blend(theme.page, colour, 0.3F + 0.6F * static_cast<float>(note.velocity) / 127));
        painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), 2, 2);
    }
    const QPointF top{std::floor(rect.left()), yOfVelocity(note.velocity)};
    painter.fillRect(QRectF{top, QPointF(top.x() + 2, height())}, ink);
    painter.fillRect(QRectF{top, QSizeF{6, 2}}, ink);
}

void PianoRoll::paintKeys(QPainter& painter) const {
    constexpr double keyboard = 42;
    const Theme& theme = Theme::current();
    painter.fillRect(QRectF{0, 0, keyboard, velocityTop()}, Theme::light().grid.darker(108));
    painter.setPen(Theme::light().text);
    for (int key = keyAt(velocityTop()); key <= keyAt(rulerHeight); ++key) {
        const QRectF row{0, yOfKey(key) - keyHeight() / 2, keyboard, keyHeight()};
        if (isBlackKey(key))
            painter.fillRect(row.adjusted(0, 1, -keyboard / 2, -1), Theme::dark().window);
        if (key % 12 == 0 || key % 12 == 5)
            painter.fillRect(row.adjusted(0, keyHeight() - 1, 0, 0), Theme::dark().faintText);
        if (key % 12 == 0)
            painter.drawText(row.bottomLeft() + QPointF{keyboard / 2 + 2, -2},
                             "C" + QString::number(key / 12 - 1));
    }
    const QRectF corner(0, velocityTop(), keyboard, height() - velocityTop());
    painter.fillRect(corner, theme.window);
    painter.setPen(theme.faintText);
    painter.drawText(corner, Qt::AlignCenter, "Vel.");
}

} // namespace fermata::ui
