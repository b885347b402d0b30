#pragma once

#include "engine/processes/agents/world.h"

#include <deque>
#include <list>

namespace fermata::agents {

/// One of PiCO's objects or messages, waiting for the other.
struct Party {
    /// Its statement is a `Receiver` or a `Post`.
    Agent agent;
    Value place;
    /// Of a message.
    Values arguments;
};

/// Gives each message to an object that has a method for it, once the store entails that they are
/// at the same place. Those that came first are served first.
class Mailroom {
public:
    using Start = std::function<void(Agent)>;

    Mailroom(World& world, Start start) : world_(world), start_(std::move(start)) {}

    void add(Party party);
    std::vector<Party> stillWaiting() const;

private:
    struct Guest {
        Party party;
        bool isGone = false;
    };
    /// All who are known to be at one place.
    struct Room {
        std::list<Guest*> objects;
        std::list<Guest*> messages;
        /// Set once its place has turned out to be another's.
        Room* mergedInto = nullptr;
    };

    Room& roomAt(const Value& place);
    void watch(const Slot& place, Room& room);
    void merge(Room& from, Room& into);
    void admit(Guest& guest, Room& room);
    void deliver(Guest& message, Guest& object);
    static Room& current(Room& room);

    World& world_;
    Start start_;
    std::deque<Guest> guests_;
    std::map<Value, Room> rooms_;
};

} // namespace fermata::agents
