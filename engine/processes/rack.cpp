#include "engine/processes/rack.h"

#include "engine/machine/situation.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace fermata {
namespace {

/// The position of a run that only finishes the notes of a process that has been edited.
constexpr std::size_t replaced = std::numeric_limits<std::size_t>::max();

} // namespace

Run::Send Rack::sender(const Slot& slot) const {
    return [this, &slot](Message message) { venue_.outlet.send(slot.id, std::move(message)); };
}

template <class Work>
void Rack::use(Serial serial, const Work& work) {
    Slot& slot = slots_.at(serial);
    if (const auto next = slot.run->next())
        agenda_.erase({slot.started + *next, serial});
    work(slot);
    if (const auto next = slot.run ? slot.run->next() : std::nullopt)
        agenda_.emplace(slot.started + *next, serial);
}

void Rack::add(const Object& texture, Time started, std::optional<Time> skipped) {
    for (std::size_t index = 0; index < texture.content->processes.size(); ++index) {
        const Serial serial = nextSerial_++;
        // Each pass of a loop makes other choices.
        const Chance chance = venue_.chance.split(texture.id)
                                  .split(index)
                                  .split(static_cast<std::uint64_t>(started.count()));
        auto run = startRun(texture.content, index, {venue_, texture.id, started, chance});
        if (run->listens())
            listeners_.insert(serial);
        slots_.emplace(serial, Slot{texture.id, started, std::move(run), index});
        serials_[texture.id].push_back(serial);
        use(serial, [&](Slot& slot) {
            slot.run->coastUntil(venue_.heardFrom - started);
            if (skipped)
                slot.run->skipThrough(*skipped);
        });
    }
}

void Rack::start(const Object& texture, Time now) {
    add(texture, now, std::nullopt);
}

void Rack::replace(const Object& texture, Time started, Time now) {
    for (const Serial serial : serials_[texture.id])
        use(serial, [&](Slot& slot) {
            slot.run->play(now - slot.started, sender(slot));
            slot.run->skipThrough(Time::max());
            slot.position = replaced;
        });
    add(texture, started, now - started);
}

void Rack::cut(const std::string& id) {
    if (serials_.empty())
        return;
    const auto entry = serials_.extract(id);
    if (!entry)
        return;
    for (const Serial serial : entry.mapped()) {
        use(serial, [this](Slot& slot) {
            std::exchange(slot.run, nullptr)->cut(now_ - slot.started, sender(slot));
        });
        slots_.erase(serial);
        listeners_.erase(serial);
    }
}

Time Rack::nextTime() const {
    return agenda_.empty() ? Time::max() : agenda_.begin()->first;
}

bool Rack::isBusy(const std::string& id) const {
    const auto entry = serials_.find(id);
    return entry != serials_.end() && std::ranges::any_of(entry->second, [this](Serial serial) {
               const Run& run = *slots_.at(serial).run;
               return run.next() && !(run.isEndless() && isIdling());
           });
}

void Rack::disturb() {
    disturbed_ = venue_.situation.now;
}

bool Rack::isIdling() const {
    return venue_.situation.now - disturbed_ >= std::chrono::minutes{1} &&
           std::ranges::any_of(
               listeners_, [this](Serial serial) { return slots_.at(serial).run->isEndless(); });
}

std::vector<Rack::Serial> Rack::due(Time now) const {
    std::vector<Serial> serials;
    for (auto entry = agenda_.begin(); entry != agenda_.end() && entry->first <= now; ++entry)
        serials.push_back(entry->second);
    return serials;
}

void Rack::release(Time now) {
    now_ = now;
    for (const Serial serial : due(now))
        use(serial, [&](Slot& slot) { slot.run->release(now - slot.started, sender(slot)); });
}

void Rack::play(Time now) {
    for (const Serial serial : due(now))
        use(serial, [&](Slot& slot) { slot.run->play(now - slot.started, sender(slot)); });
}

void Rack::chase() {
    for (const auto& [serial, slot] : slots_)
        slot.run->chase(sender(slot));
}

void Rack::hear(const Input& input) {
    ++venue_.inputs;
    disturb();
    for (const Serial serial : listeners_)
        use(serial,
            [&](Slot& slot) { slot.run->hear(venue_.situation.now - slot.started, input); });
}

void Rack::wake(const std::string& id) {
    if (const auto entry = serials_.find(id); entry != serials_.end())
        for (const Serial serial : entry->second)
            use(serial, [&](Slot& slot) { slot.run->wake(venue_.situation.now - slot.started); });
}

void Rack::setPaused(bool paused) {
    for (const Serial serial : listeners_)
        use(serial, [&](Slot& slot) { slot.run->setPaused(paused, sender(slot)); });
}

std::vector<Glimpse> Rack::glimpses() const {
    std::vector<Glimpse> glimpses;
    for (const Serial serial : listeners_)
        if (const Slot& slot = slots_.at(serial); slot.position != replaced)
            slot.run->show(glimpses.emplace_back(Glimpse{slot.id, slot.position}));
    return glimpses;
}

} // namespace fermata
