#pragma once

#include "engine/processes/solver/step.h"
#include "model/expressions/grounder.h"

namespace fermata {

/// Grounds the terms of a problem for one step. Its variables become unknowns, numbered as in
/// `Solution::values`, or numbers if there is a solution.
class StepGrounder : public Grounder {
public:
    /// `spend` is called for each term, and throws to give up.
    StepGrounder(const Question& question, const Solution* solution, std::function<void()> spend);

    /// Nothing if it needs an input or an earlier solution that does not exist yet.
    std::optional<Term> rule(const Term& term);
    /// Notes that need one are left out likewise.
    std::vector<PlannedNote> notes(const std::vector<Problem::Play>& plays);

private:
    Term variable(std::size_t declaration, std::span<const std::int64_t> indices) override;
    Term special(const Term& term) override;
    Term needsValue(const Term& at) override;
    void spend() override { spend_(); }

    Term given(Given which);
    Term previous(const Term& term);
    Term missing();
    void addNotes(std::vector<PlannedNote>& notes, const Problem::Play& play, std::size_t counter);

    const Question& question_;
    std::function<void()> spend_;
    /// The position of each declaration's first unknown.
    std::vector<std::int64_t> starts_;
    /// The solution that terms are about, and how many solutions back that is.
    const Solution* solution_;
    std::size_t age_ = 0;
    bool isMissing_ = false;
};

} // namespace fermata
