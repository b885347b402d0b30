#include "model/score.h"

#include <algorithm>

namespace fermata {
namespace {

std::vector<Port> withDefaults(std::vector<Port> ports, const char* oscAddress) {
    const auto lacks = [&](Protocol protocol) {
        return std::ranges::find(ports, protocol, &Port::protocol) == ports.end();
    };
    if (lacks(Protocol::Osc))
        ports.push_back({.protocol = Protocol::Osc, .address = oscAddress});
    if (lacks(Protocol::Midi))
        ports.push_back({.protocol = Protocol::Midi});
    return ports;
}

} // namespace

std::vector<Port> inputsOf(const Score& score) {
    return withDefaults(score.inputs, "127.0.0.1:7401");
}

std::vector<Port> outputsOf(const Score& score) {
    return withDefaults(score.outputs, "127.0.0.1:7400");
}

} // namespace fermata
