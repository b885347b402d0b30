#include "engine/check/finding_writer.h"

#include "model/text/names.h"
#include "model/text/time_text.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t mostDeviationsTold = 3;
constexpr std::size_t mostLabelsTold = 4;

std::string clockAt(Time time) {
    return formatClock(std::chrono::floor<Millis>(time));
}

std::string takeUpTo(const Replay& replay, Time time) {
    std::string text = "# The finding shows at " + formatMilliseconds(time) + " ms.\n";
    for (const TakeLine& line : replay.take)
        if (line.time <= time)
            text += formatTakeLine(line) + "\n";
    return text;
}

} // namespace

FindingWriter::FindingWriter(const Score& score, const Alphabet& alphabet)
    : score_(score), alphabet_(alphabet) {
    for (const Object& object : score.page.objects)
        objects_[object.id] = &object;
}

std::string FindingWriter::labelOf(const std::string& id) const {
    const auto found = objects_.find(id);
    return found == objects_.end() ? id : found->second->label();
}

std::string FindingWriter::labelsOf(std::vector<std::string> ids) const {
    const std::size_t count = ids.size();
    if (count > mostLabelsTold + 1)
        ids.resize(mostLabelsTold);
    std::ranges::transform(ids, ids.begin(), [this](const std::string& id) { return labelOf(id); });
    if (ids.size() < count)
        ids.push_back(std::to_string(count - ids.size()) + " more");
    return listInWords(ids);
}

FindingWriter::Circumstance FindingWriter::circumstanceOf(const Replay& replay, Time time,
                                                          bool dependsOnSignals) const {
    Circumstance circumstance;
    std::multimap<Time, std::string> deviations;
    for (const Replay::Answer& answer : replay.answers) {
        const Time known = std::min(answer.time, time);
        const bool isOnTime =
            answer.time > time
                ? answer.expected >= time
                : !answer.isMissed && std::chrono::abs(known - answer.expected) <= Millis{1};
        if (isOnTime)
            continue;
        const char* how = answer.time > time        ? " has not come by "
                          : known > answer.expected ? " comes as late as "
                                                    : " comes as early as ";
        deviations.emplace(known, labelOf(answer.cue) + (answer.isMissed && answer.time <= time
                                                             ? " is missed"
                                                             : how + clockAt(known)));
        circumstance.cue = answer.cue;
    }
    const std::size_t cueDeviations = deviations.size();
    for (const TakeLine& line : replay.take)
        if (const auto letter =
                std::ranges::find(alphabet_.letters, line.message, &Letter::message);
            line.time <= time && letter != alphabet_.letters.end() && !letter->signals.empty())
            deviations.emplace(line.time, inQuotes(formatMessage(line.message)) + " comes at " +
                                              clockAt(line.time));
    if (dependsOnSignals && deviations.size() == cueDeviations && !score_.signals.empty())
        deviations.emplace(time, "no signal comes");

    std::vector<std::string> told;
    for (auto& [when, deviation] : deviations)
        told.push_back(std::move(deviation));
    const bool isCut = told.size() > mostDeviationsTold;
    if (isCut)
        told.erase(told.begin(), told.end() - (mostDeviationsTold - 1));
    if (told.empty())
        circumstance.words =
            replay.answers.empty() ? "As the page stands" : "With every cue on time";
    else
        circumstance.words = (isCut ? "If, after other liberties, " : "If ") + listInWords(told);
    return circumstance;
}

Finding FindingWriter::describe(const Fault& fault, const Replay& replay) const {
    const TraceLine& line = replay.faults.at(fault);
    const bool asksAboutSignals =
        fault.type == Fault::Type::Refusal || fault.type == Fault::Type::Refutation;
    const Circumstance circumstance = circumstanceOf(replay, line.time, asksAboutSignals);
    Finding finding;
    switch (fault.type) {
    case Fault::Type::Conflict:
    case Fault::Type::Freeze: finding = describeClash(fault, line, circumstance); break;
    case Fault::Type::Refutation: finding = describeRefutation(fault, line, circumstance); break;
    case Fault::Type::Standstill:
        finding = {Finding::Code::Freeze,
                   {line.id},
                   circumstance.words + ", the piece stands still from " + clockAt(line.time) +
                       ". It waits for " + labelOf(line.id) +
                       ", but every press goes to an earlier cue, which cannot fire. Give " +
                       labelOf(line.id) + " a trigger of its own, or a time-out."};
        break;
    case Fault::Type::Refusal:
        finding = {
            Finding::Code::Refusable,
            {fault.subject},
            circumstance.words + ", the reaction " + fault.subject + " is refused at " +
                clockAt(line.time) + ": " + line.detail +
                ". Make room for it, or give it a condition that keeps it from running then."};
    }
    finding.witness = {takeUpTo(replay, line.time), line.time};
    return finding;
}

