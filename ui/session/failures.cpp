#include "ui/session/failures.h"

#include "ui/base/editor_application.h"
#include "ui/base/text.h"
#include "ui/session/transport.h"

#include <QDebug>

#include <utility>

namespace fermata::ui {

Failures::Failures(Transport& transport) : transport_(transport) {
    connect(&transport, &Transport::started, this, [this] {
        running_ = transport_.isReplaying() ? Playback::Replay : Playback::Performance;
        dismiss();
    });
    connect(&transport, &Transport::finished, this, [this] {
        const Playback ended = std::exchange(running_, Playback::Nothing);
        if (const std::string& cause = transport_.status().failure; !cause.empty())
            add(toQt(cause), ended);
    });
    // Queued, since stopping delivers reports, which must not happen inside the code that threw.
    connect(&transport, &Transport::threw, this, &Failures::report, Qt::QueuedConnection);
    if (const auto* application = EditorApplication::instance())
        connect(application, &EditorApplication::threw, this, &Failures::report,
                Qt::QueuedConnection);
}

void Failures::report(const QString& cause) {
    const Playback stopped = running_;
    transport_.stop();
    add(cause, stopped);
}

void Failures::add(const QString& cause, Playback stopped) {
    // Showing a failure repaints the window. If painting is what throws, that must not go on for
    // ever.
    constexpr qsizetype mostCauses = 3;
    if (causes_.contains(cause) || causes_.size() == mostCauses)
        return;
    causes_.append(cause);
    if (stopped != Playback::Nothing)
        stopped_ = stopped;
    qWarning().noquote() << "fermata: internal error:" << cause;
    EditorApplication::guard([this] { Q_EMIT changed(); });
    Q_EMIT occurred(cause);
}

void Failures::dismiss() {
    if (isEmpty())
        return;
    causes_.clear();
    stopped_ = Playback::Nothing;
    Q_EMIT changed();
}

QString Failures::headline() const {
    switch (stopped_) {
    case Playback::Performance: return "An internal error stopped the performance";
    case Playback::Replay: return "An internal error stopped the replay";
    case Playback::Nothing: break;
    }
    return isEmpty() ? "" : "An internal error occurred";
}

QString Failures::details() const {
    if (isEmpty())
        return {};
    constexpr qsizetype longest = 400;
    const QString kept =
        stopped_ == Playback::Performance ? "The notes were ended and the take is kept. " : "";
    return kept +
           "The score is still open.\nCause: " + causes_.join("; ").simplified().left(longest);
}

} // namespace fermata::ui
