#pragma once

#include "app/terminal/line_writer.h"

#include <vector>

namespace fermata::app {

/// The three streams that a performance talks to its user through.
struct Terminal {
    /// The program's standard streams.
    static Terminal standard();

    /// As `Keyboard::readLines`.
    std::function<std::vector<std::string>(Millis timeout)> readLines;
    LineWriter::Stream output;
    LineWriter::Stream errors;
    /// Whether a person is typing and reading, rather than another program.
    bool isInteractive = false;
};

} // namespace fermata::app
