#pragma once

#include "ui/processes/common/ruled_view.h"
#include "ui/processes/notes/note_recorder.h"

#include <QElapsedTimer>
#include <QTimer>

#include <set>

namespace fermata::ui {

/// Edits a `notes` process: keys upwards, and each note's velocity in a lane below.
class PianoRoll : public RuledView {
public:
    explicit PianoRoll(ProcessSelection& selection);

    Form* makeForm() override;

    /// The middle of a key's row, and the top of a velocity's stalk.
    double yOfKey(int key) const;
    double yOfVelocity(int velocity) const;

    /// Positions in the process's list of notes.
    const std::set<std::size_t>& pickedNotes() const { return picked_; }

    /// The first key falls at the playhead if the box is playing, or else at the cursor or the
    /// start of the box. The notes are added when recording is switched off.
    bool isRecording() const { return recorder_.has_value(); }
    void setRecording(bool recording);

protected:
    void reload(bool isAnother) override;
    void paintContents(QPainter& painter) override;
    bool wants(const QKeyEvent& key) const override;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    enum class Drag { None, Move, Resize, Velocity, Band };

    double velocityTop() const;
    double keyHeight() const;
    int keyAt(double y) const;
    QRectF rectOf(const Note& note) const;
    std::optional<std::size_t> noteAt(QPointF position) const;

    void pressOnKeys(const QMouseEvent& event);
    void pressOnVelocities(const QMouseEvent& event);
    void dragTo(const QMouseEvent& event);
    /// Moves the picked notes from where they were at the press, as far as all of them can go.
    void shiftPicked(Millis time, int keys);
    void pick(std::set<std::size_t> notes);
    void removePicked();
    void commit(const QString& label);

    Millis recordingOffset() const;
    void record(const Message& message);

    void paintKeys(QPainter& painter) const;
    void paintNote(QPainter& painter, const Note& note, const QColor& colour, bool picked) const;

    /// As they are shown, and as they were when the button was pressed.
    std::vector<Note> notes_;
    std::vector<Note> pressed_;
    std::set<std::size_t> picked_;
    /// The length, velocity and channel of the next note to be drawn.
    Note nextNote_{.duration = Millis{500}};
    /// The key at the middle of the view, and how many keys should be in it.
    double centre_ = 64;
    int keysInView_ = 18;

    Drag drag_ = Drag::None;
    bool hasMoved_ = false;
    std::size_t held_ = 0;
    QPointF pressedAt_;
    QRectF band_;

    std::optional<NoteRecorder> recorder_;
    /// The texture and the position of the process that is being recorded into.
    std::pair<std::string, std::size_t> recordedInto_;
    /// The offset of the first key, and the time since.
    Millis recordedFrom_{};
    QElapsedTimer recordingClock_;
    QTimer recordingFrames_;
};

} // namespace fermata::ui
