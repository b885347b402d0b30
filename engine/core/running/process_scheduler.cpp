#include "engine/core/running/process_scheduler.h"

#include "engine/core/state/performance_state.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace fermata {
namespace {

/// The position of a run that only finishes the notes of a process that has been edited.
constexpr std::size_t replaced = std::numeric_limits<std::size_t>::max();

} // namespace

ProcessRun::Send ProcessScheduler::sender(const Slot& slot) const {
    return
        [this, &slot](Message message) { environment_.writer.send(slot.id, std::move(message)); };
}

template <class Work>
void ProcessScheduler::withRun(Serial serial, const Work& work) {
    Slot& slot = slots_.at(serial);
    if (const auto next = slot.run->next())
        agenda_.erase({slot.started + *next, serial});
    work(slot);
    if (const auto next = slot.run ? slot.run->next() : std::nullopt)
        agenda_.emplace(slot.started + *next, serial);
}

void ProcessScheduler::use(const ProcessFactory& factory) {
    factory_ = &factory;
    for (const Object& object : environment_.state.page().objects)
        for (const Process& process : object.content->processes)
            factory.prepare(object, process, environment_);
}

/// Values are recalled as of the date played from, or of the texture's end if that is sooner.
ScoreTime ProcessScheduler::unheardUntil(ObjectIndex texture, ScoreTime started) const {
    const PerformanceState& state = environment_.state;
    const Page& page = state.page();
    ScoreTime until = environment_.heardFrom;
    if (until <= started)
        return until;
    if (page[texture].loop)
        until = std::min(until, started + *page[texture].loop);
    for (; texture != rootIndex; texture = page.loopAround(texture))
        until = std::min(until, state.objects[texture].pass.start.value_or(started) +
                                    page[texture].duration);
    return until;
}

template <class Prepare>
void ProcessScheduler::add(ObjectIndex index, ScoreTime started, const Prepare& prepare) {
    if (factory_ == nullptr)
        return;
    const Object& texture = environment_.state.page()[index];
    for (std::size_t position = 0; position < texture.content->processes.size(); ++position) {
        const Serial serial = nextSerial_++;
        // Each pass of a loop makes other choices.
        const RandomStream random = environment_.random.split(texture.id)
                                        .split(position)
                                        .split(static_cast<std::uint64_t>(started.microseconds()));
        auto run = factory_->start(texture.content->processes[position],
                                   {environment_, texture.id, started, random});
        if (run->listens())
            listeners_.insert(serial);
        slots_.emplace(serial,
                       Slot{texture.id, started, texture.content, std::move(run), position});
        serials_[texture.id].push_back(serial);
        withRun(serial, prepare);
    }
}

void ProcessScheduler::start(ObjectIndex texture) {
    const ScoreTime now = environment_.state.now;
    add(texture, now,
        [&](Slot& slot) { slot.run->goUnheardUntil(unheardUntil(texture, now) - now); });
}

void ProcessScheduler::replace(ObjectIndex texture, ScoreTime started) {
    const ScoreTime now = environment_.state.now;
    for (const Serial serial : serials_[environment_.state.page()[texture].id])
        withRun(serial, [&](Slot& slot) {
            slot.run->play(now - slot.started, sender(slot));
            slot.run->skipThrough(ScoreTime::max());
            slot.position = replaced;
        });
    add(texture, started, [&](Slot& slot) {
        slot.run->goUnheardUntil(unheardUntil(texture, started) - started);
        slot.run->skipThrough(now - started);
    });
}

void ProcessScheduler::reopen(ObjectIndex texture, ScoreTime started) {
    const ScoreTime elapsed = environment_.state.now - started;
    add(texture, started, [&](Slot& slot) {
        ProcessRun& run = *slot.run;
        if (run.listens()) {
            run.skipThrough(elapsed);
            return;
        }
        std::optional<Message> value;
        const ProcessRun::Send keepValue = [&](Message message) {
            if (!message.isNote())
                value = std::move(message);
        };
        run.goUnheardUntil(elapsed);
        for (auto next = run.next(); next && *next < elapsed; next = run.next())
            run.play(*next, keepValue);
        run.release(elapsed, keepValue);
        if (value)
            sender(slot)(std::move(*value));
        run.chase(sender(slot));
    });
}

void ProcessScheduler::cut(const std::string& id) {
    if (serials_.empty())
        return;
    const auto entry = serials_.extract(id);
    if (!entry)
        return;
    for (const Serial serial : entry.mapped()) {
        withRun(serial, [this](Slot& slot) {
            std::exchange(slot.run, nullptr)->cut(now_ - slot.started, sender(slot));
        });
        slots_.erase(serial);
        listeners_.erase(serial);
    }
}

ScoreTime ProcessScheduler::nextTime() const {
    return agenda_.empty() ? ScoreTime::max() : agenda_.begin()->first;
}

bool ProcessScheduler::isBusy(const std::string& id) const {
    const auto entry = serials_.find(id);
    return entry != serials_.end() && std::ranges::any_of(entry->second, [this](Serial serial) {
               const ProcessRun& run = *slots_.at(serial).run;
               return run.next() && !(run.isEndless() && isIdling());
           });
}

void ProcessScheduler::disturb() {
    disturbed_ = environment_.state.now;
}

bool ProcessScheduler::isIdling() const {
    return environment_.state.now - disturbed_ >= Millis{60'000} &&
           std::ranges::any_of(
               listeners_, [this](Serial serial) { return slots_.at(serial).run->isEndless(); });
}

std::vector<ProcessScheduler::Serial> ProcessScheduler::due(ScoreTime now) const {
    std::vector<Serial> serials;
    for (auto entry = agenda_.begin(); entry != agenda_.end() && entry->first <= now; ++entry)
        serials.push_back(entry->second);
    return serials;
}

void ProcessScheduler::release(ScoreTime now) {
    now_ = now;
    for (const Serial serial : due(now))
        withRun(serial, [&](Slot& slot) { slot.run->release(now - slot.started, sender(slot)); });
}

void ProcessScheduler::play(ScoreTime now) {
    for (const Serial serial : due(now))
        withRun(serial, [&](Slot& slot) { slot.run->play(now - slot.started, sender(slot)); });
}

void ProcessScheduler::chase(const SendAs& send) const {
    for (const auto& entry : slots_) {
        const Slot& slot = entry.second;
        slot.run->chase([&](Message message) { send(slot.id, std::move(message)); });
    }
}

void ProcessScheduler::hear(const Input& input) {
    ++environment_.inputs;
    disturb();
    for (const Serial serial : listeners_)
        withRun(serial,
                [&](Slot& slot) { slot.run->hear(environment_.state.now - slot.started, input); });
}

void ProcessScheduler::wake(const std::string& id) {
    if (const auto entry = serials_.find(id); entry != serials_.end())
        for (const Serial serial : entry->second)
            withRun(serial,
                    [&](Slot& slot) { slot.run->wake(environment_.state.now - slot.started); });
}

void ProcessScheduler::setPaused(bool paused) {
    for (const Serial serial : listeners_)
        withRun(serial, [&](Slot& slot) { slot.run->setPaused(paused, sender(slot)); });
}

std::vector<ProcessStatus> ProcessScheduler::statuses() const {
    std::vector<ProcessStatus> statuses;
    for (const Serial serial : listeners_)
        if (const Slot& slot = slots_.at(serial); slot.position != replaced)
            slot.run->show(statuses.emplace_back(ProcessStatus{slot.id, slot.position}));
    return statuses;
}

} // namespace fermata
