#include "model/text/names.h"
#include "ui/forms/parsing.h"
#include "ui/forms/table_field.h"
#include "ui/inspector/sections.h"

#include <limits>

namespace fermata::ui {
namespace {

/// A parameter is written as it would be in a message: `60`, `0.5`, `saw`.
Result<Argument> parseValue(const std::string& text) {
    const auto message = parseMessage("/value " + text);
    if (!message || message->arguments.size() != 1 ||
        std::holds_alternative<Placeholder>(message->arguments.front()))
        return failure(inQuotes(text) + " is not one number or one word.");
    return message->arguments.front();
}

Rows readParameters(const Object& object) {
    Rows rows;
    for (const auto& [name, value] : object.content->parameters) {
        const auto choice = object.content->choices.find(name);
        const bool hasChoice = choice != object.content->choices.end();
        rows.push_back({name, formatArgument(value),
                        hasChoice ? std::to_string(choice->second.min) + ".." +
                                        std::to_string(choice->second.max)
                                  : ""});
    }
    return rows;
}

Result<Choice> parseChoice(const std::string& text) {
    const std::vector<std::string> ends = splitWords(toQt(text).replace("..", " ").toStdString());
    if (ends.size() != 2)
        return failure("Choices are a lowest and a highest value, as in 62..72.");
    constexpr int largest = std::numeric_limits<int>::max() - 1;
    return parseWhole(ends[0], "The lowest choice", -largest, largest).and_then([&](int least) {
        return parseWhole(ends[1], "The highest choice", least, largest).map([&](int most) {
            return Choice{least, most};
        });
    });
}

Result<void> writeParameters(Object& object, const Rows& rows) {
    Content& content = object.content.edit();
    content.parameters.clear();
    content.choices.clear();
    for (const auto& cells : rows) {
        const std::string& name = cells[0];
        if (!isIdentifier(name))
            return failure(inQuotes(name) +
                           " cannot be the name of a parameter: use letters, digits and _.");
        if (content.parameters.contains(name))
            return failure("There are two parameters called " + name + ".");
        if (auto value = assign(content.parameters[name], parseValue(cells[1])); !value)
            return value;
        if (auto choice = isBlank(cells[2]) ? Result<void>{}
                                            : assign(content.choices[name], parseChoice(cells[2]));
            !choice)
            return choice;
    }
    return {};
}

std::vector<std::string> newParameter(const Object& object) {
    const Parameters& parameters = object.content->parameters;
    if (!parameters.contains("pitch"))
        return {"pitch", "60", ""};
    std::string name = "level";
    for (int number = 1; parameters.contains(name); ++number)
        name = "value" + std::to_string(number);
    return {name, "0", ""};
}

} // namespace

Form* ruleSection(Session& session) {
    auto* form = objectForm(session, "Rule", {Kind::Constraint});
    form->text(
        "Rule", "count() <= 2",
        [](const Object& object) {
            return object.content->rule ? object.content->rule->text() : "";
        },
        [](Object& object, const std::string& text) {
            return assign(object.content.edit().rule, Expression::parse(text, Dialect::Rule));
        });
    form->text(
        "Over", "Every texture", [](const Object& object) { return object.content->over; },
        [](Object& object, const std::string& tag) {
            return assign(object.content.edit().over,
                          Result<std::string>{toQt(tag).trimmed().toStdString()});
        });
    form->explain("A tag. The rule then speaks only of the textures that have it.");
    form->addNote([] {
        return "For example:\ncount() <= 2\nsum(level) <= 100\neach(pitch >= "
               "48)\npairs(abs(a.pitch - b.pitch) in {3, 4, 7})";
    });
    return form;
}

Form* parametersSection(Session& session) {
    auto* form = objectForm(session, "Parameters and rules", {Kind::Texture, Kind::Event});
    const auto isTexture = [](const Object& object) { return object.kind == Kind::Texture; };
    form->addField({},
                   new TableField{"parameter",
                                  {"Name", "Value", "Choices"},
                                  form->access<Rows>("parameters", readParameters, writeParameters),
                                  [form] { return newParameter(form->subject()); }});
    form->explain("Messages use a parameter as $pitch, and rules as pitch. Choices, such as "
                  "62..72, are the values that Modify may give it.");
    form->text(
        "Tags", "brass, solo",
        [](const Object& object) { return join(object.content->tags, ", "); },
        [](Object& object, const std::string& text) {
            object.content.edit().tags = splitLines(toQt(text).replace(',', '\n').toStdString());
            return Result<void>{};
        });
    form->onlyIf(isTexture);
    form->choice(
        "On conflict", {"Wait", "Mute", "Modify"},
        [](const Object& object) { return static_cast<int>(object.content->onConflict); },
        [](Object& object, int choice) {
            object.content.edit().onConflict = static_cast<OnConflict>(choice);
        });
    form->explain("What it does when its start would break a rule.");
    form->onlyIf(isTexture);
    return form;
}

} // namespace fermata::ui
