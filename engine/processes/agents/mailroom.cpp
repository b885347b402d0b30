#include "engine/processes/agents/mailroom.h"

#include <algorithm>

namespace fermata::agents {

void Mailroom::add(Party party) {
    world_.budget.hold(2 * bytesFor(party.arguments.size()));
    Guest& guest = guests_.emplace_back(Guest{std::move(party)});
    admit(guest, roomAt(guest.party.place));
}

std::vector<Party> Mailroom::stillWaiting() const {
    std::vector<Party> parties;
    for (const Guest& guest : guests_)
        if (!guest.isGone)
            parties.push_back(guest.party);
    return parties;
}

Mailroom::Room& Mailroom::current(Room& room) {
    Room* last = &room;
    while (last->mergedInto != nullptr)
        last = last->mergedInto;
    return *last;
}

Mailroom::Room& Mailroom::roomAt(const Value& place) {
    const auto [entry, isNew] = rooms_.try_emplace(world_.store.resolved(place));
    if (const auto* variable = std::get_if<Slot>(&entry->first); variable && isNew)
        watch(*variable, entry->second);
    return current(entry->second);
}

/// A variable may get a value, or be found equal to another that has none.
void Mailroom::watch(const Slot& place, Room& room) {
    const Term here = world_.store.termFor(place);
    if (here.op == Op::Number) {
        merge(room, roomAt(static_cast<std::int32_t>(here.number)));
        return;
    }
    world_.store.whenKnown({&here.number, 1}, [this, place, &room] { merge(room, roomAt(place)); });
    for (auto other = rooms_.lower_bound(Slot{}); other != rooms_.end(); ++other)
        if (const Term there = world_.store.termFor(std::get<Slot>(other->first));
            there.op == Op::Unknown && there.number != here.number)
            world_.store.whenEntailed({.op = Op::Equal, .operands = {here, there}},
                                      [this, &room, &same = other->second] { merge(room, same); });
}

void Mailroom::merge(Room& from, Room& into) {
    Room& source = current(from);
    Room& target = current(into);
    if (&source == &target)
        return;
    source.mergedInto = &target;
    for (std::list<Guest*>* guests : {&source.objects, &source.messages})
        for (Guest* guest : std::exchange(*guests, {}))
            admit(*guest, target);
}

void Mailroom::admit(Guest& guest, Room& room) {
    const bool isMessage = std::holds_alternative<Post>(guest.party.agent.statement->action);
    std::list<Guest*>& others = isMessage ? room.objects : room.messages;
    for (auto other = others.begin(); other != others.end() && !guest.isGone;) {
        world_.budget.work(1);
        deliver(isMessage ? guest : **other, isMessage ? **other : guest);
        other = (*other)->isGone ? others.erase(other) : std::next(other);
    }
    if (!guest.isGone)
        (isMessage ? room.messages : room.objects).push_back(&guest);
}

void Mailroom::deliver(Guest& message, Guest& object) {
    const auto& post = std::get<Post>(message.party.agent.statement->action);
    const auto& receiver = std::get<Receiver>(object.party.agent.statement->action);
    const auto method =
        std::ranges::find(receiver.methods, post.selector, &Receiver::Method::selector);
    if (method == receiver.methods.end())
        return;
    message.isGone = !post.isReplicated;
    object.isGone = !receiver.isReplicated;

    Values scope = *object.party.agent.scope;
    scope.insert(scope.end(), message.party.arguments.begin(), message.party.arguments.end());
    world_.budget.hold(bytesFor(scope.size()));
    start_({method->body, std::make_shared<const Values>(std::move(scope))});
    if (post.sequel != nullptr)
        start_({post.sequel, message.party.agent.scope});
}

} // namespace fermata::agents
