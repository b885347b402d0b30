#include "tests/engine/receivers_model.h"

#include <algorithm>

namespace fermata::test {
namespace {

using Values = std::map<std::string, std::string>;

std::string named(const std::string& kind, int number) {
    return kind + " " + std::to_string(number);
}

/// Empty if there is no standard one.
std::string powerOnValueOf(const std::string& name) {
    static const Values standard{
        {"cc 0", "0"},       {"cc 1", "0"},      {"cc 4", "0"},      {"cc 7", "100"},
        {"cc 10", "64"},     {"cc 11", "127"},   {"cc 32", "0"},     {"cc 64", "0"},
        {"cc 65", "0"},      {"cc 66", "0"},     {"cc 67", "0"},     {"cc 69", "0"},
        {"cc 74", "64"},     {"cc 91", "40"},    {"cc 93", "0"},     {"cc 98", "127"},
        {"cc 99", "127"},    {"cc 100", "127"},  {"cc 101", "127"},  {"bend", "0"},
        {"pressure", "0"},   {"sound", "0 0 0"}, {"rpn 0 0", "256"}, {"rpn 0 1", "8192"},
        {"rpn 0 2", "8192"}, {"chosen", "none"}};
    if (name.starts_with("key") || name.starts_with("caught") || name.starts_with("ringing"))
        return "0";
    const auto found = standard.find(name);
    return found == standard.end() ? "" : found->second;
}

std::string valueIn(const Values& values, const std::string& name) {
    const auto found = values.find(name);
    return found == values.end() ? powerOnValueOf(name) : found->second;
}

void eraseAll(Values& values, const std::string& prefix) {
    std::erase_if(values, [&](const auto& entry) { return entry.first.starts_with(prefix); });
}

void enterData(Values& channel, int number, int value) {
    const std::string parameter = valueIn(channel, "chosen");
    if (parameter == "none")
        return;
    const int before = std::stoi("0" + valueIn(channel, parameter));
    const int after = number == 6    ? value * 128
                      : number == 38 ? before / 128 * 128 + value
                                     : before + (number == 96 ? 1 : -1);
    channel[parameter] = std::to_string(std::clamp(after, 0, 16'383));
}

void chooseParameter(Values& channel, bool isRegistered) {
    const std::string numbers = valueIn(channel, isRegistered ? "cc 101" : "cc 99") + " " +
                                valueIn(channel, isRegistered ? "cc 100" : "cc 98");
    channel["chosen"] = numbers == "127 127" ? "none" : (isRegistered ? "rpn " : "nrpn ") + numbers;
}

void pressSostenuto(Values& channel, int value) {
    const bool wasDown = std::stoi(valueIn(channel, "cc 66")) >= 64;
    if (value < 64)
        eraseAll(channel, "caught");
    for (int key = 0; key < 128 && value >= 64 && !wasDown; ++key)
        if (channel.contains(named("key", key)))
            channel[named("caught", key)] = "1";
}

} // namespace

void ReceiversModel::hearController(Settings& channel, int number, int value) {
    if (number == 6 || number == 38 || number == 96 || number == 97) {
        enterData(channel, number, value);
    } else if (number == 121) {
        for (const int reset : {1, 11, 64, 65, 66, 67, 69, 98, 99, 100, 101})
            channel.erase(named("cc", reset));
        for (const char* reset :
             {"bend", "pressure", "key_pressure", "chosen", "caught", "ringing"})
            eraseAll(channel, reset);
    } else if (number >= 120 && number != 122) {
        eraseAll(channel, "key ");
        eraseAll(channel, "ringing");
        eraseAll(channel, "caught");
    } else {
        if (number == 64 && value < 64)
            eraseAll(channel, "ringing");
        if (number == 66)
            pressSostenuto(channel, value);
        channel[named("cc", number)] = std::to_string(value);
        if (number >= 98 && number <= 101)
            chooseParameter(channel, number >= 100);
    }
}

void ReceiversModel::hearSysex(const Message& message) {
    const std::string text = formatMessage({.type = message.type, .arguments = message.arguments});
    if (text.starts_with("sysex 7E 7F 09") || text.starts_with("sysex 41 10 42 12 40 00 7F"))
        std::erase_if(channels_,
                      [&](const auto& entry) { return entry.first.first == message.port; });
    else if (const std::string setting = "sysex 41 10 42 12 AA AA AA"; text.starts_with("sysex 41"))
        channels_[{message.port, 0}][text.substr(0, setting.size())] = text;
}

void ReceiversModel::hear(const Message& message) {
    if (message.type == MessageType::Osc) {
        channels_[{"osc", 0}][message.address] = formatMessage(message);
        return;
    }
    if (message.type == MessageType::Sysex) {
        hearSysex(message);
        return;
    }
    Settings& channel = channels_[{message.port, message.field(0)}];
    const int first = message.field(1);
    const std::string last = formatArgument(message.arguments.back());
    if (message.type == MessageType::Controller) {
        hearController(channel, first, message.field(2));
    } else if (message.type == MessageType::Program) {
        channel["sound"] = valueIn(channel, "cc 0") + " " + valueIn(channel, "cc 32") + " " + last;
    } else if (message.type == MessageType::KeyPressure) {
        channel[named("key_pressure", first)] = last;
    } else if (!message.isNote()) {
        channel[message.type == MessageType::Bend ? "bend" : "pressure"] = last;
    } else if (message.type == MessageType::NoteOn && last != "0") {
        channel[named("key", first)] =
            hears_ == Hears::Keys ? last : last + " of sound " + valueIn(channel, "sound");
        channel.erase(named("ringing", first));
    } else {
        if (hears_ == Hears::RingingNotes && channel.contains(named("key", first)) &&
            std::stoi(valueIn(channel, "cc 64")) >= 64)
            channel[named("ringing", first)] = "1";
        channel.erase(named("key", first));
        channel.erase(named("caught", first));
    }
}

void ReceiversModel::playThrough(std::span<const TraceLine> trace, Time time) {
    for (; played_ < trace.size() && trace[played_].time <= time; ++played_) {
        const TraceLine& line = trace[played_];
        if (line.word == Word::Send)
            hear(*line.message);
        else if (line.word == Word::Start)
            open.insert(line.id);
        else if (line.word == Word::End)
            open.erase(line.id);
    }
}

QString ReceiversModel::differenceFrom(const ReceiversModel& other, bool knownOnly) const {
    std::string text;
    std::set<std::string> strays;
    std::ranges::set_symmetric_difference(open, other.open, std::inserter(strays, strays.end()));
    for (const std::string& id : strays)
        text += id + (open.contains(id) ? " is open; " : " is not open; ");

    auto mine = channels_;
    auto theirs = other.channels_;
    for (const auto& [place, values] : theirs)
        for (const auto& [name, value] : values)
            mine[place].try_emplace(name, powerOnValueOf(name));
    for (const auto& [place, values] : mine)
        for (const auto& [name, value] : values)
            if (const std::string wanted = valueIn(theirs[place], name);
                value != wanted && !(knownOnly && wanted.empty()))
                text.append(named(place.first, place.second))
                    .append(" ")
                    .append(name)
                    .append(" is ")
                    .append(value)
                    .append(", not ")
                    .append(wanted)
                    .append("; ");
    return QString::fromStdString(text);
}

QString ReceiversModel::whatIsNotAtRest() const {
    static const std::set<std::string> gestures{"bend",  "pressure", "cc 1",  "cc 4",  "cc 11",
                                                "cc 64", "cc 65",    "cc 66", "cc 67", "cc 69"};
    std::string text;
    for (const auto& [place, values] : channels_)
        for (const auto& [name, value] : values)
            if ((name.starts_with("key") || gestures.contains(name)) &&
                value != powerOnValueOf(name))
                text.append(name).append(" is ").append(value).append("; ");
    return QString::fromStdString(text);
}

} // namespace fermata::test
