#pragma once

#include "model/base/time.h"
#include "model/messages/message.h"

namespace fermata::app {

/// Standard input, line by line.
class Keyboard {
public:
    /// The lines completed within `timeout`. A signal cuts the wait short. The end of the input is
    /// ignored, so that a performance can run with none.
    std::vector<std::string> readLines(Millis timeout);

private:
    std::string unfinished_;
    bool hasEnded_ = false;
};

/// The input that a typed line stands for: GO for an empty one, a word of command, or a message.
Result<Message> typedInput(std::string_view line);

} // namespace fermata::app
