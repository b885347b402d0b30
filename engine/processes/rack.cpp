#include "engine/processes/rack.h"

#include <algorithm>
#include <utility>

namespace fermata {

Run::Send Rack::sender(const Slot& slot) const {
    return [this, &slot](Message message) { outlet_.send(slot.id, std::move(message)); };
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
        slots_.emplace(serial, Slot{texture.id, started, startRun(texture.content, index)});
        serials_[texture.id].push_back(serial);
        use(serial, [&](Slot& slot) {
            slot.run->coastUntil(heardFrom_ - started);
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
    }
}

Time Rack::nextTime() const {
    return agenda_.empty() ? Time::max() : agenda_.begin()->first;
}

bool Rack::isBusy(const std::string& id) const {
    const auto entry = serials_.find(id);
    return entry != serials_.end() && std::ranges::any_of(entry->second, [this](Serial serial) {
               return slots_.at(serial).run->next().has_value();
           });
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

} // namespace fermata
