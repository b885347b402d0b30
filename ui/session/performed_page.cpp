#include "ui/session/performed_page.h"

#include "engine/core/changes/change_scheduler.h"

#include <algorithm>

namespace fermata::ui {
namespace {

/// Moving the dates costs time in proportion to the number of objects. Waiting this long for each
/// object before the next move keeps the processor's load the same at any size.
constexpr Time pausePerObject{25};

} // namespace

PerformedPage::PerformedPage(std::shared_ptr<const Score> written,
                             const PerformanceOptions& options)
    : written_(std::move(written)), performed_(written_),
      net_(compileNet(written_->page, interactiveEvents(*written_, options))),
      fired_(net_.transitions.size()), times_(net_.regions.front().last + 1) {}

void PerformedPage::readProgress(const Progress& progress, Millis from) {
    std::ranges::fill(fired_, std::nullopt);
    const Page& page = written_->page;
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Activity activity = progress.ofObject(page[index].id);
        for (const auto& [point, time] :
             {std::pair{startOf(index), activity.start}, {endOf(index), activity.end}})
            if (time)
                fired_[net_.momentOf[point]] = std::chrono::floor<Millis>(*time);
    }
    for (MomentIndex moment = 0; moment < times_.size(); ++moment)
        if (net_.transitions[moment].date < from)
            fired_[moment] = net_.transitions[moment].date;
    for (const Region& region : std::span{net_.regions}.subspan(1))
        forgetEarlierPasses(region);
    validUntil_ = Millis::min();
}

/// The trace does not tell passes apart, so a pass is dated by the first of its contents.
void PerformedPage::forgetEarlierPasses(const Region& region) {
    const bool isPlaying = hasFired(net_.momentOf[startOf(region.owner)]) &&
                           !hasFired(net_.momentOf[endOf(region.owner)]);
    fired_[region.first] =
        isPlaying ? std::optional{fired_[region.first + 1].value_or(Millis{})} : std::nullopt;
    for (MomentIndex moment = region.first + 1; moment <= region.last; ++moment)
        for (const std::uint32_t input : net_.inputs[moment])
            if (const Place& place = net_.places[input];
                place.atLeast && (!hasFired(place.from) || fired_[place.from] > fired_[moment]))
                fired_[moment].reset();
}

bool PerformedPage::advanceTo(Millis now) {
    if (now <= validUntil_)
        return false;
    validUntil_ = Millis::max();
    bool hasChanged = false;
    for (MomentIndex moment = 0; moment < times_.size(); ++moment) {
        const Millis time = hasFired(moment) ? *fired_[moment] : expectedTime(moment, now);
        hasChanged = std::exchange(times_[moment], time) != time || hasChanged;
        if (!hasFired(moment))
            validUntil_ = std::min(validUntil_, time);
    }
    if (!hasChanged)
        return false;
    writeDates();
    const Time pause = std::ssize(written_->page.objects) * pausePerObject;
    validUntil_ = std::max(validUntil_, now + std::chrono::floor<Millis>(pause));
    return true;
}

CueWindow PerformedPage::boundsOf(MomentIndex moment) const {
    CueWindow bounds;
    for (const std::uint32_t input : net_.inputs[moment]) {
        const Place& place = net_.places[input];
        if (place.from > moment && !hasFired(place.from))
            continue;
        const Millis since = fired_[place.from].value_or(times_[place.from]);
        if (place.atLeast && !place.isHurried)
            bounds.opens = std::max(bounds.opens, since + *place.atLeast);
        if (place.atMost)
            bounds.closes = std::min(bounds.closes.value_or(Millis::max()), since + *place.atMost);
    }
    return bounds;
}

Millis PerformedPage::expectedTime(MomentIndex moment, Millis now) const {
    const Transition& transition = net_.transitions[moment];
    const CueWindow bounds = boundsOf(moment);
    Millis due = bounds.opens;
    for (const std::uint32_t input : net_.inputs[moment]) {
        const Place& place = net_.places[input];
        if (place.isPredecessor)
            due = std::max(due, times_[place.from] + transition.lead);
        if (place.keepsLength)
            due = std::max(due, times_[place.from] + transition.date -
                                    net_.transitions[place.from].date);
    }
    return std::max(now, std::min(due, bounds.closes.value_or(due)));
}

void PerformedPage::writeDates() {
    auto score = std::make_shared<Score>(*written_);
    const Page& written = written_->page;
    for (ObjectIndex index = 0; index < written.objects.size(); ++index) {
        ObjectIndex outside = index;
        while (net_.momentOf[startOf(outside)] >= times_.size())
            outside = written[outside].parent;
        Object& object = score->page[index];
        object.start += times_[net_.momentOf[startOf(outside)]] - written[outside].start;
        if (outside == index)
            object.duration =
                std::max(times_[net_.momentOf[endOf(index)]] - object.start, Millis{});
    }
    performed_ = std::move(score);
}

std::vector<std::string> PerformedPage::objectsAfter(ObjectIndex event) const {
    std::vector<bool> follows(net_.transitions.size());
    const MomentIndex cue = net_.momentOf[startOf(event)];
    follows[cue] = true;
    for (MomentIndex moment = cue; moment < follows.size(); ++moment)
        for (const std::uint32_t input : net_.inputs[moment])
            if (const Place& place = net_.places[input]; place.atLeast && follows[place.from])
                follows[moment] = true;

    const Page& page = written_->page;
    std::vector<std::string> ids;
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        ObjectIndex outer = index;
        while (outer != rootIndex && !follows[net_.momentOf[startOf(outer)]])
            outer = page[outer].parent;
        if (outer != rootIndex)
            ids.push_back(page[index].id);
    }
    return ids;
}

std::optional<CueWindow> PerformedPage::windowOf(ObjectIndex event) const {
    const MomentIndex moment = net_.momentOf[startOf(event)];
    if (moment >= times_.size() || hasFired(moment) || !net_.transitions[moment].isCue)
        return std::nullopt;
    return boundsOf(moment);
}

} // namespace fermata::ui
