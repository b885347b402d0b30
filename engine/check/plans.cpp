#include "engine/check/plans.h"

#include <algorithm>
#include <random>

namespace fermata {
namespace {

/// Simple plans stop when they would have played about this many objects in all.
constexpr std::size_t mostObjectsPlayed = 40'000;

/// Long enough for anything else in the piece to pass.
Millis longWait(const Score& score) {
    return score.page.root().duration + score.grace + Millis{1};
}

} // namespace

std::vector<Plan> simplePlans(const Score& score, const Alphabet& alphabet) {
    const std::size_t most = mostObjectsPlayed / score.page.objects.size() + 1;
    std::vector<Plan> plans(1);
    for (const Letter& letter : alphabet.letters)
        if (!letter.signals.empty() && plans.size() < most)
            plans.push_back({.inputs = {{Time{0}, letter.message}}});

    const Millis longest = longWait(score);
    for (const Millis offset :
         {-longest, longest, longest / 4, longest / 8, -longest / 8, longest / 16})
        for (const Object& object : score.page.objects)
            if (object.isInteractive() && plans.size() < most)
                plans.push_back({.offsets = {{object.id, offset}}});
    return plans;
}

Plan randomPlan(const Score& score, const Alphabet& alphabet, unsigned seed) {
    std::mt19937_64 random{seed};
    const auto below = [&](std::int64_t limit) {
        return static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(limit));
    };
    const std::int64_t longest = longWait(score).count();

    Plan plan;
    for (const Letter& letter : alphabet.letters)
        if (!letter.signals.empty() && below(2) == 0)
            plan.inputs.push_back({Millis{below(2) * below(longest)}, letter.message});
    std::ranges::stable_sort(plan.inputs, {}, &TakeLine::time);

    // Each plan has its own share of cues that move, and their offsets span many orders of size.
    const std::int64_t oneIn = 1 + below(4);
    for (const Object& object : score.page.objects)
        if (object.isInteractive() && below(oneIn) == 0) {
            const std::int64_t size = 1 + (longest >> below(10));
            plan.offsets[object.id] = Millis{below(2 * size + 1) - size};
        }
    return plan;
}

} // namespace fermata
