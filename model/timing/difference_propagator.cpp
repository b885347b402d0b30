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

    Ticks at(Cluster cluster) const {
        const IntView& shift = shifts[static_cast<int>(cluster)];
        return Which == Side::Upper ? shift.max() : -shift.min();
    }

    bool tighten(Cluster cluster, long long bound) {
        IntView& shift = shifts[static_cast<int>(cluster)];
        failed = failed || Gecode::me_failed(Which == Side::Upper ? shift.lq(home, bound)
                                                                  : shift.gq(home, -bound));
        return !failed;
    }

    bool isTied(Point point) const { return ties[static_cast<int>(objectOf(point))].one(); }
};

/// Tells the propagator which variable changed, so that it starts from there alone.
class ChangeAdvisor : public Advisor {
public:
    ChangeAdvisor(Space& home, Gecode::Propagator& owner, Council<ChangeAdvisor>& council,
                  int index, bool isTie)
        : Advisor(home, owner, council), index(index), isTie(isTie) {}
    ChangeAdvisor(Space& home, ChangeAdvisor& other)
        : Advisor(home, other), index(other.index), isTie(other.isTie) {}

    int index;
    bool isTie;
};

class Differences : public Gecode::Propagator {
public:
    Differences(Gecode::Home home, const ViewArray<IntView>& shifts,
                const ViewArray<BoolView>& ties, SlackGraph& graph)
        : Propagator(home), shifts_(shifts), ties_(ties), advisors_(home), graph_(&graph) {
        Space& space = home;
        for (int i = 0; i < shifts_.size(); ++i) {
            shifts_[i].subscribe(space,
                                 *new (space) ChangeAdvisor(space, *this, advisors_, i, false));
            if (shifts_[i].min() != -graph.shiftLimit() || shifts_[i].max() != graph.shiftLimit())
                changed_.push_back(static_cast<Cluster>(i));
        }
        for (int i = 0; i < ties_.size(); ++i)
            if (!ties_[i].assigned())
                ties_[i].subscribe(space,
                                   *new (space) ChangeAdvisor(space, *this, advisors_, i, true));
        for (const Arc& arc : graph.broken())
            changed_.insert(changed_.end(), {graph.clusterOf(arc.from), graph.clusterOf(arc.to)});
        space.notice(*this, Gecode::AP_DISPOSE);
        IntView::schedule(space, *this, Gecode::Int::ME_INT_BND);
    }

    Differences(Space& home, Differences& other) : Propagator(home, other), graph_(other.graph_) {
        shifts_.update(home, other.shifts_);
        ties_.update(home, other.ties_);
        advisors_.update(home, other.advisors_);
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
        const auto& change = static_cast<ChangeAdvisor&>(advisor);
        const auto index = static_cast<Cluster>(change.index);
        changed_.push_back(change.isTie ? graph_->clusterOf(startOf(index)) : index);
        if (change.isTie)
            changed_.push_back(graph_->clusterOf(endOf(index)));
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
        advisors_.dispose(home);
        std::destroy_at(&changed_);
        Propagator::dispose(home);
        return sizeof(*this);
    }

private:
    /// When much has changed, each cluster is taken once and in the order of memory. A large page
    /// is far beyond the processor's cache.
    void putInOrder() {
        if (changed_.size() < graph_->clusters() / 8)
            return;
        std::vector<bool> hasChanged(graph_->clusters());
        for (const Cluster cluster : changed_)
            hasChanged[cluster] = true;
        changed_.clear();
        for (Cluster cluster = 0; cluster < hasChanged.size(); ++cluster)
            if (hasChanged[cluster])
                changed_.push_back(cluster);
    }

    ViewArray<IntView> shifts_;
    ViewArray<BoolView> ties_;
    Council<ChangeAdvisor> advisors_;
    SlackGraph* graph_;
    std::vector<Cluster> changed_;
    bool spreading_ = false;
};

} // namespace

void postDifferences(Gecode::Home home, const Gecode::IntVarArgs& shifts,
                     const Gecode::BoolVarArgs& ties, SlackGraph& graph) {
    new (home) Differences(home, {home, shifts}, {home, ties}, graph);
}

} // namespace fermata
