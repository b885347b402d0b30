#include "ui/window/banner.h"

#include "ui/document/recovery.h"
#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/transport.h"
#include "ui/text.h"

#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace fermata::ui {

Banner::Banner(const QString& name, std::function<void()> dismiss) : label_(plainLabel({})) {
    label_->setAccessibleName(name);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    row_ = rowOf({label_, iconButton(Glyph::Close, "Dismiss", [this, dismiss = std::move(dismiss)] {
                      hide();
                      if (dismiss)
                          dismiss();
                  })});
    row_->setContentsMargins(14, 5, 6, 5);
    row_->setStretchFactor(label_, 1);
    setLayout(row_);
    hide();
}

void Banner::addButton(const QString& text, std::function<void()> action) {
    row_->insertWidget(row_->count() - 1, textButton(text, std::move(action)));
}

void Banner::display(const QString& text, Remark::Tone tone) {
    constexpr qsizetype longest = 700;
    tone_ = tone;
    label_->setText(text.size() > longest ? text.left(longest) + "…" : text);
    setVisible(!text.isEmpty());
    update();
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const QColor colour = tone_ == Remark::Tone::Information ? theme.texture
                          : tone_ == Remark::Tone::Warning   ? theme.event
                                                             : theme.fault;
    QPainter painter{this};
    painter.fillRect(rect(), blend(theme.window, colour, 0.16F));
    painter.fillRect(0, 0, 4, height(), colour);
}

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
    return banner;
}

} // namespace fermata::ui
