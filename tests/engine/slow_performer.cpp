#include "tests/engine/slow_performer.h"

#include "tests/model/distances.h"

#include <algorithm>

namespace fermata::test {
namespace {

/// A moment is known by its lowest point.
class SlowPerformer {
public:
    explicit SlowPerformer(const Score& score)
        : score_(score), page_(score.page), dates_(datesOf(page_)),
          inequalities_(inequalitiesOf(page_)), distances_(dates_.size(), inequalities_) {
        for (Point point = 0; point < dates_.size(); ++point) {
            Point lowest = 0;
            while (distances_.most(point, lowest) != 0 || distances_.most(lowest, point) != 0)
                ++lowest;
            momentOf_.push_back(lowest);
            unfired_.insert(lowest);
        }
    }

    std::multiset<std::string> run(const std::vector<Press>& presses, int until) {
        for (now_ = 0; now_ <= until && !unfired_.empty(); ++now_) {
            firePlain();
            for (const auto& [time, input] : presses)
                if (time == now_ && !unfired_.empty())
                    hear(input);
            while (timeOut())
                firePlain();
        }
        return lines_;
    }

private:
    std::vector<ObjectIndex> eventsAt(Point moment) const {
        std::vector<ObjectIndex> events;
        for (ObjectIndex index = 0; index < page_.objects.size(); ++index)
            if (page_[index].isInteractive() && momentOf_[startOf(index)] == moment)
                events.push_back(index);
        return events;
    }

    std::vector<ObjectIndex> listenersAt(Point moment, const std::string& input) const {
        std::vector<ObjectIndex> events = eventsAt(moment);
        std::erase_if(
            events, [&](ObjectIndex event) { return input != "go" && triggerOf(event) != input; });
        return events;
    }

    std::string triggerOf(ObjectIndex event) const {
        return page_[event].content->trigger->pattern.address;
    }

    Ticks deadline(Point moment) const {
        Ticks latest = moment == origin ? 0 : Distances::unbounded;
        for (const auto& [other, time] : fired_)
            latest = std::min(latest, time + distances_.most(other, moment));
        return latest;
    }

    bool hasOpened(Point moment) const {
        return std::ranges::all_of(fired_, [&](const auto& past) {
            return now_ >= past.second - distances_.most(moment, past.first);
        });
    }

    std::vector<Point> awaitedBy(Point moment) const {
        std::vector<Point> awaited;
        for (const Point other : unfired_)
            if (other != moment && distances_.most(moment, other) <= 0)
                awaited.push_back(other);
        return awaited;
    }

    Ticks due(Point moment) const {
        Ticks actual = 0;
        Ticks written = 0;
        for (const Inequality& inequality : inequalities_)
            if (const Point before = momentOf_[inequality.earlier];
                momentOf_[inequality.later] == moment && before != moment) {
                actual = std::max(actual, fired_.at(before));
                written = std::max(written, dates_[before]);
            }
        Ticks due = actual + dates_[moment] - written;

        for (ObjectIndex index = 1; index < page_.objects.size(); ++index) {
            const Point start = momentOf_[startOf(index)];
            const ObjectIndex parent = page_[index].parent;
            const bool isChildless = std::ranges::count(page_.objects, index, &Object::parent) == 0;
            const bool isDrone =
                start == momentOf_[startOf(parent)] && moment == momentOf_[endOf(parent)];
            if (momentOf_[endOf(index)] == moment && start != moment && isChildless && !isDrone)
                due = std::max(due, fired_.at(start) + page_[index].duration.count());
        }
        return due;
    }

    bool hurries(Point cue, Point moment) const {
        for (Point point = 0; point < dates_.size(); ++point)
            for (ObjectIndex box = 0; box < page_.objects.size(); ++box)
                if (momentOf_[point] == moment && momentOf_[endOf(box)] == cue &&
                    page_.isInside(objectOf(point), box))
                    return eventsAt(moment).empty() && distances_.most(cue, moment) == 0;
        return false;
    }

    bool isArmed(Point moment) const {
        return !eventsAt(moment).empty() && hasOpened(moment) &&
               std::ranges::all_of(awaitedBy(moment),
                                   [&](Point other) { return hurries(moment, other); });
    }

    void say(const std::string& words) { lines_.insert(std::to_string(now_) + " " + words); }

