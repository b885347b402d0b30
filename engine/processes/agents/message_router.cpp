#include "engine/processes/agents/message_router.h"

#include <algorithm>

namespace fermata::agents {

void MessageRouter::add(ObjectOrMessage item) {
    state_.budget.hold(2 * bytesFor(item.arguments.size()));
    Entry& entry = entries_.emplace_back(Entry{std::move(item)});
    matchOrQueue(entry, locationOf(entry.item.place));
}

std::vector<ObjectOrMessage> MessageRouter::stillWaiting() const {
    std::vector<ObjectOrMessage> unmatched;
    for (const Entry& entry : entries_)
        if (!entry.isConsumed)
            unmatched.push_back(entry.item);
    return unmatched;
}

MessageRouter::Location& MessageRouter::current(Location& location) {
    Location* last = &location;
    while (last->mergedInto != nullptr)
        last = last->mergedInto;
    return *last;
}

MessageRouter::Location& MessageRouter::locationOf(const Value& place) {
    const auto [found, isNew] = locations_.try_emplace(state_.store.resolved(place));
    if (const auto* variable = std::get_if<Slot>(&found->first); variable && isNew)
        watch(*variable, found->second);
    return current(found->second);
}

/// A variable may get a value, or be found equal to another that has none.
void MessageRouter::watch(const Slot& place, Location& location) {
    const Term here = state_.store.termFor(place);
    if (here.op == Op::Number) {
        merge(location, locationOf(static_cast<std::int32_t>(here.number)));
        return;
    }
    state_.store.whenKnown({&here.number, 1},
                           [this, place, &location] { merge(location, locationOf(place)); });
    for (auto other = locations_.lower_bound(Slot{}); other != locations_.end(); ++other)
        if (const Term there = state_.store.termFor(std::get<Slot>(other->first));
            there.op == Op::Unknown && there.number != here.number)
            state_.store.whenEntailed(
                {.op = Op::Equal, .operands = {here, there}},
                [this, &location, &same = other->second] { merge(location, same); });
}

void MessageRouter::merge(Location& from, Location& into) {
    Location& source = current(from);
    Location& target = current(into);
    if (&source == &target)
        return;
    source.mergedInto = &target;
    for (std::list<Entry*>* entries : {&source.objects, &source.messages})
        for (Entry* entry : std::exchange(*entries, {}))
            matchOrQueue(*entry, target);
}

void MessageRouter::matchOrQueue(Entry& entry, Location& location) {
    const bool isMessage = std::holds_alternative<Post>(entry.item.agent.statement->action);
    std::list<Entry*>& others = isMessage ? location.objects : location.messages;
    for (auto other = others.begin(); other != others.end() && !entry.isConsumed;) {
        state_.budget.work(1);
        deliver(isMessage ? entry : **other, isMessage ? **other : entry);
        other = (*other)->isConsumed ? others.erase(other) : std::next(other);
    }
    if (!entry.isConsumed)
        (isMessage ? location.messages : location.objects).push_back(&entry);
}

void MessageRouter::deliver(Entry& message, Entry& object) {
    const auto& post = std::get<Post>(message.item.agent.statement->action);
    const auto& receiver = std::get<Receiver>(object.item.agent.statement->action);
    const auto method =
        std::ranges::find(receiver.methods, post.selector, &Receiver::Method::selector);
    if (method == receiver.methods.end())
        return;
    message.isConsumed = !post.isReplicated;
    object.isConsumed = !receiver.isReplicated;

    Values scope = *object.item.agent.scope;
    scope.insert(scope.end(), message.item.arguments.begin(), message.item.arguments.end());
    state_.budget.hold(bytesFor(scope.size()));
    start_({method->body, std::make_shared<const Values>(std::move(scope))});
    if (post.sequel != nullptr)
        start_({post.sequel, message.item.agent.scope});
}

} // namespace fermata::agents
