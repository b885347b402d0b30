#pragma once

#include "engine/io/osc/host_port.h"

#include <filesystem>
#include <optional>

namespace fermata::app {

struct RunCommand {
    static constexpr std::int64_t unitsUnlessSaid = 20;

    std::filesystem::path program;
    std::optional<std::int64_t> units;
    std::optional<std::uint64_t> seed;
    std::optional<std::filesystem::path> take;
    std::optional<HostPort> oscIn;
    std::optional<HostPort> oscOut;
};

/// Returns the program's exit status.
int run(const RunCommand& command);

} // namespace fermata::app
