#include "model/score.h"

#include <algorithm>

namespace fermata {
namespace {

std::vector<Port> withDefaults(std::vector<Port> ports,
                               std::optional<std::string_view> ProtocolInfo::* address) {
    for (const ProtocolInfo& info : protocols())
        if (info.*address && std::ranges::count(ports, info.protocol, &Port::protocol) == 0)
            ports.push_back({.protocol = info.protocol, .address = std::string{*(info.*address)}});
    return ports;
}

} // namespace

std::vector<Port> inputsOf(const Score& score) {
    return withDefaults(score.inputs, &ProtocolInfo::defaultInput);
}

std::vector<Port> outputsOf(const Score& score) {
    return withDefaults(score.outputs, &ProtocolInfo::defaultOutput);
}

} // namespace fermata
