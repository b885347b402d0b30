#include "engine/processes/agents/commands.h"

#include "model/text/names.h"
#include "model/validation/mentions.h"

#include <algorithm>

namespace fermata::agents {
namespace {

constexpr std::size_t mostCommandsInAUnit = 100;

/// The edit as `parseEdit` reads it.
std::string editText(const std::string& verb, const std::vector<std::string>& words) {
    if (std::ranges::count(relationNames, verb) > 0)
        return words[0] + " " + verb + " " + words[1];
    std::string text = verb + " " + words[0];
    if (words.size() > 1 && verb != "out")
        text += " " + words[1];
    return words.size() > 2 ? text + " from " + words[2] : text;
}

bool isMoved(const std::string& id, const std::vector<Edit>& edits) {
    return std::ranges::any_of(edits, [&](Edit edit) {
        return std::holds_alternative<edit::Destroy>(edit) || *idsIn(edit).front() == id;
    });
}

} // namespace

Result<void> addCommand(Effects& effects, const Fact& command, const Program& program) {
    // The timing thread carries them out.
    if (effects.edits.size() + effects.fired.size() == mostCommandsInAUnit)
        return failure("a unit may ask up to " + std::to_string(mostCommandsInAUnit) +
                       " things of the score");
    const std::string& verb = program.predicates[command.predicate].name;
    std::vector<std::string> words;
    for (const Value& argument : command.arguments) {
        const std::int32_t value = std::get<std::int32_t>(argument);
        words.push_back(program.textOf(value));
        if ((isName(value) || words.size() == 1) && !isIdentifier(words.back()))
            return failure(inQuotes(words.back()) + " is not the id of a box");
    }
    if (verb == "fire") {
        effects.fired.push_back(words[0]);
        return {};
    }

    return parseEdit(editText(verb, words)).map([&](Edit edit) {
        if (verb == "out" && words.size() > 1 && !isMoved(words[0], effects.edits))
            effects.parents.emplace_back(words[0], words[1]);
        const auto makesABox = [](const Edit& e) {
            return std::holds_alternative<edit::MakeBox>(e);
        };
        if (makesABox(edit) && !program.nameOf(words[0]))
            effects.boxesNamed.push_back(std::get<std::int32_t>(command.arguments[0]));
        const auto place = makesABox(edit) ? std::ranges::find_if_not(effects.edits, makesABox)
                                           : effects.edits.end();
        effects.edits.insert(place, std::move(edit));
    });
}

} // namespace fermata::agents
