#pragma once

#include "model/json/fields.h"
#include "model/messages/message.h"

/// The small things that ossia score's files spell in several ways.
namespace fermata::ossia {

/// What is under `key` in a record, which may itself be absent.
inline Field under(const Field& record, std::string_view key) {
    return Fields{record}[key];
}

template <class... Keys>
Field under(const Field& record, std::string_view key, Keys... more) {
    return under(under(record, key), more...);
}

/// `first` if it is present, or else `second`.
inline Field either(const Field& first, const Field& second) {
    return first ? first : second;
}

double numberOr(const Field& field, double otherwise);

/// The name that an object has in its `Metadata`.
std::string nameOf(const Field& object);

/// A parameter of a device.
struct Address {
    std::string device;
    /// With its leading `/`. Empty if there is no address.
    std::string path;
    /// The one part of a list or a colour that is meant, if any: `0`, or `color.hsv.h`.
    std::string component;
    /// What its values are counted in, if that is said: `gain.dB`.
    std::string unit;

    std::string text() const;
};

/// Reads `device:/path`, with any `@[component]` or `@[unit]`.
Address parseAddress(std::string_view text);
/// Reads that text, or the records of version 2.
Address readAddress(const Field& field);
/// The component that the `Accessors` of a record pick.
std::string componentIn(const Field& record);

/// A value as the arguments of an OSC message. Nothing for a type that OSC cannot carry.
std::optional<std::vector<Argument>> readValue(const Field& field);

} // namespace fermata::ossia
