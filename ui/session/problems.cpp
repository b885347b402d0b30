#include "ui/session/problems.h"

#include "engine/io/system/failure.h"
#include "ui/base/text.h"
#include "ui/document/document.h"
#include "ui/session/transport.h"

#include <algorithm>

namespace fermata::ui {
namespace {

/// So that a quick series of edits is checked only once.
constexpr Millis delayBeforeChecking{300};
constexpr std::chrono::hours longestCheck{1};

} // namespace

Problems::Problems(const Document& document, const Transport& transport)
    : document_(document), transport_(transport) {
    worker_.setMaxThreadCount(1);
    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &Problems::start);
    connect(&document, &Document::changed, this, [this](Document::Change change) {
        if (change == Document::Change::Replaced)
            take({});
        areCurrent_ = false;
        schedule();
    });
    connect(&transport, &Transport::started, this, [this] {
        if (state_ == State::Checking)
            halt(State::Postponed);
    });
    connect(&transport, &Transport::finished, this, [this] {
        if (state_ == State::Postponed)
            schedule();
    });
    schedule();
}

Problems::~Problems() {
    if (job_)
        job_->isCancelled = true;
    worker_.waitForDone();
}

std::size_t Problems::count(Finding::Level level) const {
    return static_cast<std::size_t>(std::ranges::count(findings_, level, &Finding::level));
}

const Finding* Problems::ofObject(const std::string& id) const {
    const auto found = objects_.find(id);
    return found == objects_.end() ? nullptr : found->second;
}

const Finding* Problems::ofReaction(const std::string& id) const {
    const auto found = reactions_.find(id);
    return found == reactions_.end() ? nullptr : found->second;
}

void Problems::checkLonger() {
    if (state_ == State::Checked)
        limit_ = std::min<std::chrono::seconds>(6 * limit_, longestCheck);
    start();
}

void Problems::checkWith(Checker checker) {
    checker_ = std::move(checker);
    start();
}

void Problems::schedule() {
    limit_ = usualCheckLimit;
    halt(transport_.isPlaying() ? State::Postponed : State::Checking);
    if (state_ == State::Checking)
        delay_.start(delayBeforeChecking);
}

void Problems::start() {
    halt(State::Checking);
    job_ = std::make_shared<Job>();
    worker_.start([this, job = job_, score = document_.snapshot(), limit = limit_,
                   checker = checker_] {
        if (job->isCancelled)
            return;
        const auto goesOn = [&job](double progress) {
            job->progress = progress;
            return !job->isCancelled;
        };
        std::vector<Finding> findings;
        const auto cause = failureOf([&] { findings = checker(*score, limitedTo(limit, goesOn)); });
        QMetaObject::invokeMethod(
            this, [this, job, cause, findings = std::move(findings)]() mutable {
                if (cause && !job->isCancelled)
                    halt(State::Failed);
                if (cause)
                    Q_EMIT threw("checking the score failed: " + toQt(*cause));
                if (cause || job->isCancelled)
                    return;
                take(std::move(findings));
                areCurrent_ = true;
                halt(State::Checked);
            });
    });
}

void Problems::halt(State state) {
    delay_.stop();
    if (const auto job = std::exchange(job_, {}))
        job->isCancelled = true;
    state_ = state;
    Q_EMIT changed();
}

void Problems::take(std::vector<Finding> findings) {
    findings_ = std::move(findings);
    objects_.clear();
    reactions_.clear();
    for (const Finding& finding : findings_) {
        using enum Finding::Code;
        if (finding.objects.empty() || finding.code == Proved || finding.code == Unknown)
            continue;
        (finding.code == Refusable ? reactions_ : objects_)
            .emplace(finding.objects.front(), &finding);
    }
}

} // namespace fermata::ui
