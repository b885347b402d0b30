#pragma once

#include <memory>

namespace fermata {

/// A value that is cheap to copy, because copies share it until one of them is edited.
template <class Value>
class Shared {
public:
    Shared() : value_(blank()) {}
    Shared(Value value) : value_(std::make_shared<const Value>(std::move(value))) {}

    const Value& operator*() const { return *value_; }
    const Value* operator->() const { return value_.get(); }

    /// Makes a private copy and returns it for changing. Finish before this is copied again.
    Value& edit() {
        auto copy = std::make_shared<Value>(*value_);
        value_ = copy;
        return *copy;
    }

    bool operator==(const Shared& other) const {
        return value_ == other.value_ || *value_ == *other.value_;
    }

private:
    static const std::shared_ptr<const Value>& blank() {
        static const auto value = std::make_shared<const Value>();
        return value;
    }

    std::shared_ptr<const Value> value_;
};

} // namespace fermata
