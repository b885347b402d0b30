#include "model/rules/written_faults.h"

#include "model/rules/rules_in_force.h"
#include "model/text/names.h"
#include "model/text/time_text.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

/// Later passes of loops are followed until they have added this many starts and ends.
constexpr std::size_t mostRepeatedChanges = 100'000;
constexpr std::size_t mostTexturesNamed = 8;
constexpr std::size_t mostFaultsOfARule = 8;

/// A texture or a constraint starts or ends.
struct Change {
    Millis date;
    bool starts;
    ObjectIndex object;
    auto operator<=>(const Change&) const = default;
};

/// The starts and ends of a page played as written, with its loops unrolled.
class Unrolling {
public:
    explicit Unrolling(const Page& page) : page_(page), nesting_(page) {
        addContents(rootIndex, Millis{0}, Millis::max());
        std::ranges::sort(changes);
    }

    std::vector<Change> changes;

private:
    void addContents(ObjectIndex parent, Millis shift, Millis cut) {
        for (const ObjectIndex index : nesting_.children(parent)) {
            const Object& object = page_[index];
            const Millis start = object.start + shift;
            const Millis end = std::min(object.end() + shift, cut);
            repeated_ += shift > Millis{0} ? 2 : 0;
            if (start >= end || (object.kind != Kind::Texture && !object.content->rule))
                continue;
            changes.insert(changes.end(), {{start, true, index}, {end, false, index}});
            addContents(index, shift, end);
            if (object.loop && !nesting_.children(index).empty())
                for (Millis pass = *object.loop;
                     start + pass < end && repeated_ < mostRepeatedChanges; pass += *object.loop)
                    addContents(index, shift + pass, end);
        }
    }

    const Page& page_;
    Nesting nesting_;
    std::size_t repeated_ = 0;
};

/// `when` is such as "at 0:01.500".
RuleFault describe(const Page& page, const Object& constraint,
                   const std::vector<ObjectIndex>& culprits, Millis date, const std::string& when) {
    RuleFault fault{.constraint = constraint.id, .date = date};
    for (const ObjectIndex index : culprits)
        fault.textures.push_back(page[index].id);

    const auto shown =
        std::span{fault.textures}.first(std::min(culprits.size(), mostTexturesNamed));
    std::vector<std::string> named{shown.begin(), shown.end()};
    if (culprits.size() > mostTexturesNamed)
        named.push_back(std::to_string(culprits.size() - mostTexturesNamed) + " more");
    fault.message = "the rule of " + constraint.id + ", " +
                    inQuotes(constraint.content->rule->text()) + ", is broken " + when;
    if (!named.empty())
        fault.message += " by " + listInWords(named);
    return fault;
}

/// Plays the page as written, and collects the faults of each rule.
class FaultFinder {
public:
    FaultFinder(const Page& page, const VoiceGroups& groups)
        : page_(page), groups_(groups), rules_(page, groups), starts_(groups.size()) {}

    std::vector<RuleFault> run(const std::function<bool()>& mustStop) && {
        const std::vector<Change> changes = Unrolling{page_}.changes;
        for (auto change = changes.begin(); change != changes.end(); ++change) {
            if (mustStop && mustStop())
                break;
            apply(*change);
            if (change + 1 == changes.end() || change[1].date > change->date)
                for (const ObjectIndex constraint : changedRules())
                    if (const Result<bool> verdict = rules_.holds(constraint); verdict != true)
                        note(constraint, change->date, verdict);
        }
        for (const auto& [constraint, breaches] : breaches_)
            if (const auto& rest = breaches.rest)
                faults_.push_back(describe(
                    page_, page_[constraint], {rest->culprits.begin(), rest->culprits.end()},
                    rest->from,
                    "again from " + formatClock(rest->from) + " to " + formatClock(rest->to)));
        std::ranges::stable_sort(faults_, {}, &RuleFault::date);
        return std::move(faults_);
    }

private:
    /// The faults of one rule that are summed up in one.
    struct Summary {
        Millis from{};
        Millis to{};
        std::set<ObjectIndex> culprits;
        /// How many of its group's starts have been looked at for failing cases, and for counts.
        std::size_t casesSeen = 0;
        std::size_t countsSeen = 0;
    };
    struct Breaches {
        std::set<std::vector<ObjectIndex>> listed;
        std::optional<Summary> rest;
    };

