#include "engine/processes/solver/step_grounder.h"

#include <utility>

namespace fermata {
namespace {

constexpr std::size_t mostNotesInAStep = 1000;

/// Stands for an input or an earlier solution that does not exist yet. Being an unknown, it causes
/// no fault, such as a division by zero, in the term around it.
const Term standIn{.op = Op::Unknown};

} // namespace

StepGrounder::StepGrounder(const Question& question, const Solution* solution,
                           std::function<void()> spend)
    : Grounder(question.problem->declarations), question_(question), spend_(std::move(spend)),
      starts_{0}, solution_(solution) {
    for (const Declaration& declaration : question.problem->declarations.variables)
        starts_.push_back(starts_.back() + declaration.count());
}

std::optional<Term> StepGrounder::rule(const Term& term) {
    isMissing_ = false;
    Term grounded = ground(term);
    return isMissing_ ? std::nullopt : std::optional{std::move(grounded)};
}

std::vector<PlannedNote> StepGrounder::notes(const std::vector<Problem::Play>& plays) {
    std::vector<PlannedNote> notes;
    for (const Problem::Play& play : plays)
        addNotes(notes, play, 0);
    return notes;
}

void StepGrounder::addNotes(std::vector<PlannedNote>& notes, const Problem::Play& play,
                            std::size_t counter) {
    if (counter < play.counters.size()) {
        if (const auto set = rule(play.counters[counter]))
            forEachMember(rangesIn(*set).value(), [&] { addNotes(notes, play, counter + 1); });
        return;
    }
    bool isWhole = true;
    const PlannedNote note = planNote(play.note, [&](const Term& term) -> std::int64_t {
        const auto value = rule(term);
        isWhole = isWhole && value;
        return value ? value->number : 1;
    });
    if (notes.size() == mostNotesInAStep)
        throw TextFault{play.note.key,
                        "a step plays up to " + std::to_string(mostNotesInAStep) + " notes"};
    if (isWhole)
        notes.push_back(note);
}

Term StepGrounder::variable(std::size_t declaration, std::span<const std::int64_t> indices) {
    const std::vector<std::int64_t>& sizes =
        question_.problem->declarations.variables[declaration].sizes;
    std::int64_t position = 0;
    for (std::size_t i = 0; i < indices.size(); ++i)
        position = position * sizes[i] + indices[i];
    position += starts_[declaration];
    if (solution_ == nullptr)
        return {.op = Op::Unknown, .number = position};
    return numberTerm(solution_->values[static_cast<std::size_t>(position)]);
}

Term StepGrounder::special(const Term& term) {
    return term.op == Op::Given ? given(static_cast<Given>(term.number)) : previous(term);
}

Term StepGrounder::given(Given which) {
    const Givens& givens = age_ == 0 ? question_.givens : solution_->givens;
    switch (which) {
    case Given::Input: return givens.input ? numberTerm(*givens.input) : missing();
    case Given::Velocity: return givens.velocity ? numberTerm(*givens.velocity) : missing();
    case Given::Step: return numberTerm(givens.step);
    case Given::Time: break;
    }
    return numberTerm(givens.time);
}

Term StepGrounder::previous(const Term& term) {
    const Term back = term.operands.size() > 1 ? ground(term.operands.back()) : numberTerm(1);
    if (back.op != Op::Number)
        return needsValue(term);
    if (back.number < 1 || back.number > static_cast<std::int64_t>(longestHistory - age_))
        throw TextFault{term, "previous() looks from 1 to " + std::to_string(longestHistory) +
                                  " solutions back"};
    const std::size_t age = age_ + static_cast<std::size_t>(back.number);
    if (age > question_.history.size())
        return missing();

    const Solution* const present = std::exchange(solution_, question_.history[age - 1].get());
    const std::size_t presentAge = std::exchange(age_, age);
    Term then = ground(term.operands.front());
    solution_ = present;
    age_ = presentAge;
    return then;
}

Term StepGrounder::missing() {
    isMissing_ = true;
    return standIn;
}

Term StepGrounder::needsValue(const Term& at) {
    if (!isMissing_)
        throw TextFault{at,
                        "this must be known before the search, so it cannot depend on a variable"};
    return standIn;
}

} // namespace fermata
