#pragma once

#include "engine/processes/agents/budget.h"

#include <unordered_map>

namespace fermata::agents {

/// `x - y OP offset`, between two unknowns.
struct Difference {
    std::int64_t x = 0;
    std::int64_t y = 0;
    Op op = Op::Equal;
    std::int64_t offset = 0;
};

/// A ground comparison as a difference, if it has that form.
std::optional<Difference> differenceIn(const Term& comparison);

/// Reasons about differences by shortest paths. Propagation alone looks at one variable's values at
/// a time: it never finds that `x = y + 1` entails `x > y`, and takes a billion rounds to refute
/// `x < y and y < x`.
class Differences {
public:
    /// Is told the id of a question, and its answer.
    using Decide = std::function<void(std::int64_t, bool)>;

    Differences(Budget& budget, Decide decide) : budget_(budget), decide_(std::move(decide)) {}

    /// Adds a difference, and tells whether it is consistent with the earlier ones.
    bool tell(const Difference& difference);
    /// The question is decided as soon as what has been told decides it.
    void ask(const Difference& difference, std::int64_t id);

private:
    using Arcs =
        std::unordered_map<std::int64_t, std::vector<std::pair<std::int64_t, std::int64_t>>>;
    using Distances = std::unordered_map<std::int64_t, std::int64_t>;
    struct Question {
        Difference difference;
        std::int64_t id = 0;
        /// The upper bounds known for `x - y` and for `y - x`.
        std::int64_t most = 0;
        std::int64_t mostReversed = 0;
    };

    bool tellAtMost(std::int64_t x, std::int64_t y, std::int64_t most);
    Distances distancesFrom(std::int64_t start, const Arcs& arcs);
    bool decide(const Question& question) const;

    Budget& budget_;
    Decide decide_;
    /// `x - y <= n` is an arc from `y` to `x` of length `n`.
    Arcs forward_;
    Arcs backward_;
    std::vector<Question> questions_;
};

} // namespace fermata::agents
