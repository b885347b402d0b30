#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fermata::test {

/// One parser, with the promises that it must keep on any bytes at all.
struct FuzzTarget {
    std::string_view name;
    /// Tells whether the bytes were accepted. Throws if a promise is broken, such as that what is
    /// read can be written and read again.
    bool (*run)(std::string_view bytes);
};

std::span<const FuzzTarget> fuzzTargets();

/// Those of the project's own files, and of the texts inside its scores, that `target` accepts.
std::vector<std::string> seedsFor(const FuzzTarget& target);

} // namespace fermata::test
