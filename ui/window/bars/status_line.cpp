#include "ui/window/bars/status_line.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/panels/ports/port_light.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QHBoxLayout>
#include <QLabel>

#include <algorithm>

namespace fermata::ui {
namespace {

QString counted(std::size_t count, const QString& noun) {
    return QString::number(count) + " " + noun + (count == 1 ? "" : "s");
}

QString describePerformance(const Status& status, const IndexedScore& shown) {
    if (status.paused)
        return "Paused";
    const auto next = std::ranges::find_if(status.cues, &CueStatus::next);
    const Object* cue = next == status.cues.end() ? nullptr : shown.find(next->id);
    if (!cue)
        return "Playing";
    if (next->given)
        return "Given, and about to fire: " + toQt(cue->label());
    return (next->armed ? "Waiting for " : "Next cue: ") + toQt(cue->label());
}

} // namespace

StatusLine::StatusLine(Session& session)
    : session_(session), summary_(plainLabel({}, "hint")), ports_(rowOf({})) {
    setSizeGripEnabled(false);
    summary_->setAccessibleName("Summary");
    summary_->setWordWrap(false);
    summary_->setIndent(6);
    addWidget(summary_, 1);
    auto* lights = new QWidget;
    ports_->setSpacing(0);
    lights->setLayout(ports_);
    addPermanentWidget(lights);

    connect(&session.problems(), &Problems::changed, this, &StatusLine::showSummary);
    connect(&session, &Session::shownChanged, this, &StatusLine::showSummary);
    connect(&session.transport(), &Transport::statusChanged, this, &StatusLine::showSummary);
    connect(&session.transport(), &Transport::finished, this, &StatusLine::showSummary);
    connect(&session.transport(), &Transport::traced, this, [this](const TraceLine& line) {
        constexpr int shownFor = 2500;
        if (line.word == Word::Ignored)
            showMessage("Ignored: " + toQt(line.detail), shownFor);
        else if (answersAPress(line.word))
            clearMessage();
    });
    connect(&session.transport(), &Transport::portsChanged, this, &StatusLine::showPorts);
    showSummary();
    showPorts();
}

void StatusLine::showSummary() {
    if (session_.isPlaying()) {
        summary_->setText((session_.transport().isReplaying() ? "Replaying a take. " : "") +
                          describePerformance(session_.transport().status(), session_.shown()));
        return;
    }
    const Page& page = session_.shown().page();
    QString text =
        counted(page.objects.size() - 1, "object") + ", " + toQt(formatClock(page.root().duration));
    for (const Finding::Level level : {Finding::Level::Error, Finding::Level::Warning})
        if (const std::size_t count = session_.problems().count(level); count > 0)
            text += ", " + counted(count, toQt(levelName(level)));
    summary_->setText(text);
}

void StatusLine::showPorts() {
    constexpr std::size_t mostShown = 8;
    const std::vector<PortStatus>& ports = session_.transport().ports();
    while (lights_.size() < std::min(ports.size(), mostShown)) {
        const auto [light, label] = lights_.emplace_back(new PortLight, plainLabel({}, "hint"));
        label->setWordWrap(false);
        label->setContentsMargins(1, 0, 10, 0);
        ports_->addWidget(light);
        ports_->addWidget(label);
    }
    for (std::size_t port = 0; port < lights_.size(); ++port) {
        const auto [light, label] = lights_[port];
        light->setVisible(port < ports.size());
        label->setVisible(port < ports.size());
        if (port >= ports.size())
            continue;
        light->showStatus(ports[port]);
        label->setText(roleOf(ports[port]));
        label->setToolTip(light->toolTip());
    }
}

} // namespace fermata::ui
