#include "model/timing/adjacency.h"

namespace fermata {

Adjacency outgoing(std::size_t points, std::span<const Arc> arcs) {
    return {points, [&](auto put) {
                for (std::uint32_t i = 0; i < arcs.size(); ++i)
                    put(arcs[i].from, {arcs[i].to, i, arcs[i].weight});
            }};
}

Adjacency incoming(std::size_t points, std::span<const Arc> arcs) {
    return {points, [&](auto put) {
                for (std::uint32_t i = 0; i < arcs.size(); ++i)
                    put(arcs[i].to, {arcs[i].from, i, arcs[i].weight});
            }};
}

} // namespace fermata
