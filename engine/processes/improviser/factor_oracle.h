#pragma once

#include "engine/core/running/chord.h"
#include "engine/core/running/random_stream.h"

#include <deque>
#include <optional>
#include <span>

namespace fermata {

/// The automaton of Allauzen, Crochemore and Raffinot (1999), built on line in linear time and
/// space, with the context lengths of Lefebvre and Lecroq (2000) and a weight on each link. State
/// `i` is reached by the `i`th letter, and so is every link that leads to it.
class FactorOracle {
public:
    using State = std::int32_t;

    struct Link {
        Chord letter;
        State to = 0;
        /// Only its share of its state's total has a meaning.
        double weight = 0;
    };

    /// Adds a state. A state's first link has weight 1, and a later one `gamma` times its total.
    void learn(const Chord& letter, double gamma);

    State last() const { return static_cast<State>(states_.size()) - 1; }
    /// -1 for state 0.
    State suffix(State state) const { return at(state).suffix; }
    /// The length of the suffix that a state has in common with its suffix state: the papers' lrs.
    std::int32_t context(State state) const { return at(state).context; }
    std::span<const Link> links(State state) const { return at(state).links; }
    std::optional<State> follow(State state, const Chord& letter) const;

    /// Takes one of the state's own links, by their shares of its total, or one of its suffix
    /// state's, by their shares times `alpha * (1 + context)`. That link's weight is multiplied by
    /// `beta`. Something must have been learned.
    State choose(State from, double alpha, double beta, RandomStream& random);

private:
    struct Node {
        State suffix = -1;
        std::int32_t context = 0;
        /// In order of letter.
        std::vector<Link> links;
        double total = 0;
    };

    const Node& at(State state) const { return states_[static_cast<std::size_t>(state)]; }
    Node& at(State state) { return states_[static_cast<std::size_t>(state)]; }
    std::int32_t commonSuffix(State a, State b) const;
    static void addLink(Node& node, Link link, double gamma);
    static void keepInRange(Node& node);

    /// A deque never stops to move all that it holds.
    std::deque<Node> states_{1};
};

} // namespace fermata
