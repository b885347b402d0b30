#pragma once

#include <tl/expected.hpp>

#include <string>

namespace fermata {

/// What went wrong, in words for the user: the place, then the cause.
struct Error {
    std::string message;
};

template <class Value>
using Result = tl::expected<Value, Error>;

inline tl::unexpected<Error> failure(std::string message) {
    return tl::make_unexpected(Error{std::move(message)});
}

} // namespace fermata
