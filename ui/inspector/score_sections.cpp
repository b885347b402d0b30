#include "ui/inspector/score_sections.h"

#include "model/edits/apply.h"
#include "model/text/time_text.h"
#include "model/validation/validate.h"
#include "ui/forms/parsing.h"
#include "ui/inspector/range_fields.h"
#include "ui/session/session.h"

#include <bit>

namespace fermata::ui {
namespace {

std::function<bool()> nothingSelected(const Session& session) {
    return [&session] { return session.selection().isEmpty(); };
}

/// Gives the score a written duration, or with none lets it end with its last object again.
Result<void> writeDuration(Score& score, const std::string& text) {
    const auto duration = parseOptionalClock(text);
    if (!duration)
        return tl::make_unexpected(duration.error());
    Edit edit = edit::Resize{std::string{rootId}, duration->value_or(Millis{})};
    if (!*duration) {
        score.page.hasWrittenEnd = false;
        Object root = score.page.root();
        root.range = Range{};
        edit = edit::Set{std::move(root)};
    }
    return assign(score, applyEdit(score, edit).map_error([](const Refusal& refusal) {
        return Error{refusal.message};
    }));
}

Result<void> writeTempo(Score& score, const std::string& text) {
    if (isBlank(text)) {
        score.tempo.reset();
        return {};
    }
    const auto bpm = parseNumber(text);
    if (!bpm || *bpm < Tempo::slowest || *bpm > Tempo::fastest)
        return failure("A tempo is from 1 to 1000 quarter notes a minute.");
    score.tempo = score.tempo.value_or(Tempo{});
    score.tempo->bpm = *bpm;
    return {};
}

Result<void> writeMetre(Score& score, const std::string& text) {
    const QString metre = toQt(text);
    const auto beats = parseWhole(metre.section('/', 0, 0).toStdString(), {}, 1, Tempo::mostBeats);
    const auto unit = parseWhole(metre.section('/', 1).toStdString(), {}, 1, Tempo::mostBeats);
    if (!beats || !unit || !std::has_single_bit(static_cast<unsigned>(*unit)))
        return failure("A metre is written like 3/4 or 7/8, with numbers up to 64.");
    score.tempo = score.tempo.value_or(Tempo{});
    score.tempo->beats = *beats;
    score.tempo->unit = *unit;
    return {};
}

} // namespace

ScoreForm* scoreForm(Session& session, const QString& heading, std::function<bool()> applies) {
    const auto subject = [&session, applies = std::move(applies)] {
        return !applies || applies() ? &session.shown().score() : nullptr;
    };
    const auto commit = [&session](const QString& what, Score score) {
        return session.amend("Change " + what.toLower(), std::move(score));
    };
    return new ScoreForm{heading, {subject, validateNames, commit}};
}

Form* scoreSection(Session& session) {
    auto* form = scoreForm(session, "Score", nothingSelected(session));
    form->text(
        "Title", "Untitled", [](const Score& score) { return score.title; },
        [](Score& score, const std::string& text) {
            return assign(score.title, Result<std::string>{text});
        });
    form->text(
        "Duration", "Until its last object",
        [](const Score& score) {
            return score.page.hasWrittenEnd ? formatClock(score.page.root().duration) : "";
        },
        writeDuration);
    return form;
}

Form* scoreLengthSection(Session& session) {
    const auto subject = [&session] {
        const Page& page = session.shown().page();
        return session.selection().isEmpty() && (page.hasWrittenEnd || page.root().range != Range{})
                   ? &page.root()
                   : nullptr;
    };
    const auto commit = [&session](const QString&, Object root) {
        return session.apply("Change the score's range", {edit::Set{std::move(root)}});
    };
    auto* form = new ObjectForm{{}, {subject, validateObject, commit}};
    addRangeFields(*form);
    return form;
}

Form* tempoSection(Session& session) {
    auto* form = scoreForm(session, "Bars and beats", nothingSelected(session));
    form->text(
        "Tempo", "None",
        [](const Score& score) {
            return score.tempo ? QString::number(score.tempo->bpm, 'g', 10).toStdString() : "";
        },
        writeTempo);
    form->explain(
        "Quarter notes a minute. It rules the page in bars, and never changes what is played.");
    form->text(
        "Metre", "4/4",
        [](const Score& score) {
            return score.tempo ? std::to_string(score.tempo->beats) + "/" +
                                     std::to_string(score.tempo->unit)
                               : "";
        },
        writeMetre);
    return form;
}

Form* pedalSection(Session& session) {
    auto* form = scoreForm(session, "Triggers", nothingSelected(session));
    form->milliseconds("Guard", &Score::guard);
    form->explain("After a cue fires, its trigger is ignored for this long, so that a bouncing "
                  "pedal makes one step.");
    form->milliseconds("Grace", &Score::grace);
    form->explain("A press this soon after a time-out is taken as meant for that cue, and does not "
                  "fire the next.");
    return form;
}

} // namespace fermata::ui
