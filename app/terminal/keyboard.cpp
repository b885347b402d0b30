#include "app/terminal/keyboard.h"

#include "app/terminal/streams.h"
#include "engine/core/inputs/control.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/time_text.h"
#include "model/text/words.h"

#include <algorithm>
#include <array>
#include <thread>
#include <utility>

namespace fermata::app {
namespace {

constexpr std::size_t longestLine = std::size_t{1} << 20;

} // namespace

std::vector<std::string> Keyboard::readLines(Millis timeout) {
    if (hasEnded_) {
        std::this_thread::sleep_for(timeout);
        return {};
    }
    std::array<char, 4096> buffer{};
    const auto count = readInput(buffer, timeout);
    if (!count)
        return {};

    std::vector<std::string> lines;
    hasEnded_ = *count == 0;
    if (hasEnded_ && !trimmed(unfinished_).empty())
        lines.push_back(std::exchange(unfinished_, {}));
    for (const char c : std::span{buffer}.first(*count)) {
        if (c == '\n')
            lines.push_back(std::exchange(unfinished_, {}));
        else if (unfinished_.size() < longestLine)
            unfinished_ += c;
    }
    return lines;
}

Result<Message> typedInput(std::string_view line) {
    WordReader words{line};
    if (words.atEnd())
        return control::go();
    const std::string verb = lowercase(words.next().value_or(Token{}).text);
    if (verb == "fire" && isIdentifier(words.rest()))
        return control::fire(words.rest());
    if ((verb == "u" || verb == "undo") && words.atEnd())
        return control::undoGo();
    if (verb == "speed")
        return parseSpeed(words.rest()).map(control::speed);
    if (std::ranges::count(remoteVerbs, verb) > 0)
        return parseRemoteCommand(line).map(control::messageOf);
    return parseInput(line).map_error([](const Error& error) {
        return Error{error.message + ". The commands are go, undo, pause, play, stop, back, "
                                     "panic, speed X, from MS, fire ID and edit EDIT"};
    });
}

} // namespace fermata::app
