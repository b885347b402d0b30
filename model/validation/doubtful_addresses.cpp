#include "model/validation/doubtful_addresses.h"

#include "model/messages/osc_address.h"
#include "model/processes/agents/program.h"
#include "model/text/names.h"
#include "model/validation/mentions.h"

#include <set>

namespace fermata {
namespace {

class AddressCheck {
public:
    void checkObject(const Object& object) {
        const Place place{"object", object.id};
        const Content& content = *object.content;
        for (const auto* messages : {&content.onStart, &content.onEnd})
            for (const Message& message : *messages)
                checkSent(place, message);
        if (content.trigger)
            checkHeard(place, *content.trigger);
        for (const Process& process : content.processes) {
            for (const Trigger& source : sourcesOf(process))
                checkHeard(place, source);
            std::visit([&](const auto& typed) { checkProcess(place, typed); }, process);
        }
    }

    struct Place {
        std::string_view noun;
        std::string_view name;
    };

    void checkHeard(const Place& place, const Trigger& trigger) {
        const Message& pattern = trigger.pattern;
        if (!pattern.hasOpenAddress && pattern.address.find('*') != std::string::npos)
            doubt(place, pattern,
                  "is heard only with that very *: for * to stand for any part of an address, "
                  "write osc before it, as in osc /track/*/play");
    }

    std::vector<std::string> doubts;

private:
    void checkSent(const Place& place, const Message& message) {
        if (const auto names = parametersInAddress(message.address);
            !message.hasOpenAddress && !names.empty())
            doubt(place, message,
                  "is sent as it is: to have $" + std::string{names.front()} +
                      " filled in, write osc before the address");
    }

    template <class Typed>
    void checkProcess(const Place& place, const Typed& process) {
        if constexpr (requires { process.target; })
            checkTarget(place, process.target);
        if constexpr (requires { process.to; })
            checkTarget(place, process.to);
        if constexpr (std::is_same_v<Typed, AgentsProcess>)
            for (const agents::Statement& statement : process.program.compiled->statements)
                if (const auto* send = std::get_if<agents::Send>(&statement.action))
                    checkSent(place, send->message);
    }

    void checkTarget(const Place& place, const Message& target) {
        if (!parametersInAddress(target.address).empty())
            doubt(place, target, "is sent as it is: a process does not fill in parameters");
    }

    void doubt(const Place& place, const Message& message, const std::string& predicate) {
        if (told_.emplace(message.address, predicate).second)
            doubts.push_back(std::string{place.noun} + " " + inQuotes(place.name) +
                             ": the address " + inQuotes(message.address) + " " + predicate);
    }

    std::set<std::pair<std::string, std::string>> told_;
};

} // namespace

std::vector<std::string> doubtfulAddresses(const Score& score) {
    AddressCheck check;
    for (const Page* page : {&score.page, &*score.templates})
        for (const Object& object : page->objects)
            check.checkObject(object);
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& edit : reaction.edits)
            if (const Object* object = objectIn(edit))
                check.checkObject(*object);
    for (const Signal& signal : score.signals)
        check.checkHeard({"signal", signal.name}, signal.trigger);
    for (const RemoteMapping& mapping : score.remote)
        check.checkHeard({"remote", formatRemoteCommand(mapping.command)}, mapping.trigger);
    return std::move(check.doubts);
}

} // namespace fermata
