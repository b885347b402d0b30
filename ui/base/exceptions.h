#pragma once

#include <exception>
#include <new>
#include <optional>
#include <string>

namespace fermata::ui {

/// Runs `work`. If that throws, it returns the cause in words, which are never empty.
template <class Work>
[[nodiscard]] std::optional<std::string> exceptionFrom(Work&& work) {
    try {
        std::forward<Work>(work)();
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return "there is not enough memory";
    } catch (const std::exception& error) {
        return *error.what() != '\0' ? error.what() : "an exception without a message";
    } catch (...) {
        return "an exception of an unknown type";
    }
}

} // namespace fermata::ui
