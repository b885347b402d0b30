#pragma once

#include "engine/processes/agents/unit_state.h"

#include <deque>
#include <list>

namespace fermata::agents {

/// One of PiCO's objects that waits for a message, or a message that waits for an object.
struct ObjectOrMessage {
    /// Its statement is a `Receiver` or a `Post`.
    Agent agent;
    Value place;
    /// Of a message.
    Values arguments;
};

/// Gives each message to an object that has a method for it, once the store entails that they are
/// at the same place. Those that came first are served first.
class MessageRouter {
public:
    using Start = std::function<void(Agent)>;

    MessageRouter(UnitState& state, Start start) : state_(state), start_(std::move(start)) {}

    void add(ObjectOrMessage item);
    std::vector<ObjectOrMessage> stillWaiting() const;

private:
    struct Entry {
        ObjectOrMessage item;
        bool isConsumed = false;
    };
    /// The objects and messages that are known to be at one place.
    struct Location {
        std::list<Entry*> objects;
        std::list<Entry*> messages;
        /// Set once the store entails that this place equals another.
        Location* mergedInto = nullptr;
    };

    Location& locationOf(const Value& place);
    void watch(const Slot& place, Location& location);
    void merge(Location& from, Location& into);
    void matchOrQueue(Entry& entry, Location& location);
    void deliver(Entry& message, Entry& object);
    static Location& current(Location& location);

    UnitState& state_;
    Start start_;
    std::deque<Entry> entries_;
    std::map<Value, Location> locations_;
};

} // namespace fermata::agents
