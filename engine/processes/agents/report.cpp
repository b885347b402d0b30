#include "engine/processes/agents/report.h"

#include "model/text/time_text.h"

namespace fermata::agents {
namespace {

std::string formatNote(const PlannedNote& note) {
    std::string text = std::to_string(note.key);
    if (note.velocity)
        text += " velocity " + std::to_string(*note.velocity);
    if (note.after > ScoreTime{})
        text += " after " + formatMilliseconds(note.after.atWrittenSpeed());
    if (note.length)
        text += " lasting " + formatMilliseconds(note.length->atWrittenSpeed());
    if (note.channel)
        text += " channel " + std::to_string(*note.channel);
    return text;
}

} // namespace

std::string formatReport(const Report& report) {
    std::string text = "unit " + std::to_string(report.unit) + "\n";
    const auto add = [&](std::string_view word, const std::string& rest) {
        text.append("  ").append(word).append(rest).push_back('\n');
    };
    for (const std::string& clash : report.clashes)
        add("inconsistent: ", clash);
    for (const std::string& line : report.store)
        add("", line);
    for (const Message& message : report.effects.messages)
        add("send ", formatMessage(message));
    for (const PlannedNote& note : report.effects.notes)
        add("play ", formatNote(note));
    for (const std::string& fault : report.faults)
        add("fault: ", fault);
    if (report.halt)
        add("halted: ", *report.halt);
    return text;
}

} // namespace fermata::agents
