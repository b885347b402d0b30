#pragma once

#include "model/base/extras.h"
#include "model/base/time.h"
#include "model/json/json.h"

#include <optional>
#include <set>
#include <span>

/// Typed reading of JSON. A value of the wrong type is noted in the `Reading` and gives a harmless
/// default, so readers run straight through and ask once, at the end, whether all went well.
namespace fermata {

/// The first error and the warnings met while reading one text.
class Reading {
public:
    /// What is being read, such as `object "bell"`, for messages. May be empty.
    void setSubject(std::string subject) { subject_ = std::move(subject); }

    void fail(const Json& where, const std::string& cause);
    void warn(const Json& where, const std::string& cause);
    /// Warns once for each spelling, however many objects have it.
    void warnOfUnknown(const Json::Member& member, const std::vector<std::string_view>& known);

    const std::optional<Error>& error() const { return error_; }
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::string placed(const Json& where, const std::string& cause) const;

    std::string subject_;
    std::optional<Error> error_;
    std::vector<std::string> warnings_;
    std::set<std::string> unknownKeys_;
};

/// A value under a key, or the lack of one. `null` counts as absent.
class Field {
public:
    Field(Reading& reading, std::string_view key, const Json* json);

    explicit operator bool() const { return json_ && !json_->as<std::nullptr_t>(); }
    /// Only if it is present.
    const Json& json() const { return *json_; }
    std::string_view key() const { return key_; }
    Reading& reading() const { return *reading_; }

    template <class Type>
    bool is() const {
        return json_ && json_->as<Type>();
    }

    std::string text() const;
    bool flag() const;
    /// `2000.0` is whole too. `what` names it in an error, if the key alone does not.
    int whole(int min, int max, std::string_view what = {}) const;
    /// Any number from `min` to `max`.
    double number(double min, double max) const;
    /// Any number that a 32-bit float can hold.
    float decimal(std::string_view what = {}) const;
    /// From 0 to `latestDate`.
    Millis millis(std::string_view what = {}) const;
    /// The position of a keyword among `words`, in any letter case.
    std::size_t oneOf(std::span<const std::string_view> words) const;

    /// The entries of a list.
    std::vector<Field> items() const;
    /// The same, where a single value may stand for a list of one.
    std::vector<Field> oneOrMore() const;
    /// The entries of a list of exactly `count`. `form` shows such a list in an error.
    std::vector<Field> tuple(std::size_t count, std::string_view form) const;
    /// The entries of a record whose keys are the user's own.
    std::vector<Field> members() const;

    /// A string, read by `parse`. Nothing if it is absent or faulty.
    template <class Parse>
    auto parsed(Parse parse) const {
        std::optional<typename decltype(parse(std::string_view{}))::value_type> value;
        if (!is<std::string>())
            expect("text in quotes");
        else if (auto result = parse(*json_->as<std::string>()))
            value = std::move(*result);
        else
            failToParse(result.error());
        return value;
    }

    /// Notes that the value, if there is one, should have been `wanted`.
    void expect(std::string_view wanted, std::string_view what = {}) const;
    void fail(const std::string& cause) const;

private:
    void failToParse(const Error& error) const;

    Reading* reading_;
    std::string_view key_;
    const Json* json_;
};

/// A record whose keys Fermata defines. Those that nobody asks for are its extras.
class Fields {
public:
    explicit Fields(const Field& record);

    Field operator[](std::string_view key);
    /// The same, and an error if it is absent.
    Field required(std::string_view key);
    /// Warns of the keys that were not asked for, and returns them.
    Extras extras() const;

private:
    Field record_;
    std::span<const Json::Member> members_;
    std::vector<std::string_view> known_;
};

} // namespace fermata