    void fire(Point moment) {
        for (const Point hurried : awaitedBy(moment))
            if (unfired_.contains(hurried))
                fire(hurried);
        unfired_.erase(moment);
        fired_[moment] = now_;
        for (Point point = 0; point < dates_.size(); ++point)
            if (momentOf_[point] == moment)
                say((isEnd(point) ? "end " : "start ") + page_[objectOf(point)].id);
        for (const ObjectIndex event : eventsAt(moment))
            guardedUntil_[triggerOf(event)] = guardedUntil_["go"] = now_ + score_.guard.count();
    }

    void trigger(Point moment, const std::vector<ObjectIndex>& events) {
        for (const ObjectIndex event : events)
            say("trigger " + page_[event].id);
        fire(moment);
    }

    void firePlain() {
        const auto isDue = [this](Point moment) {
            return eventsAt(moment).empty() && hasOpened(moment) && awaitedBy(moment).empty() &&
                   now_ >= std::min(due(moment), deadline(moment));
        };
        for (auto next = std::ranges::find_if(unfired_, isDue); next != unfired_.end();
             next = std::ranges::find_if(unfired_, isDue))
            fire(*next);

        for (const Point moment : unfired_) {
            if (!isArmed(moment) || !armed_.insert(moment).second)
                continue;
            std::vector<ObjectIndex> events = eventsAt(moment);
            for (const ObjectIndex event : events)
                say("armed " + page_[event].id);
            std::erase_if(events,
                          [this](ObjectIndex event) { return !remembered_.contains(event); });
            if (!events.empty()) {
                trigger(moment, events);
                return firePlain();
            }
        }
    }

    std::optional<Point> addressee(const std::string& input) const {
        std::optional<std::tuple<Ticks, bool, Point, Point>> best;
        for (Point point = endOf(rootIndex) + 1; point < dates_.size(); ++point)
            if (const Point moment = momentOf_[point];
                unfired_.contains(moment) && !listenersAt(moment, input).empty())
                if (const std::tuple rank{dates_[moment], !isArmed(moment), point, moment};
                    !best || rank < *best)
                    best = rank;
        return best ? std::optional{std::get<3>(*best)} : std::nullopt;
    }

    void hear(const std::string& input) {
        if (input != "go" && std::ranges::none_of(momentOf_, [&](Point moment) {
                return !listenersAt(moment, input).empty();
            }))
            return;
        const auto late = lateUntil_.extract(input);
        const bool isLate = late && now_ <= late.mapped();
        if (isLate)
            guardedUntil_[input] = now_ + score_.guard.count();
        const auto moment = addressee(input);
        if (isLate || now_ < guardedUntil_[input] || !moment)
            return say("ignored - " + input);

        if (isArmed(*moment)) {
            trigger(*moment, listenersAt(*moment, input));
            return firePlain();
        }
        bool isHeld = false;
        for (const ObjectIndex event : listenersAt(*moment, input))
            isHeld =
                (page_[event].content->holdsEarly && remembered_.insert(event).second) || isHeld;
        if (!isHeld)
            say("ignored - " + input);
    }

    bool timeOut() {
        const auto expired = std::ranges::find_if(
            unfired_, [this](Point moment) { return isArmed(moment) && deadline(moment) == now_; });
        if (expired == unfired_.end())
            return false;
        for (const ObjectIndex event : eventsAt(*expired)) {
            say("timeout " + page_[event].id);
            lateUntil_[triggerOf(event)] = lateUntil_["go"] = now_ + score_.grace.count();
        }
        fire(*expired);
        return true;
    }

    const Score& score_;
    const Page& page_;
    std::vector<Ticks> dates_;
    std::vector<Inequality> inequalities_;
    Distances distances_;
    std::vector<Point> momentOf_;

    Ticks now_ = 0;
    std::set<Point> unfired_;
    std::map<Point, Ticks> fired_;
    std::set<Point> armed_;
    std::set<ObjectIndex> remembered_;
    std::map<std::string, Ticks> guardedUntil_;
    std::map<std::string, Ticks> lateUntil_;
    std::multiset<std::string> lines_;
};

} // namespace

std::multiset<std::string> performSlowly(const Score& score, const std::vector<Press>& presses,
                                         int until) {
    return SlowPerformer{score}.run(presses, until);
}

} // namespace fermata::test