    /// In the order in which they came into force.
    std::vector<ObjectIndex> changedRules() {
        const std::set<ObjectIndex> changed = rules_.takeChanged();
        std::vector<ObjectIndex> constraints{changed.begin(), changed.end()};
        std::ranges::stable_sort(constraints, {},
                                 [this](ObjectIndex index) { return soundingSince_[index]; });
        return constraints;
    }

    void apply(const Change& change) {
        const Object& object = page_[change.object];
        if (object.kind != Kind::Texture) {
            change.starts ? rules_.addRule(change.object) : rules_.removeRule(change.object);
        } else if (change.starts) {
            rules_.addVoice({change.object, &object.content->parameters});
            for (const VoiceGroups::Group group : groups_.of(change.object))
                starts_[group].push_back(change.object);
        } else {
            rules_.removeVoice(change.object);
        }
        soundingSince_[change.object] = change.starts ? std::optional{change.date} : std::nullopt;
    }

    void note(ObjectIndex constraint, Millis date, const Result<bool>& verdict) {
        auto& [listed, rest] = breaches_[constraint];
        if (!rest) {
            auto culprits =
                offenders(*page_[constraint].content->rule, rules_.voicesOf(constraint));
            if (listed.contains(culprits))
                return;
            if (listed.size() < mostFaultsOfARule) {
                faults_.push_back(
                    describe(page_, page_[constraint], culprits, date, "at " + formatClock(date)));
                faults_.back().message += verdict ? "" : " (" + verdict.error().message + ")";
                listed.insert(std::move(culprits));
                return;
            }
            rest = {.from = date};
        }
        rest->to = date;
        blame(constraint, *rest);
    }

    /// Only a voice that has started since the last look can be a new culprit, or make one.
    void blame(ObjectIndex constraint, Summary& summary) {
        const Expression& rule = *page_[constraint].content->rule;
        const std::span starts{starts_[groups_.of(constraint).front()]};
        if (rules_.doAllCasesHold(constraint)) {
            for (const ObjectIndex texture : starts.subspan(summary.countsSeen))
                if (soundingSince_[texture] &&
                    !ignores(rule, {texture, &page_[texture].content->parameters}))
                    summary.culprits.insert(texture);
            summary.countsSeen = summary.casesSeen = starts.size();
            return;
        }
        const auto unseen = starts.subspan(std::exchange(summary.casesSeen, starts.size()));
        const std::set<ObjectIndex> fresh{unseen.begin(), unseen.end()};
        std::vector<Voice> voices = rules_.voicesOf(constraint);
        const auto last = std::ranges::partition(
            voices, [&](const Voice& voice) { return !fresh.contains(voice.object); });
        const std::vector<ObjectIndex> found =
            rules_.tallyOf(constraint).verdict()
                ? failingVoices(rule, voices, voices.size() - last.size())
                : offenders(rule, voices);
        summary.culprits.insert(found.begin(), found.end());
    }

    const Page& page_;
    const VoiceGroups& groups_;
    RulesInForce rules_;
    /// For each group, its textures in the order in which they have started.
    std::vector<std::vector<ObjectIndex>> starts_;
    std::vector<std::optional<Millis>> soundingSince_{page_.objects.size()};
    std::map<ObjectIndex, Breaches> breaches_;
    std::vector<RuleFault> faults_;
};

} // namespace

std::vector<RuleFault> writtenFaults(const Page& page, const std::function<bool()>& mustStop) {
    const VoiceGroups groups{page};
    return groups.size() == 0 ? std::vector<RuleFault>{} : FaultFinder{page, groups}.run(mustStop);
}

} // namespace fermata
