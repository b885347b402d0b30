#include "engine/processes/improviser/factor_oracle.h"

#include <algorithm>

namespace fermata {

void FactorOracle::learn(const Chord& letter, double gamma) {
    const State added = last() + 1;
    State latestLinked = last();
    State state = last();
    for (; state >= 0 && !follow(state, letter); state = suffix(state)) {
        addLink(at(state), {letter, added}, gamma);
        latestLinked = state;
    }
    const State target = state < 0 ? 0 : *follow(state, letter);
    states_.push_back({.suffix = target,
                       .context = target == 0 ? 0 : commonSuffix(latestLinked, target - 1) + 1});
}

std::int32_t FactorOracle::commonSuffix(State a, State b) const {
    if (suffix(a) == b)
        return context(a);
    while (b > 0 && suffix(b) != suffix(a))
        b = suffix(b);
    return std::min(context(a), context(b));
}

std::optional<FactorOracle::State> FactorOracle::follow(State state, const Chord& letter) const {
    const std::vector<Link>& all = at(state).links;
    const auto link = std::ranges::lower_bound(all, letter, {}, &Link::letter);
    return link != all.end() && link->letter == letter ? std::optional{link->to} : std::nullopt;
}

void FactorOracle::addLink(Node& node, Link link, double gamma) {
    link.weight = node.links.empty() ? 1 : gamma * node.total;
    node.links.insert(std::ranges::lower_bound(node.links, link.letter, {}, &Link::letter), link);
    node.total += link.weight;
    keepInRange(node);
}

/// An evening of multiplying would otherwise reach zero or infinity.
void FactorOracle::keepInRange(Node& node) {
    constexpr double widest = 1e100;
    if (node.total < widest && node.total > 1 / widest)
        return;
    for (Link& link : node.links)
        link.weight /= node.total;
    node.total = 1;
}

FactorOracle::State FactorOracle::choose(State from, double alpha, double beta,
                                         RandomStream& random) {
    const double back = from == 0 ? 0 : alpha * (1 + context(from));
    const bool goesBack = from == last() || random.fraction() * (1 + back) >= 1;
    Node& node = at(goesBack ? suffix(from) : from);

    double left = random.fraction() * node.total;
    Link* chosen = &node.links.front();
    for (Link& link : node.links) {
        if (link.weight > 0)
            chosen = &link;
        if (left -= link.weight; left < 0)
            break;
    }
    chosen->weight *= beta;
    node.total = 0;
    for (const Link& link : node.links)
        node.total += link.weight;
    keepInRange(node);
    return chosen->to;
}

} // namespace fermata
