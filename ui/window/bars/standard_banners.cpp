#include "ui/window/bars/standard_banners.h"

#include "model/file/score_file.h"
#include "ui/base/text.h"
#include "ui/document/recovery.h"
#include "ui/session/takes.h"
#include "ui/session/transport.h"
#include "ui/window/files/exporter.h"

#include <QFileInfo>
#include <QTimer>

namespace fermata::ui {

namespace {

/// Makes the document what it was in the editor that left `note`, unless it is that already. False
/// if the user would rather stay with the present one.
Result<bool> reopen(const ResumeNote& note, Session& session, Recovery& recovery,
                    const std::function<bool()>& mayLeave) {
    return loadScore(toPath(note.score)).and_then([&](LoadedScore played) -> Result<bool> {
        Document& document = session.document();
        const bool hasCopy = QFile::exists(note.recoveryCopy);
        const bool isOpen = note.origin.isEmpty()
                                ? document.score() == played.score
                                : QFileInfo{fromPath(document.path())} == QFileInfo{note.origin};
        if (isOpen && !hasCopy && !session.isPlaying())
            return true;
        if (!mayLeave())
            return false;
        session.transport().stop();
        if (hasCopy)
            return recovery.restore(note.recoveryCopy).map([] { return true; });
        if (!document.open(toPath(note.origin)))
            document.recover(std::move(played.score), toPath(note.origin));
        return true;
    });
}

} // namespace

Banner* makeRemarkBanner(Session& session) {
    auto* banner = new Banner{"Remark", [&session] { session.say({}); }};
    QObject::connect(&session, &Session::remarkChanged, banner, [&session, banner] {
        banner->display(session.remark().text, session.remark().tone);
    });
    return banner;
}

Banner* makePortBanner(Session& session, std::function<void()> showPorts) {
    Transport& transport = session.transport();
    auto* banner = new Banner{"Port trouble"};
    banner->addButton("Retry", [&transport] { transport.retryPorts(); });
    banner->addButton("Change…", std::move(showPorts));
    // Once dismissed, it comes back only for other trouble.
    auto refresh = [&transport, banner, shown = QStringList{}]() mutable {
        QStringList failures;
        for (const PortStatus& status : transport.ports())
            if (status.state == PortStatus::State::Failed)
                failures.append(toQt(status.description));
        if (std::exchange(shown, failures) != failures)
            banner->display(failures.join('\n'), Remark::Tone::Failure);
    };
    QObject::connect(&transport, &Transport::portsChanged, banner, refresh);
    QTimer::singleShot(0, banner, refresh);
    return banner;
}

Banner* makeRecoveryBanner(Session& session, Recovery& recovery, std::function<bool()> mayLeave) {
    auto* banner = new Banner{"Recovery"};
    const auto offer = [&recovery, banner] {
        const auto copy = recovery.findAbandoned();
        const QString name = copy ? QFileInfo{Recovery::pathBehind(*copy)}.fileName() : "";
        banner->display(copy ? "Unsaved work on " + (name.isEmpty() ? "a new score" : name) +
                                   " was kept when Fermata was interrupted."
                             : "",
                        Remark::Tone::Warning);
    };
    banner->addButton("Recover", [&session, &recovery, offer, mayLeave = std::move(mayLeave)] {
        if (const auto copy = recovery.findAbandoned(); copy && mayLeave()) {
            session.transport().stop();
            if (const auto restored = recovery.restore(*copy); !restored)
                session.say({toQt(restored.error().message), Remark::Tone::Failure});
        }
        offer();
    });
    banner->addButton("Discard", [&recovery, offer] {
        if (const auto copy = recovery.findAbandoned())
            Recovery::discard(*copy);
        offer();
    });
    QTimer::singleShot(0, banner, offer);
    // Resuming a performance recovers its score too.
    QObject::connect(&session.transport(), &Transport::started, banner, [banner, offer] {
        if (!banner->isHidden())
            offer();
    });
    return banner;
}

Banner* makeResumeBanner(Session& session, Takes& takes, Recovery& recovery,
                         std::function<bool()> mayLeave) {
    auto* banner = new Banner{"Interrupted performance"};
    const auto offer = [&takes, banner] {
        const auto note = takes.findAbandoned();
        const QString name = note ? QFileInfo{note->origin}.fileName() : "";
        banner->display(note
                            ? "A performance of " + (name.isEmpty() ? "a new score" : name) +
                                  " was interrupted. Its take is kept, and it can go on from there."
                            : "",
                        Remark::Tone::Warning);
    };
    banner->addButton("Resume performance", [&, offer, mayLeave = std::move(mayLeave)] {
        if (const auto note = takes.findAbandoned()) {
            const auto resumed =
                reopen(*note, session, recovery, mayLeave).and_then([&](bool isOpen) {
                    return isOpen ? takes.resume(*note) : Result<void>{};
                });
            if (!resumed)
                session.say(
                    {toQt("Not resumed: " + resumed.error().message), Remark::Tone::Failure});
        }
        offer();
    });
    banner->addButton("Do not resume", [&takes, offer] {
        if (const auto note = takes.findAbandoned())
            note->discard();
        offer();
    });
    QTimer::singleShot(0, banner, offer);
    return banner;
}

Banner* makeExportBanner(Exporter& exporter) {
    auto* banner = new Banner{"Export progress", [&exporter] { exporter.cancel(); }};
    banner->addButton("Cancel", [&exporter] { exporter.cancel(); });
    // An export that is over before the first tick shows nothing.
    auto* ticks = new QTimer{banner};
    QObject::connect(ticks, &QTimer::timeout, banner, [&exporter, banner] {
        const QString percent = QString::number(static_cast<int>(100 * exporter.progress()));
        banner->display("Exporting " + exporter.running() + ": " + percent + "%",
                        Remark::Tone::Information);
    });
    QObject::connect(&exporter, &Exporter::runningChanged, banner, [&exporter, banner, ticks] {
        banner->hide();
        if (exporter.running().isEmpty())
            ticks->stop();
        else
            ticks->start(Millis{200});
    });
    return banner;
}

} // namespace fermata::ui
