#pragma once

#include "model/timing/slack_graph.h"

#include <gecode/int.hh>

namespace fermata {

/// Posts every arc of `graph` on `shifts`, one variable to a cluster, as one global propagator that
/// keeps their bounds exact. When `ties[i]` becomes true, both points of object `i` shift alike.
///
/// One `linear` to an arc would do the same, but a contradiction would then creep towards failure
/// by a millisecond a round. Here the graph finds it beforehand, with its reasons.
///
/// `graph` must have no contradiction, and must outlive the space and its clones. A tie must not
/// close a cycle of broken arcs through unassigned clusters.
void postDifferences(Gecode::Home home, const Gecode::IntVarArgs& shifts,
                     const Gecode::BoolVarArgs& ties, SlackGraph& graph);

} // namespace fermata
