#include "model/timing/difference_propagator.h"

namespace fermata {
namespace {

using Gecode::Advisor;
using Gecode::Council;
using Gecode::ExecStatus;
using Gecode::Space;
using Gecode::ViewArray;
using Gecode::Int::BoolView;
using Gecode::Int::IntView;
using Side = SlackGraph::Side;

/// One side of the variables' bounds, as `SlackGraph::spread` wants it.
template <Side Which>
struct ViewBounds {
    Space& home;
    ViewArray<IntView>& shifts;
    const ViewArray<BoolView>& ties;
    bool failed = false;

    Ticks at(Knot knot) const {
        const IntView& shift = shifts[static_cast<int>(knot)];
        return Which == Side::Upper ? shift.max() : -shift.min();
    }

    bool tighten(Knot knot, long long bound) {
        IntView& shift = shifts[static_cast<int>(knot)];
        failed = failed || Gecode::me_failed(Which == Side::Upper ? shift.lq(home, bound)
                                                                  : shift.gq(home, -bound));
        return !failed;
    }

    bool isTied(Point point) const { return ties[static_cast<int>(objectOf(point))].one(); }
};

/// Tells the propagator which variable changed, so that it starts from there alone.
class Watcher : public Advisor {
public:
    Watcher(Space& home, Gecode::Propagator& owner, Council<Watcher>& council, int index,
            bool isTie)
        : Advisor(home, owner, council), index(index), isTie(isTie) {}
    Watcher(Space& home, Watcher& other)
        : Advisor(home, other), index(other.index), isTie(other.isTie) {}

    int index;
    bool isTie;
};

class Differences : public Gecode::Propagator {
public:
    Differences(Gecode::Home home, const ViewArray<IntView>& shifts,
                const ViewArray<BoolView>& ties, SlackGraph& graph)
        : Propagator(home), shifts_(shifts), ties_(ties), watchers_(home), graph_(&graph) {
        Space& space = home;
        for (int i = 0; i < shifts_.size(); ++i) {
            shifts_[i].subscribe(space, *new (space) Watcher(space, *this, watchers_, i, false));
            if (shifts_[i].min() != -graph.leash() || shifts_[i].max() != graph.leash())
                changed_.push_back(static_cast<Knot>(i));
        }
        for (int i = 0; i < ties_.size(); ++i)
            if (!ties_[i].assigned())
                ties_[i].subscribe(space, *new (space) Watcher(space, *this, watchers_, i, true));
        for (const Arc& arc : graph.broken())
            changed_.insert(changed_.end(), {graph.knotOf(arc.from), graph.knotOf(arc.to)});
        space.notice(*this, Gecode::AP_DISPOSE);
        IntView::schedule(space, *this, Gecode::Int::ME_INT_BND);
    }

    Differences(Space& home, Differences& other) : Propagator(home, other), graph_(other.graph_) {
        shifts_.update(home, other.shifts_);
        ties_.update(home, other.ties_);
        watchers_.update(home, other.watchers_);
    }

    Actor* copy(Space& home) override { return new (home) Differences(home, *this); }

    Gecode::PropCost cost(const Space&, const Gecode::ModEventDelta&) const override {
        return Gecode::PropCost::linear(Gecode::PropCost::HI, shifts_.size());
    }

    void reschedule(Space& home) override {
        IntView::schedule(home, *this, Gecode::Int::ME_INT_BND);
    }

    ExecStatus advise(Space&, Advisor& advisor, const Gecode::Delta&) override {
        if (spreading_)
            return Gecode::ES_FIX;
        const auto& watcher = static_cast<Watcher&>(advisor);
        const auto index = static_cast<Knot>(watcher.index);
        changed_.push_back(watcher.isTie ? graph_->knotOf(startOf(index)) : index);
        if (watcher.isTie)
            changed_.push_back(graph_->knotOf(endOf(index)));
        return Gecode::ES_NOFIX;
    }

    ExecStatus propagate(Space& home, const Gecode::ModEventDelta&) override {
        ViewBounds<Side::Upper> upper{home, shifts_, ties_};
        ViewBounds<Side::Lower> lower{home, shifts_, ties_};
        putInOrder();
        spreading_ = true;
        graph_->spread(Side::Upper, changed_, upper);
        if (!upper.failed)
            graph_->spread(Side::Lower, changed_, lower);
        spreading_ = false;
        changed_.clear();
        return upper.failed || lower.failed ? Gecode::ES_FAILED : Gecode::ES_FIX;
    }

    std::size_t dispose(Space& home) override {
        home.ignore(*this, Gecode::AP_DISPOSE);
        // The propagator is never subsumed: it goes only with its space, subscriptions and all.
        watchers_.dispose(home);
        std::destroy_at(&changed_);
        Propagator::dispose(home);
        return sizeof(*this);
    }

private:
    /// When much has changed, each knot is taken once and in the order of memory. A large page is
    /// far beyond the processor's cache.
    void putInOrder() {
        if (changed_.size() < graph_->knots() / 8)
            return;
        std::vector<bool> hasChanged(graph_->knots());
        for (const Knot knot : changed_)
            hasChanged[knot] = true;
        changed_.clear();
        for (Knot knot = 0; knot < hasChanged.size(); ++knot)
            if (hasChanged[knot])
                changed_.push_back(knot);
    }

    ViewArray<IntView> shifts_;
    ViewArray<BoolView> ties_;
    Council<Watcher> watchers_;
    SlackGraph* graph_;
    std::vector<Knot> changed_;
    bool spreading_ = false;
};

} // namespace

void postDifferences(Gecode::Home home, const Gecode::IntVarArgs& shifts,
                     const Gecode::BoolVarArgs& ties, SlackGraph& graph) {
    new (home) Differences(home, {home, shifts}, {home, ties}, graph);
}

} // namespace fermata
