#include "ui/stage/ready_items.h"

#include "engine/live/remote/listening.h"
#include "ui/base/text.h"
#include "ui/panels/ports/port_light.h"
#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

#include <algorithm>

namespace fermata::ui {
namespace {

using Readiness = ReadyItem::State;

constexpr std::size_t mostErrorsListed = 5;

ReadyItem readinessOf(const PortStatus& status, const Score& score) {
    const QString text = capitalised(toQt(status.description));
    if (status.state == PortStatus::State::Open)
        return {status.isAmbiguous ? Readiness::Doubtful : Readiness::Ready, roleOf(status), text};
    if (status.state == PortStatus::State::Failed || needsPort(score, status))
        return {Readiness::Failed, roleOf(status), text};
    return {Readiness::Unused, roleOf(status), "Not needed by this piece. " + text};
}

/// A piece can be played without any of the services.
ReadyItem readinessOf(const QString& subject, const ServiceStatus& status, bool isNeeded = true) {
    using State = ServiceStatus::State;
    const Readiness state = status.state == State::Working            ? Readiness::Ready
                            : status.state == State::Off || !isNeeded ? Readiness::Unused
                            : status.state == State::Pending          ? Readiness::Pending
                                                                      : Readiness::Doubtful;
    return {state, subject, capitalised(toQt(status.description))};
}

void addFindings(std::vector<ReadyItem>& items, const Problems& problems) {
    const auto add = [&](Readiness state, const QString& text) {
        items.push_back({state, "Score", text});
    };
    if (problems.state() == Problems::State::Checking)
        return add(Readiness::Pending, "Checking what can go wrong");
    if (!problems.areCurrent())
        return add(Readiness::Doubtful, "The check did not finish");
    const std::vector<Finding>& findings = problems.findings();
    const std::size_t errors = problems.count(Finding::Level::Error);
    for (const Finding& error : std::span{findings}.first(std::min(errors, mostErrorsListed)))
        add(Readiness::Failed, toQt(error.message));
    if (errors > mostErrorsListed)
        add(Readiness::Failed, QString{"The Problems panel lists all %1 errors"}.arg(errors));
    if (errors > 0)
        return;
    const bool isWhole = std::ranges::count(findings, Finding::Code::Unknown, &Finding::code) == 0;
    add(Readiness::Ready, (isWhole ? "Checked: " : "Checked as far as its time limit allowed: ") +
                              toQt(tallyOf(findings)));
}

} // namespace

std::vector<ReadyItem> readyItemsOf(Session& session) {
    const Transport& transport = session.transport();
    const Score& score = session.document().score();
    std::vector<ReadyItem> items;
    bool needsPreview = false;
    for (const PortStatus& status : transport.ports()) {
        items.push_back(readinessOf(status, score));
        needsPreview = needsPreview || (status.preview && needsPort(score, status));
    }
    items.push_back(readinessOf("Preview sound", transport.preview(), needsPreview));
    items.push_back(readinessOf("Priority", transport.priority()));
    items.push_back(readinessOf("Sleep", session.standby().sleep()));
    addFindings(items, session.problems());
    return items;
}

} // namespace fermata::ui
