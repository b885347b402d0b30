#pragma once

#include "model/rules/rule.h"

namespace fermata {

/// Keeps the sums and the failing cases of one rule up to date as voices come and go, so that
/// judging a start looks at that voice, or at its pairs, and not at all the others again.
class RuleTally {
public:
    /// `rule`, and the parameters of the voices, must outlive this.
    explicit RuleTally(const Expression& rule);

    void add(const Voice& voice);
    void remove(const Voice& voice);

    /// What `ruleHolds` says of the voices. Nothing if that takes a look at them all: when a case
    /// divides by zero or overflows, or has `count()` in it.
    std::optional<Result<bool>> verdict() const;
    /// Whether every case of `each` and `pairs` is known to hold, whichever voices join.
    bool doAllCasesHold() const;

private:
    struct Aggregate {
        const Term* term = nullptr;
        /// The sum, or the number of cases that are false.
        std::int64_t total = 0;
        /// The number of cases that cannot be worked out.
        std::int64_t faulty = 0;
        bool dependsOnCount = false;
    };

    void list(const Term& term);
    /// Adds the cases of the last of `voices` to an aggregate, `times` times.
    static void count(Aggregate& aggregate, std::span<const Voice> voices, std::int64_t times);

    const Expression* rule_;
    std::vector<Aggregate> aggregates_;
    std::int64_t size_ = 0;
    bool hasPairs_ = false;
    /// Kept only for `pairs`.
    std::vector<Voice> voices_;
};

} // namespace fermata
