#include "engine/check/search/alphabet.h"

#include "engine/check/search/trigger_families.h"
#include "engine/check/search/value_classes.h"
#include "engine/core/inputs/control.h"
#include "engine/core/inputs/signals.h"
#include "model/validation/mentions.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

constexpr std::size_t mostMessagesTried = 50'000;
constexpr std::int32_t fullValue = 127;
constexpr std::int32_t lowestPress = 64;

/// Those of the page, and of whatever a reaction may add to it, by their text.
std::map<std::string, Trigger> cueTriggersOf(const Score& score) {
    std::map<std::string, Trigger> triggers;
    const auto add = [&](const Object& object) {
        if (object.isInteractive())
            triggers.emplace(formatTrigger(*object.content->trigger), *object.content->trigger);
    };
    std::ranges::for_each(score.page.objects, add);
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& edit : reaction.edits) {
            if (const Object* object = objectIn(edit))
                add(*object);
            else if (std::holds_alternative<edit::MakeBox>(edit))
                std::ranges::for_each(score.templates->objects, add);
        }
    return triggers;
}

std::size_t argumentsToFit(const Message& pattern) {
    switch (pattern.type) {
    case MessageType::Osc:
    case MessageType::Sysex: return pattern.arguments.size();
    case MessageType::NoteOn:
    case MessageType::NoteOff:
    case MessageType::KeyPressure:
    case MessageType::Controller: return 3;
    default: return 2;
    }
}

/// For each SysEx pattern that takes longer messages, a length that no whole pattern takes.
std::set<std::size_t> lengthsOnlyForOpenEnds(std::span<const Message* const> patterns) {
    std::set<std::size_t> whole{0};
    for (const Message* pattern : patterns)
        if (!takesLongerMessages(*pattern))
            whole.insert(pattern->arguments.size());
    std::set<std::size_t> lengths;
    for (const Message* pattern : patterns)
        if (std::size_t length = pattern->arguments.size(); takesLongerMessages(*pattern)) {
            while (whole.contains(length))
                ++length;
            lengths.insert(length);
        }
    return lengths;
}

std::int32_t firstUnnamed(const std::vector<Argument>& named, std::int32_t from) {
    while (
        std::ranges::any_of(named, [&](const Argument& value) { return numberIn(value) == from; }))
        ++from;
    return from;
}

/// A value in each stretch that `bounds` cut the numbers into, less the `named` ones, which have
/// effects of their own. For OSC also a string, which passes no comparison.
std::vector<Argument> valuesBetween(std::vector<Argument> bounds,
                                    const std::vector<Argument>& named, bool isMidi) {
    bounds.insert(bounds.end(), named.begin(), named.end());
    bounds.emplace_back(isMidi ? lowestPress : 0);
    std::vector<Argument> values;
    for (const Argument& bound : bounds)
        if (const auto number = numberIn(bound))
            std::ranges::copy(numbersAround(*number), std::back_inserter(values));
    const auto decimals = std::ranges::stable_partition(
        values, [](const Argument& value) { return std::holds_alternative<std::int32_t>(value); });
    if (isMidi)
        return {values.begin(), decimals.begin()};
    std::string word = "x";
    while (std::ranges::count(named, Argument{word}) > 0)
        word += 'x';
    values.emplace_back(word);
    return values;
}

/// Tries, for each address or type of message, every mix of the values that its patterns name, one
/// that they do not, and those on each side of a comparison. It keeps one message for each effect.
class AlphabetBuilder {
public:
    AlphabetBuilder(const Score& score, const Checkpoint& checkpoint)
        : score_(score), checkpoint_(checkpoint), triggers_(cueTriggersOf(score)) {
        const std::vector<const Term*> conditions = conditionsOf(score);
        for (const Signal& signal : score.signals) {
            checkpoint_();
            classes_.emplace_back(signal, conditions);
            if (!classes_.back().areAll())
                alphabet_.gap =
                    "The value of " + signal.name + " has no bounds and goes into arithmetic";
        }
    }

    Alphabet build(bool withGo) && {
        std::vector<const Trigger*> all;
        all.reserve(triggers_.size() + score_.signals.size());
        for (const auto& [text, trigger] : triggers_)
            all.push_back(&trigger);
        for (const Signal& signal : score_.signals)
            all.push_back(&signal.trigger);

        TriggerFamilies families = familiesOf(all);
        if (!families.areAll)
            alphabet_.gap = "The triggers can be combined in too many ways";
        const bool listensForGo = families.byOpening.erase({MessageType::Go, {}}) > 0;
        for (const auto& [opening, triggers] : families.byOpening) {
            std::vector<const Message*> patterns;
            bounds_.clear();
            for (const Trigger* trigger : triggers) {
                patterns.push_back(&trigger->pattern);
                for (const Comparison& comparison : trigger->comparisons)
                    bounds_[comparison.position].push_back(comparison.bound);
            }
            addFamily(opening.second, patterns);
        }

        const auto isBoth = [](const Letter& letter) {
            return !letter.triggers.empty() && !letter.signals.empty();
        };
        if (withGo || listensForGo || std::ranges::any_of(alphabet_.letters, isBoth) ||
            hasSharedCue(score_.page, compileNet(score_.page)))
            consider({control::go()});
        return std::move(alphabet_);
    }

private:
    using Family = std::span<const Message* const>;

    void addFamily(const std::string& address, Family patterns) {
        const Message& first = *patterns.front();
        std::set<std::size_t> counts;
        std::set<std::string> ports{""};
        for (const Message* pattern : patterns) {
            counts.insert(argumentsToFit(*pattern));
            ports.insert(pattern->port);
        }
        if (first.type == MessageType::Osc)
            counts.insert(1);
        if (first.type == MessageType::Sysex)
            counts.merge(lengthsOnlyForOpenEnds(patterns));

        for (const std::size_t count : counts) {
            std::vector<std::vector<Argument>> choices;
            choices.reserve(count);
            for (std::size_t position = 0; position < count; ++position)
                choices.push_back(valuesAt(patterns, position, count));
            for (const std::string& port : ports) {
                Message message{first.type, address, {}, port};
                addCombinations(message, choices);
            }
        }
    }

