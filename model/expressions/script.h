#pragma once

#include <memory>
#include <string>

namespace fermata {

/// Code that has been read and checked, together with the text that it was written as.
template <class Compiled>
struct Script {
    std::string text;
    /// Null only for code that has not been given yet.
    std::shared_ptr<const Compiled> compiled;

    bool operator==(const Script& other) const { return text == other.text; }
};

} // namespace fermata
