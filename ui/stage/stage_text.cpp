#include "ui/stage/stage_text.h"

#include "engine/live/remote/listening.h"
#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/session/performed_page.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

constexpr qsizetype mostListed = 4;

/// In the performer's own seconds, to a tenth when it is near.
QString countdownOf(Time left, double speed) {
    const double seconds = std::max(std::chrono::duration<double>{left}.count() / speed, 0.0);
    if (seconds < 59.9)
        return QString::number(std::ceil(seconds * 10) / 10, 'f', 1);
    return toQt(formatClock(std::chrono::seconds{std::llround(seconds)})).section('.', 0, 0);
}

void nameCues(StageText& text, const std::vector<const Object*>& cues) {
    if (cues.empty())
        return;
    text.cue = toQt(cues.front()->label());
    text.notes = toQt(cues.front()->content->cueNotes);
    for (const Object* cue : std::span{cues}.subspan(1))
        if (text.coming.size() < mostListed)
            text.coming.append(toQt(cue->label()));
}

void timeCue(StageText& text, Session& session, const CueStatus& cue) {
    const Transport& transport = session.transport();
    std::optional<Time> opens = cue.opens;
    std::optional<Time> closes = cue.deadline;
    if (const auto expected = session.performedPage() ? session.performedPage()->windowOf(
                                                            *session.shown().indexOf(cue.id))
                                                      : std::nullopt) {
        opens = opens.value_or(expected->opens);
        if (!closes && expected->closes)
            closes = *expected->closes;
    }
    const Time now = transport.position();
    const double speed = transport.status().speed;
    if (cue.given) {
        text.state = StageText::State::Given;
        text.status = "GIVEN";
        text.countdown = opens > now ? "Fires in " + countdownOf(*opens - now, speed)
                                     : "Fires as soon as it may";
        return;
    }
    text.state = cue.armed ? StageText::State::Armed : StageText::State::Coming;
    text.status = cue.armed     ? "ARMED"
                  : opens > now ? "Opens in " + countdownOf(*opens - now, speed)
                                : "Not armed yet";
    text.countdown = closes ? "Times out in " + countdownOf(*closes - now, speed) : "Waits for you";
    if (cue.armed && opens && closes > opens)
        text.timeLeft =
            std::clamp(std::chrono::duration<double>{*closes - now} / (*closes - *opens), 0.0, 1.0);
}

QStringList soundingIn(Session& session) {
    const Progress& progress = session.transport().progress();
    QStringList names;
    qsizetype count = 0;
    for (const std::string& id : progress.playing())
        if (const Object* box = session.shown().find(id); box && box->kind == Kind::Texture &&
                                                          !progress.ofObject(id).muted &&
                                                          ++count <= mostListed)
            names.append(toQt(box->label()));
    if (count > mostListed)
        names.back() = QString{"and %1 more"}.arg(count - mostListed + 1);
    return names;
}

} // namespace

StageText stageTextFor(Session& session) {
    const bool isOver = session.standby().isOver();
    const Transport& transport = session.transport();
    const Status& status = transport.status();
    if (const Failures& failures = session.failures(); !failures.isEmpty())
        return {.state = StageText::State::Failed,
                .cue = failures.headline(),
                .notes = failures.details(),
                .status = "STOPPED",
                .countdown = isOver ? "Back: last cue.  Home: beginning." : "GO starts the piece"};
    if (!session.isPlaying() && isOver)
        return {.state = StageText::State::Over,
                .cue = transport.wasStopped() ? "Stopped" : "The end",
                .notes = "Back returns to the last cue. Home returns to the beginning.",
                .countdown = "GO does not restart it"};
    if (!session.isPlaying()) {
        StageText text{
            .cue = "No cues", .status = "Standing by", .countdown = "GO starts the piece"};
        nameCues(text, cuesToCome(session.shown().score(), transport.options()));
        return text;
    }
    StageText text{.state = StageText::State::NoCue,
                   .cue = "No more cues",
                   .status = "Playing",
                   .sounding = soundingIn(session)};
    text.clock = toQt(formatClock(std::chrono::floor<std::chrono::seconds>(transport.position())))
                     .section('.', 0, 0);
    std::vector<const Object*> cues;
    const auto next = std::ranges::find_if(status.cues, &CueStatus::next);
    if (next != status.cues.end()) {
        cues.push_back(session.shown().find(next->id));
        timeCue(text, session, *next);
    }
    for (const CueStatus& cue : status.cues)
        if (!cue.next)
            cues.push_back(session.shown().find(cue.id));
    nameCues(text, cues);
    if (status.paused) {
        text.state = StageText::State::Paused;
        text.status = "PAUSED";
    }
    return text;
}

} // namespace fermata::ui