    std::vector<Argument> valuesAt(Family patterns, std::size_t position, std::size_t count) const {
        std::vector<Argument> named;
        const auto name = [&](const Argument& value) {
            if (!std::holds_alternative<Wildcard>(value) && std::ranges::count(named, value) == 0)
                named.push_back(value);
        };
        const Message& first = *patterns.front();
        if (first.isMidi() && position == 2) {
            name(fullValue);
            name(0);
        }
        for (const Message* pattern : patterns)
            if (position < pattern->arguments.size())
                name(pattern->arguments[position]);
        name(firstUnnamed(named, 1));
        if (first.type == MessageType::Controller && position == 2)
            name(firstUnnamed(named, lowestPress));
        if (first.type == MessageType::Osc && position == 0) { // A button's two releases.
            name(0);
            name("false");
        }

        for (std::size_t signal = 0; signal < classes_.size(); ++signal) {
            const Message& pattern = score_.signals[signal].trigger.pattern;
            if (std::ranges::count(patterns, &pattern) > 0 &&
                valuePosition(pattern, count) == position)
                std::ranges::for_each(classes_[signal].examples(), name);
        }
        if (const auto bounds = bounds_.find(position); bounds != bounds_.end())
            std::ranges::for_each(valuesBetween(bounds->second, named, first.isMidi()), name);
        return named;
    }

    void addCombinations(Message& message, std::span<const std::vector<Argument>> choices) {
        if (choices.empty()) {
            considerMessage(message);
            return;
        }
        for (const Argument& value : choices.front()) {
            if (tried_ > mostMessagesTried) {
                alphabet_.gap = "The triggers can be combined in too many ways";
                return;
            }
            message.arguments.push_back(value);
            addCombinations(message, choices.subspan(1));
            message.arguments.pop_back();
        }
    }

    /// Whether a controller's value is a press depends on those before it, so both are allowed for.
    void considerMessage(const Message& message) {
        ++tried_;
        if (!parseInput(formatMessage(message)))
            return;
        if (message.type == MessageType::Controller) {
            const bool isHigh = numberIn(message.arguments.back()) >= lowestPress;
            consider({message, isHigh, !isHigh});
        }
        consider({message});
    }

    void consider(Letter letter) {
        checkpoint_();
        for (const auto& [text, trigger] : triggers_)
            if (letter.input().fires(trigger))
                letter.triggers.push_back(text);
        Signals heard{score_.signals};
        heard.hear(letter.input());
        std::vector<std::int64_t> effect;
        for (std::size_t position = 0; position < classes_.size(); ++position) {
            const Signal& signal = score_.signals[position];
            const std::vector<std::int64_t> valueClass =
                classes_[position].classOf(heard.valueOf(signal.name));
            if (!concerns(signal.trigger, letter.message) ||
                (!heard.wasHeard(signal.name) && valueClass.empty()))
                continue;
            letter.signals.push_back(position);
            effect.push_back(heard.wasHeard(signal.name) ? 1 : 0);
            effect.insert(effect.end(), valueClass.begin(), valueClass.end());
        }
        const bool isIdle = letter.triggers.empty() && letter.signals.empty();
        if (letter.isGo() ||
            (!isIdle && effects_.emplace(letter.triggers, letter.signals, effect).second))
            alphabet_.letters.push_back(std::move(letter));
    }

    const Score& score_;
    const Checkpoint& checkpoint_;
    std::map<std::string, Trigger> triggers_;
    std::vector<ValueClasses> classes_;
    /// What is compared with each argument of the family that is being added.
    std::map<std::size_t, std::vector<Argument>> bounds_;
    std::set<
        std::tuple<std::vector<std::string>, std::vector<std::size_t>, std::vector<std::int64_t>>>
        effects_;
    std::size_t tried_ = 0;
    Alphabet alphabet_;
};

} // namespace

const Letter* Alphabet::pressFor(const Trigger& trigger) const {
    const Letter* plainest = nullptr;
    const auto effects = [](const Letter& letter) {
        return letter.triggers.size() + letter.signals.size();
    };
    for (const Letter& letter : letters)
        if (letter.input().fires(trigger) &&
            (plainest == nullptr || effects(letter) < effects(*plainest)))
            plainest = &letter;
    return plainest;
}

bool hasSharedCue(const Page& page, const Net& net) {
    std::set<MomentIndex> cues;
    for (ObjectIndex index = 0; index < page.objects.size(); ++index)
        if (page[index].isInteractive() && !cues.insert(net.momentOf[startOf(index)]).second)
            return true;
    return false;
}

Alphabet alphabetOf(const Score& score, bool withGo, const Checkpoint& checkpoint) {
    return AlphabetBuilder{score, checkpoint}.build(withGo);
}

std::vector<const Term*> conditionsOf(const Score& score) {
    std::vector<const Term*> conditions;
    for (const Reaction& reaction : *score.reactions) {
        conditions.push_back(&reaction.when.root());
        if (reaction.provided)
            conditions.push_back(&reaction.provided->root());
    }
    for (const Expression& property : score.properties)
        conditions.push_back(&property.root());
    return conditions;
}

bool asks(const Term& condition, Op op, std::string_view name) {
    return (condition.op == op && condition.name == name) ||
           std::ranges::any_of(condition.operands,
                               [&](const Term& operand) { return asks(operand, op, name); });
}

} // namespace fermata