Finding FindingWriter::describeClash(const Fault& fault, const TraceLine& line,
                                     const Circumstance& circumstance) const {
    const Clash& clash = *line.clash;
    const std::string texture = labelOf(fault.subject);
    const std::string others = labelsOf(clash.blockers);
    const std::string rule = labelOf(clash.constraint);
    Finding finding{fault.type == Fault::Type::Freeze ? Finding::Code::Freeze
                                                      : Finding::Code::Conflict,
                    {fault.subject}};
    finding.objects.insert(finding.objects.end(), clash.blockers.begin(), clash.blockers.end());
    finding.objects.push_back(clash.constraint);
    finding.message = circumstance.words + ", " + texture;

    const std::string limitCue = circumstance.cue ? ", or limit " + labelOf(*circumstance.cue) + "."
                                                  : ", or loosen the rule.";
    if (fault.type == Fault::Type::Freeze) {
        finding.message +=
            others.empty()
                ? " waits for " + rule + " to end, which it cannot before " + texture +
                      " has started."
                : " waits for " + others + ", which cannot end before " + texture + " has started.";
        finding.message += " Let " + texture + " be muted" + limitCue;
        return finding;
    }
    const char* verb = line.word == Word::Held    ? " is held"
                       : line.word == Word::Muted ? " is muted"
                                                  : " is modified";
    finding.message += verb + (" at " + clockAt(line.time)) + " by the rule of " + rule;
    if (!others.empty())
        finding.message +=
            ", while " + others + (clash.blockers.size() == 1 ? " is" : " are") + " sounding";
    finding.message += ". If that is not wanted, move " + texture + limitCue;
    return finding;
}

std::vector<std::string> FindingWriter::askedAbout(const std::string& property) const {
    std::vector<std::string> ids;
    forEachTerm(std::ranges::find(score_.properties, property, &Expression::text)->root(),
                [&](const Term& term) {
                    if (asksAboutObject(term.op) && std::ranges::count(ids, term.name) == 0)
                        ids.push_back(term.name);
                });
    return ids;
}

Finding FindingWriter::describeRefutation(const Fault& fault, const TraceLine& line,
                                          const Circumstance& circumstance) const {
    const bool isAlways =
        std::ranges::find(score_.properties, fault.subject, &Expression::text)->root().op ==
        Op::Always;
    const std::string claim = "\"" + fault.subject + "\"";
    const std::string outcome = isAlways ? claim + " fails at " + clockAt(line.time)
                                         : "the piece is over at " + clockAt(line.time) + ", and " +
                                               claim + " has not come true";
    return {Finding::Code::Refuted, askedAbout(fault.subject),
            circumstance.words + ", " + outcome + ". " +
                (circumstance.cue ? "Limit " + labelOf(*circumstance.cue) + ", add" : "Add") +
                " a relation or a reaction that ensures it, or claim less."};
}

Finding FindingWriter::describeProved(const Expression& property) const {
    return {Finding::Code::Proved, askedAbout(property.text()),
            "\"" + property.text() + "\" holds in every performance."};
}

Finding FindingWriter::describeUnknown(const std::set<Fault>& open,
                                       const std::string& reason) const {
    std::map<Fault::Type, std::vector<std::string>> subjects;
    for (const Fault& fault : open)
        subjects[fault.type].push_back(fault.subject);

    Finding finding{Finding::Code::Unknown};
    std::vector<std::string> questions;
    for (const auto& [type, ids] : subjects) {
        constexpr std::array<const char*, 4> outcomes{" can meet a rule", " can be held for good",
                                                      "", " can be refused"};
        if (type == Fault::Type::Standstill) {
            questions.emplace_back("whether the piece can come to a standstill");
        } else if (type == Fault::Type::Refutation) {
            questions.push_back("whether \"" + ids.front() + "\" holds");
            finding.objects = askedAbout(ids.front());
        } else {
            questions.push_back("whether " + labelsOf(ids) +
                                outcomes.at(static_cast<std::size_t>(type)));
            finding.objects.insert(finding.objects.end(), ids.begin(), ids.end());
        }
    }
    if (questions.empty())
        questions.emplace_back("whether the boxes that reactions make can meet a rule");
    std::ranges::sort(finding.objects);
    finding.objects.erase(std::unique(finding.objects.begin(), finding.objects.end()),
                          finding.objects.end());
    finding.message = reason + ". Left open: " + listInWords(questions) + ".";
    return finding;
}

Finding FindingWriter::describeAgents(const std::vector<std::string>& ids) const {
    return {Finding::Code::Unknown, ids,
            "The agents of " + labelsOf(ids) +
                " may edit the score or fire its events. What they do is unknown, and so is "
                "whether it is refused: simulate some takes to see."};
}

} // namespace fermata
