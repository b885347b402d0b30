#include "ui/panels/score_panel.h"

#include "model/text/names.h"
#include "model/text/time_text.h"
#include "ui/commands/reactions.h"
#include "ui/commands/templates.h"
#include "ui/forms/form_stack.h"
#include "ui/forms/list_field.h"
#include "ui/forms/parsing.h"
#include "ui/forms/table_field.h"
#include "ui/inspector/learn_field.h"
#include "ui/inspector/score_sections.h"
#include "ui/panels/remote_form.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {
namespace {

Rows readSignals(const Score& score) {
    Rows rows;
    for (const Signal& signal : score.signals)
        rows.push_back({signal.name, formatTrigger(signal.trigger)});
    return rows;
}

Result<void> writeSignals(Score& score, const Rows& rows) {
    score.signals.clear();
    for (const auto& cells : rows) {
        if (!isIdentifier(cells[0]))
            return failure(inQuotes(cells[0]) +
                           " cannot be the name of a signal: use letters, digits and _.");
        if (std::ranges::count(score.signals, cells[0], &Signal::name) > 0)
            return failure("There are two signals called " + cells[0] + ".");
        if (auto read = assign(score.signals.emplace_back(Signal{cells[0]}).trigger,
                               parseTrigger(cells[1]));
            !read)
            return read;
    }
    return {};
}

Form* signalsForm(Session& session) {
    auto* form = scoreForm(session, "Signals");
    form->addNote([] { return "Inputs that reactions can ask about."; });
    form->addField({}, new TableField{"signal",
                                      {"Name", "Trigger"},
                                      form->access<Rows>("signals", readSignals, writeSignals),
                                      [form] {
                                          const std::string name = freshName(
                                              form->subject().signals, &Signal::name, "signal");
                                          return std::vector{name, "/" + name};
                                      }});
    form->addField(
        {},
        new LearnField{session.transport(), "Learn a signal", [form](const Trigger& trigger) {
                           return form->change("signals", [&](Score& score) {
                               score.signals.push_back(
                                   {freshName(score.signals, &Signal::name, "signal"), trigger});
                               return Result<void>{};
                           });
                       }});
    return form;
}

Rows readVersions(const Score& score) {
    Rows rows;
    for (const Version& version : score.versions)
        rows.push_back({version.name, join(version.automatic, ", ")});
    return rows;
}

Result<void> writeVersions(Score& score, const Rows& rows) {
    score.versions.clear();
    for (const auto& cells : rows) {
        if (cells[0].empty())
            return failure("A version needs a name.");
        if (std::ranges::count(score.versions, cells[0], &Version::name) > 0)
            return failure("There are two versions called " + cells[0] + ".");
        score.versions.push_back({cells[0], splitWords(cells[1])});
    }
    return {};
}

Form* versionsForm(Session& session) {
    auto* form = scoreForm(session, "Versions");
    form->addNote(
        [] { return "Cues that play by themselves. A new version takes the selected ones."; });
    form->addField({}, new TableField{"version",
                                      {"Name", "Automatic cues"},
                                      form->access<Rows>("versions", readVersions, writeVersions),
                                      [&session, form] {
                                          std::vector<std::string> cues = session.selection().ids();
                                          std::erase_if(cues, [&](const std::string& id) {
                                              return !session.shown().find(id)->isInteractive();
                                          });
                                          return std::vector{freshName(form->subject().versions,
                                                                       &Version::name, "version"),
                                                             join(cues, ", ")};
                                      }});
    return form;
}

Form* templatesForm(Session& session) {
    auto* form = scoreForm(session, "Templates");
    const auto original = [form](std::size_t line) {
        return (*form->subject().templates)[templatesOf(form->subject()).at(line)];
    };
    form->addNote(
        [] { return "Boxes off the page, to place at the cursor or for a reaction to make."; });
    auto* list =
        new ListField{"Templates", [form] {
                          QStringList lines;
                          const Page& templates = *form->subject().templates;
                          for (const ObjectIndex index : templatesOf(form->subject()))
                              lines.append(toQt(templates[index].id + "  (" +
                                                formatClock(templates[index].duration) + ")"));
                          return lines;
                      }};
    list->addButton("From selection", [&session, form]() -> Result<void> {
        if (!session.selectedObject())
            return failure("Select one texture on the page first.");
        const ObjectIndex box = *session.shown().indexOf(session.selectedObject()->id);
        return form->change(
            "templates", [&](Score& score) { return assign(score, withTemplateFrom(score, box)); });
    });
    list->addButton("Place", [&session, original](std::size_t line) {
        const Object box = original(line);
        const std::string id = session.shown().page().freshId(box.id + "_");
        return session.apply("Place " + toQt(box.id), placeTemplate(box, id, session.cursor()),
                             {id});
    });
    list->addButton("Delete", [form, original](std::size_t line) {
        return form->change("templates", [&](Score& score) {
            return assign(score, withoutTemplate(score, original(line).id));
        });
    });
    form->addField({}, list);
    return form;
}

Form* keyboardForm(Session& session) {
    auto* form = scoreForm(session, "Keyboard");
    form->milliseconds("Key guard", &Score::keyGuard);
    form->explain("After GO from the computer's keyboard or a page turner, another is ignored for "
                  "this long.");
    return form;
}

Form* propertiesForm(Session& session) {
    auto* form = scoreForm(session, "Properties");
    form->addNote([] { return "Claims about every performance, one to a line."; });
    form->lines(
        "Claims", "always playing(a) implies playing(b)",
        [](const Score& score) {
            return formatLines(score.properties,
                               [](const Expression& claim) { return claim.text(); });
        },
        [](Score& score, const std::string& text) {
            return assign(score.properties,
                          parseLines<Expression>(text, [](const std::string& line) {
                              return Expression::parse(line, Dialect::Property);
                          }));
        });
    return form;
}

} // namespace

FormStack* makeScorePanel(Session& session) {
    return new FormStack{session,
                         "Score",
                         {signalsForm(session), versionsForm(session), templatesForm(session),
                          remoteForm(session), keyboardForm(session), propertiesForm(session)}};
}

} // namespace fermata::ui
