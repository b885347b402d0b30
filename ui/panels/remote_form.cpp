#include "ui/panels/remote_form.h"

#include "ui/forms/parsing.h"
#include "ui/forms/table_field.h"
#include "ui/forms/widgets.h"
#include "ui/inspector/learn_field.h"
#include "ui/inspector/score_sections.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {
namespace {

Rows readMappings(const Score& score) {
    Rows rows;
    for (const RemoteMapping& mapping : score.remote)
        rows.push_back({formatTrigger(mapping.trigger), formatRemoteCommand(mapping.command)});
    return rows;
}

Result<void> writeMappings(Score& score, const Rows& rows) {
    const std::vector<RemoteMapping> before = std::exchange(score.remote, {});
    for (const auto& cells : rows) {
        RemoteMapping& mapping = score.remote.emplace_back();
        auto read =
            assign(mapping.trigger, parseTrigger(cells[0]))
                .and_then([&] { return assign(mapping.command, parseRemoteCommand(cells[1])); })
                .and_then([&] { return mapping.validate(); });
        if (!read)
            return read;
        if (const auto old = std::ranges::find(before, mapping.trigger, &RemoteMapping::trigger);
            old != before.end())
            mapping.extras = old->extras;
    }
    return {};
}

/// The first command that no input gives yet, most wanted first.
RemoteCommand unmappedCommand(const Score& score) {
    using Verb = RemoteCommand::Verb;
    for (const Verb verb :
         {Verb::Play, Verb::Stop, Verb::Back, Verb::Panic, Verb::Pause, Verb::UndoGo})
        if (std::ranges::none_of(
                score.remote, [&](const RemoteMapping& each) { return each.command.verb == verb; }))
            return {verb};
    return {Verb::Go};
}

} // namespace

Form* remoteForm(Session& session) {
    auto* form = scoreForm(session, "Remote control");
    form->addNote([] {
        return "OSC to /fermata/COMMAND always works. A key or pedal can give one too: "
               "play, pause, stop, go, undo_go, back, panic, speed 0.5, speed (on a fader), "
               "from 12000, edit remove coda.";
    });
    form->addField({},
                   new TableField{"mapping",
                                  {"Input", "Command"},
                                  form->access<Rows>("remote control", readMappings, writeMappings),
                                  [form] {
                                      const Score& score = form->subject();
                                      return std::vector{
                                          "note_on 16 " + std::to_string(score.remote.size() % 128),
                                          formatRemoteCommand(unmappedCommand(score))};
                                  }});
    form->addField(
        {}, new LearnField{session.transport(), "Learn a mapping", [form](const Trigger& trigger) {
                               return form->change("remote control", [&](Score& score) {
                                   return score.remote
                                       .emplace_back(RemoteMapping{trigger, unmappedCommand(score)})
                                       .validate();
                               });
                           }});
    form->check(
        "Announce cues", [](const Score& score) { return score.announce.has_value(); },
        [](Score& score, bool announces) {
            score.announce = announces ? std::optional{std::string{}} : std::nullopt;
        });
    form->explain("Sends /fermata/armed and /fermata/fired, with each cue's id and name.");
    form->text(
        "To", "The first OSC output",
        [](const Score& score) { return score.announce.value_or(""); },
        [](Score& score, const std::string& name) {
            return assign(score.announce, Result<std::string>{name});
        });
    form->onlyIf([](const Score& score) { return score.announce.has_value(); });
    return form;
}

} // namespace fermata::ui
