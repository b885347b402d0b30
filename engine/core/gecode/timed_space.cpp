#include "engine/core/gecode/timed_space.h"

#include <gecode/search.hh>

#include <array>
#include <memory>

namespace fermata {
namespace {

// In the stopwatch's units.
constexpr int effortToPost = 6;
constexpr int effortOfAChange = 12;
constexpr int effortOfANode = 30;

/// Runs whenever its variable changes, ahead of all other propagators.
class Watchdog : public Gecode::UnaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_DOM> {
public:
    Watchdog(Gecode::Space& home, Gecode::Int::IntView view) : UnaryPropagator(home, view) {}
    Watchdog(Gecode::Space& home, Watchdog& other) : UnaryPropagator(home, other) {}

    Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Watchdog(home, *this); }

    Gecode::ExecStatus propagate(Gecode::Space& home,
                                 const Gecode::ModEventDelta& /*events*/) override {
        if (static_cast<TimedSpace&>(home).mustStop(effortOfAChange))
            return Gecode::ES_FAILED;
        return x0.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
    }
};

class SearchStop : public Gecode::Search::Stop {
public:
    SearchStop(const TimedSpace::MustStop& mustStop, int effort)
        : mustStop_(mustStop), effort_(effort) {}

    bool stop(const Gecode::Search::Statistics& /*statistics*/,
              const Gecode::Search::Options& /*options*/) override {
        return mustStop_(effort_);
    }

private:
    const TimedSpace::MustStop& mustStop_;
    int effort_;
};

using Generator = Gecode::Support::RandomGenerator;

int anyValueOf(const Gecode::IntVar& variable, Generator& generator) {
    std::int64_t count = 0;
    for (Gecode::IntVarRanges range{variable}; range(); ++range)
        count += std::int64_t{range.max()} - range.min() + 1;
    std::int64_t position = generator(static_cast<unsigned>(count));
    Gecode::IntVarRanges range{variable};
    for (; range.min() + position > range.max(); ++range)
        position -= std::int64_t{range.max()} - range.min() + 1;
    return static_cast<int>(range.min() + position);
}

} // namespace

/// Gecode 6.2's own random branching never frees its generator. This makes the very same draws.
void TimedSpace::branchOn(int targets, SearchOrder order, std::uint64_t seed) {
    const auto generator = std::make_shared<Generator>(static_cast<unsigned>(seed >> 33));
    // The nth open variable takes the place of the one picked so far, with a chance of 1 in n.
    const auto merit = [generator, seen = 0U](const Space& home, const Gecode::IntVar&,
                                              int position) mutable {
        int before = position - 1;
        while (before >= 0 && static_cast<const TimedSpace&>(home).kept_[before].assigned())
            --before;
        seen = before < 0 ? 1 : seen + 1;
        return seen == 1 || (*generator)(seen) == 0 ? position : -1.0;
    };
    const auto value = [generator](const Space&, const Gecode::IntVar& variable, int) {
        return anyValueOf(variable, *generator);
    };
    const std::array variables{Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAR_NONE(),
                               Gecode::INT_VAR_MERIT_MAX(merit)};
    const std::array values{Gecode::INT_VAL_MIN(), Gecode::INT_VAL_MAX(), Gecode::INT_VAL_MED(),
                            Gecode::INT_VAL(value)};
    branch(*this, kept_.slice(0, 1, targets),
           variables.at(static_cast<std::size_t>(order.variables)),
           values.at(static_cast<std::size_t>(order.values)));
}

TimedSpace::TimedSpace(TimedSpace& other) : Space(other), mustStop_(other.mustStop_) {
    kept_.update(*this, other.kept_);
}

void TimedSpace::watch(const Gecode::IntVar& variable) {
    if (!variable.assigned() && !failed())
        (void)new (*this) Watchdog(*this, variable);
}

void TimedSpace::constrain(const Space& best) {
    const int last = kept_.size() - 1;
    rel(*this, kept_[last], Gecode::IRT_GR, static_cast<const TimedSpace&>(best).kept_[last].min());
}

std::optional<std::vector<int>> TimedSpace::search(const Gecode::IntVarArgs& targets,
                                                   SearchOrder order, std::uint64_t seed,
                                                   const std::optional<Gecode::IntVar>& merit) {
    if (status() == Gecode::SS_FAILED)
        return std::nullopt;
    Gecode::IntVarArgs kept = targets;
    if (merit)
        kept << *merit;
    kept_ = Gecode::IntVarArray{*this, kept};
    const std::unique_ptr<TimedSpace> root{static_cast<TimedSpace*>(clone())};
    root->branchOn(targets.size(), order, seed);

    // A node costs as much as the space is large, since it may be copied.
    const auto size = static_cast<int>(Gecode::PropagatorGroup::all.size(*root));
    SearchStop stop{*root->mustStop_, effortOfANode + size / 2};
    Gecode::Search::Options options;
    options.stop = &stop;
    std::unique_ptr<TimedSpace> best;
    if (merit) {
        Gecode::BAB<TimedSpace> engine{root.get(), options};
        while (TimedSpace* better = engine.next())
            best.reset(better);
    } else {
        best.reset(Gecode::DFS<TimedSpace>{root.get(), options}.next());
    }
    if (!best)
        return std::nullopt;
    std::vector<int> values;
    values.reserve(static_cast<std::size_t>(targets.size()));
    for (int i = 0; i < targets.size(); ++i)
        values.push_back(best->kept_[i].val());
    return values;
}

void TimedPoster::noteMade(const Gecode::IntVar& variable) {
    constexpr unsigned tooFewToCreepThrough = 512;
    if (widthOf(variable) > tooFewToCreepThrough)
        space_.watch(variable);
}

void TimedPoster::spend() {
    if (space_.mustStop(effortToPost))
        giveUp();
}

} // namespace fermata
