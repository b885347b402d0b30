#pragma once

#include "model/rules/voice_groups.h"
#include "model/score.h"
#include "petri/net.h"

#include <unordered_map>

namespace fermata {

/// A score with all that is worked out about it before it plays. It never changes: a performance
/// that rearranges itself goes on with another.
struct CompiledScore {
    /// `waits` tells, for each object, whether it is an event that waits for its trigger.
    CompiledScore(Score written, std::vector<bool> waits);

    const Page& page() const { return score->page; }

    /// Quick for the ids that reactions ask about.
    std::optional<ObjectIndex> find(std::string_view id) const {
        const auto known = askedAbout.find(id);
        return known == askedAbout.end() ? page().find(id) : known->second;
    }

    /// The interactive events that a moment holds, in file order.
    std::vector<ObjectIndex> eventsAt(MomentIndex moment) const;

    std::shared_ptr<const Score> score;
    std::vector<bool> isInteractive;
    Nesting nesting;
    std::vector<bool> holdsTexture;
    bool hasRules;
    VoiceGroups voiceGroups;
    Net net;
    /// The ids that the conditions of reactions name, each with its object if the page has one.
    std::unordered_map<std::string_view, std::optional<ObjectIndex>> askedAbout;
    /// The positions of the reactions whose `when` asks about each object, about each signal, and
    /// about `count()`.
    std::unordered_map<ObjectIndex, std::vector<std::size_t>> watchersOfObject;
    std::unordered_map<std::string_view, std::vector<std::size_t>> watchersOfSignal;
    std::vector<std::size_t> watchersOfCount;
};

} // namespace fermata
