#pragma once

#include "model/base/result.h"

#include <QStringList>

#include <functional>
#include <vector>

namespace fermata::ui {

/// How a field reaches the value that it shows.
template <class Value>
struct Access {
    std::function<Value()> read;
    /// Says what is wrong with a value without changing anything. May be empty.
    std::function<Result<void>(const Value&)> check;
    std::function<Result<void>(const Value&)> write;
};

/// The cells of a table, as text.
using Rows = std::vector<std::vector<std::string>>;

/// Stores a value that was parsed, or passes on the error.
template <class Target, class Value>
Result<void> assign(Target& target, Result<Value> parsed) {
    if (!parsed)
        return tl::make_unexpected(parsed.error());
    target = std::move(*parsed);
    return {};
}

} // namespace fermata::ui
