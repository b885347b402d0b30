#pragma once

#include <atomic>
#include <exception>
#include <memory>
#include <optional>
#include <string>

namespace fermata {

/// Runs `work`, and returns the text of the exception that it threw, if it did.
template <class Work>
std::optional<std::string> failureOf(const Work& work) {
    try {
        work();
        return std::nullopt;
    } catch (const std::exception& error) {
        return error.what();
    } catch (...) {
        return "an exception that is not of a standard type";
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
