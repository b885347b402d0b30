#include "model/expressions/ranges.h"

#include <algorithm>

namespace fermata {

Ranges tidied(Ranges ranges) {
    std::erase_if(ranges, [](const auto& range) { return range.first > range.second; });
    std::ranges::sort(ranges);
    Ranges merged;
    for (const auto& [low, high] : ranges) {
        if (merged.empty() || low > merged.back().second + 1)
            merged.emplace_back(low, high);
        else
            merged.back().second = std::max(merged.back().second, high);
    }
    return merged;
}

Ranges unionOf(Ranges a, const Ranges& b) {
    a.insert(a.end(), b.begin(), b.end());
    return tidied(std::move(a));
}

Ranges intersectionOf(const Ranges& a, const Ranges& b) {
    Ranges common;
    for (auto x = a.begin(), y = b.begin(); x != a.end() && y != b.end();
         x->second < y->second ? ++x : ++y)
        common.emplace_back(std::max(x->first, y->first), std::min(x->second, y->second));
    return tidied(std::move(common));
}

Ranges differenceOf(const Ranges& a, const Ranges& b) {
    Ranges gaps;
    std::int64_t from = -largestInteger;
    for (const auto& [low, high] : b) {
        gaps.emplace_back(from, low - 1);
        from = high + 1;
    }
    gaps.emplace_back(from, largestInteger);
    return intersectionOf(a, tidied(std::move(gaps)));
}

std::int64_t sizeOf(const Ranges& set) {
    std::int64_t size = 0;
    for (const auto& [low, high] : set)
        size += high - low + 1;
    return size;
}

bool contains(const Ranges& set, std::int64_t number) {
    const auto range = std::ranges::lower_bound(set, number, {}, &Ranges::value_type::second);
    return range != set.end() && range->first <= number;
}

std::optional<Ranges> rangesAmong(const Term& term, std::size_t first) {
    Ranges ranges;
    for (std::size_t i = first; i < term.operands.size(); i += 2) {
        if (term.operands[i].op != Op::Number || term.operands[i + 1].op != Op::Number)
            return std::nullopt;
        ranges.emplace_back(term.operands[i].number, term.operands[i + 1].number);
    }
    return tidied(std::move(ranges));
}

std::optional<Ranges> rangesIn(const Term& term) {
    return term.op == Op::Set ? rangesAmong(term, 0) : std::nullopt;
}

Term setTerm(const Ranges& set) {
    Term term{.op = Op::Set};
    term.operands.reserve(2 * set.size());
    for (const auto& [low, high] : set) {
        term.operands.push_back({.number = low});
        term.operands.push_back({.number = high});
    }
    return term;
}

} // namespace fermata
