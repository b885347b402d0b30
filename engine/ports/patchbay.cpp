#include "engine/ports/patchbay.h"

#include "engine/ports/midi_links.h"
#include "engine/ports/midi_relay.h"
#include "engine/ports/osc_links.h"
#include "model/text/names.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

constexpr Millis searchInterval{400};

template <class Kind>
using Links = std::vector<std::unique_ptr<Kind>>;

/// For each port, its working link, taken out of `old`, or else null.
template <class Kind>
Links<Kind> reuse(Links<Kind>& old, const std::vector<Port>& ports) {
    Links<Kind> kept;
    for (const Port& port : ports) {
        const auto found = std::ranges::find_if(old, [&](const auto& link) {
            return link && link->port() == port &&
                   link->status().state != PortStatus::State::Failed;
        });
        kept.push_back(found == old.end() ? nullptr : std::move(*found));
    }
    return kept;
}

template <class Kind>
std::vector<Kind*> present(const Links<Kind>& links) {
    std::vector<Kind*> pointers;
    for (const auto& link : links)
        if (link)
            pointers.push_back(link.get());
    return pointers;
}

std::unique_ptr<OutputLink> openOutput(const Port& port) {
    if (port.protocol == Protocol::Osc)
        return openOscOutput(port);
    return isRelay(port) ? openRelay(port) : openSoundingMidiOutput(port);
}

} // namespace

Patchbay::Patchbay(std::function<void()> wake)
    : wake_(std::move(wake)), watcher_([this] { watch(); }) {}

Patchbay::~Patchbay() {
    {
        const std::scoped_lock lock{mutex_};
        isClosing_ = true;
    }
    closing_.notify_one();
    watcher_.join();
}

void Patchbay::connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs,
                       const std::function<void(Wiring)>& rewire) {
    const std::scoped_lock lock{mutex_};

    // New outputs open before the old ones close, so that no message falls between them.
    Links<OutputLink> newOutputs = reuse(outputs_, outputs);
    for (std::size_t i = 0; i < outputs.size(); ++i)
        if (!newOutputs[i])
            newOutputs[i] = openOutput(outputs[i]);
    Links<InputLink> newInputs = reuse(inputs_, inputs);
    rewire({present(newInputs), present(newOutputs)});
    outputs_ = std::move(newOutputs);
    inputs_ = std::move(newInputs);

    // New inputs open after, since they may need the same port numbers.
    for (std::size_t i = 0; i < inputs.size(); ++i)
        if (const Port& port = inputs[i]; !inputs_[i])
            inputs_[i] =
                port.protocol == Protocol::Osc ? openOscInput(port) : openMidiInput(port, wake_);
    rewire({present(inputs_), present(outputs_)});

    told_.clear();
    for (const Link* link : links())
        told_.emplace(link, link->status().description);
}

std::vector<PortStatus> Patchbay::statuses() const {
    std::vector<PortStatus> all;
    for (const Link* link : links())
        all.push_back(link->status());
    return all;
}

std::vector<std::string> Patchbay::news() {
    std::vector<std::string> sentences;
    for (Link* link : links()) {
        const std::string description = link->status().description;
        if (std::exchange(told_[link], description) != description)
            sentences.push_back(description);
        if (auto notice = link->takeNotice())
            sentences.push_back(std::move(*notice));
        if (const std::uint64_t dropped = link->takeDropped())
            sentences.push_back(link->title() + " dropped " + countInWords(dropped, "message") +
                                " that it had no room for");
    }
    return sentences;
}

std::vector<Link*> Patchbay::links() const {
    std::vector<Link*> all;
    all.reserve(inputs_.size() + outputs_.size());
    for (const auto& link : inputs_)
        all.push_back(link.get());
    for (const auto& link : outputs_)
        all.push_back(link.get());
    return all;
}

void Patchbay::watch() {
    std::unique_lock lock{mutex_};
    while (!closing_.wait_for(lock, searchInterval, [this] { return isClosing_; }))
        for (Link* link : links())
            link->refresh();
}

} // namespace fermata
