#include "app/terminal/terminal.h"

#include "app/terminal/keyboard.h"
#include "app/terminal/streams.h"

namespace fermata::app {

Terminal Terminal::standard() {
    return {.readLines = [keyboard = Keyboard{}](
                             Millis timeout) mutable { return keyboard.readLines(timeout); },
            .output = [](std::string_view text) { return writeAll(standardOutput, text); },
            .errors = [](std::string_view text) { return writeAll(standardError, text); },
            .isInteractive = isTerminal(standardInput) && isTerminal(standardError)};
}

} // namespace fermata::app
