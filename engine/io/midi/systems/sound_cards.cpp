#include "engine/io/midi/systems/sound_cards.h"

#include "model/text/letters.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace fermata {

std::string socketOfCard(int card) {
    if (card < 0)
        return {};
    std::error_code unknown;
    const std::string place =
        std::filesystem::read_symlink("/sys/class/sound/card" + std::to_string(card) + "/device",
                                      unknown)
            .filename()
            .string();
    // What follows the colon of a USB place is an interface within the device.
    const std::size_t colon = place.find(':');
    return place.find('-') < colon ? place.substr(0, colon) : place;
}

std::optional<std::size_t> backlogOfCard(int card, int port) {
    constexpr int portsPerDevice = 32;
    std::ifstream report{"/proc/asound/card" + std::to_string(card) + "/midi" +
                         std::to_string(port / portsPerDevice)};
    return backlogIn(report);
}

std::optional<std::size_t> backlogIn(std::istream& report) {
    std::optional<std::size_t> most;
    std::int64_t size = 0;
    for (std::string line; std::getline(report, line) && !line.starts_with("Input ");) {
        const std::size_t colon = line.find(':');
        const std::string_view label = trimmed(std::string_view{line}.substr(0, colon));
        const auto number = parseWhole(trimmed(std::string_view{line}.substr(colon + 1)));
        if (number && label == "Buffer size")
            size = *number;
        else if (number && label == "Avail" && *number <= size)
            most = std::max(most.value_or(0), static_cast<std::size_t>(size - *number));
    }
    return most;
}

} // namespace fermata
