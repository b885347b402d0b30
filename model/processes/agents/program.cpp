#include "model/processes/agents/program.h"

#include <algorithm>
#include <map>

namespace fermata::agents {
namespace {

constexpr std::size_t wordsReserved = 36;
constexpr std::array<std::string_view, 64> wordsOfPrograms{
    "const", "var", "set", "cell", "name", "fact", "input", "show", "limit", "def", "class", "skip",
    "tell", "when", "whenever", "abs", "wait", "for", "let", "unless", "choose", "next", "always",
    "eventually", "local", "new", "object", "message", "replicate", "label", "send", "play", "do",
    "else", "then", "on",
    // These have their meaning only in certain places.
    "of", "from", "at", "weight", "extends", "where", "become", "vanish", "within", "order",
    "narrowest", "first", "trying", "lowest", "highest", "middle", "random", "velocity", "after",
    "lasting", "channel", "unit", "time", "steps", "ms", "megabytes", "heard", "playing"};

} // namespace

std::span<const std::string_view> reservedWords() {
    return programWords().first(wordsReserved);
}

std::span<const std::string_view> programWords() {
    return wordsOfPrograms;
}

bool Program::changesScore() const {
    return std::ranges::any_of(predicates, &Predicate::isCommand);
}

std::optional<std::int32_t> Program::nameOf(std::string_view text) const {
    const auto found = std::ranges::find(names, text);
    if (found == names.end())
        return std::nullopt;
    return firstName - static_cast<std::int32_t>(found - names.begin());
}

std::optional<std::int32_t> Program::freshName(std::int32_t stem, std::int64_t count) const {
    const std::int64_t name = firstName - std::ssize(names) - count * std::ssize(stems) - stem;
    return name < -largestInteger ? std::nullopt : std::optional{static_cast<std::int32_t>(name)};
}

std::string Program::textOf(std::int64_t value) const {
    if (!isName(value))
        return std::to_string(value);
    const auto position = static_cast<std::size_t>(firstName - value);
    if (position < names.size())
        return names[position];
    if (stems.empty())
        return std::to_string(value);
    const std::size_t fresh = position - names.size();
    return stems[fresh % stems.size()] + "_" + std::to_string(fresh / stems.size() + 1);
}

Script<Program> withBoxRenamed(const Script<Program>& program, const std::string& id,
                               const std::string& newId) {
    const Program& old = *program.compiled;
    if (!old.changesScore() && std::ranges::none_of(old.questions, asksAboutObject))
        return program;

    std::map<std::size_t, std::size_t> places;
    bool mayBeBare = program.text.find(newId) == std::string::npos;
    for (const Mention& mention : old.mentions)
        if (mention.name == id && mention.role <= Mention::Role::Box) {
            places.emplace(mention.offset, mention.length);
            mayBeBare = mayBeBare && mention.role == Mention::Role::Box;
        }
    if (places.empty())
        return program;

    const auto writtenAs = [&](const std::string& word) {
        std::string text;
        std::size_t copied = 0;
        for (const auto& [offset, length] : places) {
            text.append(program.text, copied, offset - copied).append(word);
            copied = offset + length;
        }
        return parseProgram(text.append(program.text, copied));
    };
    // In quotes, an id cannot be taken for a variable or a word of the language.
    auto renamed = writtenAs(mayBeBare ? newId : "'" + newId + "'");
    return renamed ? std::move(*renamed) : writtenAs("'" + newId + "'").value_or(program);
}

} // namespace fermata::agents
