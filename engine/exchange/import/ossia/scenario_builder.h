#pragma once

#include "engine/exchange/import/ossia/devices.h"
#include "engine/exchange/import/ossia/graph.h"

namespace fermata::ossia {

/// Puts one scenario into a box of a score. Syncs become events where they wait, send or join;
/// intervals become textures or intervals; links back become loops; conditions become reactions.
class ScenarioBuilder {
public:
    /// It starts with `box`, which must be long enough for it.
    ScenarioBuilder(const Scenario& scenario, ObjectIndex box, Devices& devices,
                    ScoreBuilder& builder);

    /// Returns the loops that it has made, which last until something else ends them.
    std::vector<ObjectIndex> build() &&;

private:
    /// The objects that one sync has become, to which what follows it is tied.
    struct Anchor {
        ObjectIndex parent = rootIndex;
        /// Its end is the sync. None if that is the start of `parent`.
        std::optional<ObjectIndex> last;
        std::vector<ObjectIndex> objects;
    };

    void addLoop(const Interval& link);
    void addSync(std::size_t sync);
    /// Those of its events that have no condition.
    std::vector<Message> messagesAt(std::size_t sync) const;
    std::vector<Trigger> triggersOf(const Sync& sync);
    void addInstant(Anchor& anchor, const Sync& sync, Millis date, Content content);
    void addBranch(std::size_t event);
    ObjectIndex addInterval(const Interval& interval, ObjectIndex parent);
    void addReaction(std::size_t event);
    void chooseLanes();
    /// Makes `object` start at the anchor's sync.
    void tie(const Anchor& anchor, ObjectIndex object);
    bool isFloating(std::size_t sync) const;

    const Scenario& scenario_;
    const Graph graph_;
    ObjectIndex box_;
    Millis origin_;
    Devices& devices_;
    ScoreBuilder& builder_;
    std::vector<Anchor> anchors_;
    /// By the sync that each starts on.
    std::map<std::size_t, ObjectIndex> loops_;
    /// How high each object was on ossia's page.
    std::vector<std::pair<double, ObjectIndex>> heights_;
    /// For each interval, its object.
    std::vector<ObjectIndex> spans_;
    /// For each event with a condition: the interval in which it is decided, then what it starts.
    std::map<std::size_t, std::vector<ObjectIndex>> branches_;
};

/// How long the scenarios among `contents` last.
Millis lengthOf(const Contents& contents);

/// Gives a texture its processes, loops and scenarios.
void fill(ObjectIndex texture, const Contents& contents, Devices& devices, ScoreBuilder& builder);

} // namespace fermata::ossia
