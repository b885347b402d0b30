#pragma once

#include "engine/core/gecode/term_poster.h"
#include "model/expressions/code.h"

#include <functional>

namespace fermata {

/// A Gecode space whose propagation and search both stop when they are told to. Gecode's own
/// time-outs act only between nodes, and `x < y and y < x` can creep through a billion values
/// within one. A space that has been stopped is failed.
class TimedSpace : public Gecode::Space {
public:
    /// Is told the effort since it was last asked: see `Stopwatch`. Once true, it stays true.
    using MustStop = std::function<bool(int effort)>;

    /// `mustStop` must outlive this and its clones.
    explicit TimedSpace(const MustStop& mustStop) : mustStop_(&mustStop) {}

    /// From now on, each change of `variable` asks whether to stop.
    void watch(const Gecode::IntVar& variable);
    bool mustStop(int effort) const { return (*mustStop_)(effort); }

    /// The values of `targets` in the first solution or, with a `merit`, in the one that has most
    /// of it among those found before it had to stop. The space itself is only propagated.
    std::optional<std::vector<int>> search(const Gecode::IntVarArgs& targets, SearchOrder order,
                                           std::uint64_t seed,
                                           const std::optional<Gecode::IntVar>& merit);

private:
    TimedSpace(TimedSpace& other);
    Space* copy() override { return new TimedSpace(*this); }
    void constrain(const Space& best) override;
    /// Branches on the first `targets` variables of `kept_`.
    void branchOn(int targets, SearchOrder order, std::uint64_t seed);

    const MustStop* mustStop_;
    /// The variables that are copied into clones: the targets, then the merit.
    Gecode::IntVarArray kept_;
};

/// A poster that counts its effort, and calls `giveUp` when its space must stop.
class TimedPoster : public TermPoster {
public:
    explicit TimedPoster(TimedSpace& space) : TermPoster(space), space_(space) {}

protected:
    TimedSpace& space() const { return space_; }
    void spend() final;
    void noteMade(const Gecode::IntVar& variable) override;
    /// Must throw, to abandon the posting.
    virtual void giveUp() = 0;

private:
    TimedSpace& space_;
};

} // namespace fermata
