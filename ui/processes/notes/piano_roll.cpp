#include "ui/processes/notes/piano_roll.h"

#include "ui/processes/common/process_selection.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QMouseEvent>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace fermata::ui {

PianoRoll::PianoRoll(ProcessSelection& selection) : RuledView(selection, "Piano roll") {
    connect(&selection.session().transport(), &Transport::heard, this,
            [this](const Heard& input) { record(input.message); });
    connect(&recordingFrames_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
}

void PianoRoll::reload(bool isAnother) {
    const auto* process = selection().as<NotesProcess>();
    const std::size_t count = notes_.size();
    notes_ = process ? process->notes : std::vector<Note>{};
    drag_ = Drag::None;
    if (isAnother || notes_.size() != count)
        pick({});
    if (!isAnother)
        return;
    // Deferred, since it edits the score, which must not happen while the selection is changing.
    if (isRecording())
        QTimer::singleShot(0, this, [this] { setRecording(false); });
    keysInView_ = 18;
    if (!notes_.empty()) {
        const auto [lowest, highest] = std::ranges::minmax(notes_, {}, &Note::key);
        centre_ = (lowest.key + highest.key) / 2.0;
        keysInView_ = std::max(keysInView_, highest.key - lowest.key);
        nextNote_ = notes_.back();
    }
}

bool PianoRoll::wants(const QKeyEvent& key) const {
    return RuledView::wants(key) || key.matches(QKeySequence::SelectAll);
}

std::optional<std::size_t> PianoRoll::noteAt(QPointF position) const {
    for (std::size_t index = notes_.size(); index-- > 0;)
        if (rectOf(notes_[index]).adjusted(0, -0.5, 1, 0.5).contains(position))
            return index;
    return std::nullopt;
}

void PianoRoll::mousePressEvent(QMouseEvent* event) {
    reload(false);
    pressedAt_ = event->position();
    hasMoved_ = false;
    if (!selection().as<NotesProcess>() || pressedAt_.y() < rulerHeight ||
        pressedAt_.x() < xOf({}) - 6)
        return;
    if (event->button() == Qt::RightButton) {
        if (const auto note = noteAt(pressedAt_)) {
            if (!picked_.contains(*note))
                pick({*note});
            removePicked();
        }
    } else if (event->button() == Qt::LeftButton) {
        pressedAt_.y() < velocityTop() ? pressOnKeys(*event) : pressOnVelocities(*event);
    }
    pressed_ = notes_;
    update();
}

void PianoRoll::pressOnKeys(const QMouseEvent& event) {
    const bool extends = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    const auto note = noteAt(pressedAt_);
    if (extends && note) {
        std::set<std::size_t> toggled = picked_;
        if (toggled.erase(*note) == 0)
            toggled.insert(*note);
        pick(std::move(toggled));
    } else if (extends) {
        drag_ = Drag::Band;
        band_ = {};
    } else if (note) {
        held_ = *note;
        const QRectF rect = rectOf(notes_[held_]);
        drag_ = pressedAt_.x() > rect.right() - std::min(6.0, rect.width() / 3) ? Drag::Resize
                                                                                : Drag::Move;
        if (!picked_.contains(held_))
            pick({held_});
    } else {
        held_ = notes_.size();
        Note& drawn = notes_.emplace_back(nextNote_);
        drawn.offset = offsetAt(pressedAt_.x(), event.modifiers());
        drawn.key = keyAt(pressedAt_.y());
        picked_ = {held_};
        drag_ = Drag::Resize;
    }
}

void PianoRoll::pressOnVelocities(const QMouseEvent& event) {
    // Of a chord's stalks, the picked ones are meant, or else all of them.
    std::set<std::size_t> stalks;
    for (std::size_t index = 0; index < notes_.size(); ++index)
        if (std::abs(xOf(notes_[index].offset) + 1 - pressedAt_.x()) <= 5)
            stalks.insert(index);
    if (stalks.empty())
        return;
    if (std::ranges::none_of(stalks, [this](std::size_t index) { return picked_.contains(index); }))
        pick(std::move(stalks));
    drag_ = Drag::Velocity;
    dragTo(event);
}

void PianoRoll::mouseMoveEvent(QMouseEvent* event) {
    if (drag_ == Drag::None) {
        const auto note = noteAt(event->position());
        const bool isOnEnd = note && event->position().x() > rectOf(notes_[*note]).right() - 6;
        setCursor(isOnEnd ? Qt::SizeHorCursor : Qt::ArrowCursor);
        return;
    }
    hasMoved_ = hasMoved_ || (event->position() - pressedAt_).manhattanLength() >= 4;
    if (hasMoved_)
        dragTo(*event);
    update();
}

void PianoRoll::dragTo(const QMouseEvent& event) {
    const QPointF at = event.position();
    if (drag_ == Drag::Band) {
        band_ = QRectF{pressedAt_, at}.normalized();
    } else if (drag_ == Drag::Velocity) {
        const double share = (at.y() - yOfVelocity(0)) / (yOfVelocity(127) - yOfVelocity(0));
        for (const std::size_t index : picked_)
            notes_[index].velocity = std::clamp(static_cast<int>(std::lround(127 * share)), 1, 127);
    } else if (drag_ == Drag::Move) {
        const Note& note = pressed_[held_];
        const double way = at.x() - pressedAt_.x();
        const Millis time = std::abs(way) < 4
                                ? Millis{}
                                : offsetAt(xOf(note.offset) + way, event.modifiers()) - note.offset;
        shiftPicked(time, keyAt(at.y()) - keyAt(pressedAt_.y()));
    } else {
        const Note& note = pressed_[held_];
        const Millis growth = offsetAt(at.x(), event.modifiers()) - note.offset - note.duration;
        const Millis shortest =
            event.modifiers().testFlag(Qt::AltModifier) ? Millis{1} : grid().snapStep();
        for (const std::size_t index : picked_)
            notes_[index].duration = std::max(pressed_[index].duration + growth,
                                              std::min(shortest, pressed_[index].duration));
    }
}

void PianoRoll::shiftPicked(Millis time, int keys) {
    for (const std::size_t index : picked_) {
        const Note& note = pressed_[index];
        time = std::clamp(time, -note.offset, latestDate - note.offset);
        keys = std::clamp(keys, -note.key, 127 - note.key);
    }
    for (const std::size_t index : picked_) {
        notes_[index].offset = pressed_[index].offset + time;
        notes_[index].key = pressed_[index].key + keys;
    }
}

void PianoRoll::mouseReleaseEvent(QMouseEvent*) {
    const Drag drag = std::exchange(drag_, Drag::None);
    if (drag == Drag::Band) {
        std::set<std::size_t> inBand;
        for (std::size_t index = 0; index < notes_.size(); ++index)
            if (rectOf(notes_[index]).intersects(band_))
                inBand.insert(index);
        pick(std::move(inBand));
    } else if (drag != Drag::None && !picked_.empty()) {
        nextNote_ = notes_[*picked_.rbegin()];
        commit("Change notes");
    }
    update();
}

void PianoRoll::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isFar = event->modifiers().testFlag(Qt::ShiftModifier);
    if (key == Qt::Key_Escape && drag_ != Drag::None) {
        reload(false);
    } else if (drag_ != Drag::None) {
        return;
    } else if (event->matches(QKeySequence::SelectAll)) {
        std::set<std::size_t> all;
        while (all.size() < notes_.size())
            all.insert(all.size());
        pick(std::move(all));
    } else if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        removePicked();
    } else if (key >= Qt::Key_Left && key <= Qt::Key_Down) {
        const int sign = key == Qt::Key_Up || key == Qt::Key_Right ? 1 : -1;
        const bool isUpOrDown = key == Qt::Key_Up || key == Qt::Key_Down;
        pressed_ = notes_;
        shiftPicked(isUpOrDown ? Millis{} : sign * (isFar ? 4 : 1) * grid().snapStep(),
                    isUpOrDown ? sign * (isFar ? 12 : 1) : 0);
        commit("Move notes");
    } else {
        RuledView::keyPressEvent(event);
    }
    update();
}

void PianoRoll::wheelEvent(QWheelEvent* event) {
    if (event->modifiers() != Qt::NoModifier || event->angleDelta().x() != 0) {
        RuledView::wheelEvent(event);
        return;
    }
    centre_ = std::clamp(centre_ + event->angleDelta().y() / 40.0, 6.0, 121.0);
    update();
}

void PianoRoll::pick(std::set<std::size_t> notes) {
    picked_ = std::move(notes);
    Q_EMIT picked();
}

void PianoRoll::removePicked() {
    for (const std::size_t index : std::views::reverse(picked_))
        notes_.erase(notes_.begin() + static_cast<std::ptrdiff_t>(index));
    pick({});
    commit("Delete notes");
}

void PianoRoll::commit(const QString& label) {
    const auto* written = selection().as<NotesProcess>();
    if (!written || written->notes == notes_)
        return;
    NotesProcess process = *written;
    process.notes = notes_;
    if (!selection().write(label, std::move(process)))
        reload(false);
    Q_EMIT picked();
}

} // namespace fermata::ui
