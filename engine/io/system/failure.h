#pragma once

#include <atomic>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>

namespace fermata {

/// Runs `work`, and returns the cause in words, which are never empty, if it throws.
template <class Work>
std::optional<std::string> failureOf(Work&& work) {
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

/// Carries a failure from any thread to the one that deals with it, without a lock. While one is
/// waiting, others are dropped: the first is the likeliest cause.
class FailureSlot {
public:
    FailureSlot() = default;
    ~FailureSlot() { take(); }
    FailureSlot(const FailureSlot&) = delete;
    FailureSlot& operator=(const FailureSlot&) = delete;

    void put(std::string text) {
        auto* own = new std::string{std::move(text)};
        if (std::string* none = nullptr; !text_.compare_exchange_strong(none, own))
            delete own;
    }

    std::optional<std::string> take() {
        const std::unique_ptr<std::string> text{text_.load() != nullptr ? text_.exchange(nullptr)
                                                                        : nullptr};
        return text ? std::optional{std::move(*text)} : std::nullopt;
    }

private:
    std::atomic<std::string*> text_ = nullptr;
};

} // namespace fermata
