#include "engine/check/possible_faults.h"

#include "model/rules/rule.h"

#include <algorithm>
#include <ranges>

namespace fermata {
namespace {

/// The table of orders is quadratic, and so is the work of using it.
constexpr std::size_t mostMomentsOrdered = 8000;
constexpr int mostChordsTried = 600;
/// A larger chord has more parts than that, so there is no use in starting on them.
constexpr std::size_t largestChordTried = 10;

/// Which moments must fire no later than which.
class Order {
public:
    explicit Order(const Net& net)
        : net_(net), words_(net.transitions.size() / bits + 1),
          table_(words_ * net.transitions.size()) {
        for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment) {
            table_[moment * words_ + moment / bits] = std::uint64_t{1} << (moment % bits);
            for (const std::uint32_t input : net.inputs[moment])
                if (const Place& place = net.places[input]; place.atLeast)
                    for (std::size_t word = 0; word <= place.from / bits; ++word)
                        table_[moment * words_ + word] |= table_[place.from * words_ + word];
        }
    }

    bool isNoLater(Point first, Point second) const {
        const MomentIndex moment = net_.momentOf[first];
        return (table_[net_.momentOf[second] * words_ + moment / bits] >> (moment % bits) & 1U) !=
               0;
    }

    /// What is inside a loop is compared with the outside as the whole loop.
    bool mayOverlap(ObjectIndex a, ObjectIndex b) const {
        while (regionOf(a) != regionOf(b)) {
            ObjectIndex& deeper = regionOf(a) > regionOf(b) ? a : b;
            deeper = net_.regions[regionOf(deeper)].owner;
        }
        return !isNoLater(endOf(a), startOf(b)) && !isNoLater(endOf(b), startOf(a));
    }

private:
    static constexpr std::size_t bits = 64;

    std::uint32_t regionOf(ObjectIndex index) const {
        return net_.transitions[net_.momentOf[startOf(index)]].region;
    }

    const Net& net_;
    std::size_t words_;
    std::vector<std::uint64_t> table_;
};

/// Finds the textures that may overlap in a way that breaks a rule.
class OverlapAnalysis {
public:
    OverlapAnalysis(const CompiledScore& compiled, const Checkpoint& checkpoint)
        : compiled_(compiled), checkpoint_(checkpoint), page_(compiled.page()),
          order_(compiled.net) {}

    std::set<Fault> run() && {
        for (ObjectIndex constraint = 1; constraint < page_.objects.size(); ++constraint)
            if (page_[constraint].content->rule)
                examine(constraint);

        std::vector<ObjectIndex> delays;
        for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
            if (page_[index].isInteractive() || (overlapping_.contains(index) && waits(index)))
                delays.push_back(index);
        std::set<Fault> faults;
        for (const auto& [texture, overlapping] : overlapping_) {
            faults.insert({Fault::Type::Conflict, page_[texture].id});
            checkpoint_();
            const auto mayNotEnd = [&, &overlaps = overlapping](ObjectIndex other) {
                return overlaps[other] && mayWaitFor(other, delays);
            };
            if (waits(texture) &&
                (failsAlone_.contains(texture) ||
                 std::ranges::any_of(std::views::iota(rootIndex, page_.objects.size()), mayNotEnd)))
                faults.insert({Fault::Type::Freeze, page_[texture].id});
        }
        return faults;
    }

private:
    bool waits(ObjectIndex texture) const {
        return page_[texture].content->onConflict == OnConflict::Wait;
    }
    Voice voiceOf(ObjectIndex texture) const {
        return {texture, &page_[texture].content->parameters};
    }

    void examine(ObjectIndex constraint) {
        const Content& content = *page_[constraint].content;
        std::vector<ObjectIndex> subjects;
        for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
            if (speaksOf(content, page_[index], compiled_.holdsTexture[index]) &&
                order_.mayOverlap(index, constraint))
                subjects.push_back(index);

        const auto mayBeModified = [&](ObjectIndex index) {
            return page_[index].content->onConflict == OnConflict::Modify &&
                   !page_[index].content->choices.empty();
        };
        for (const ObjectIndex texture : subjects) {
            checkpoint_();
            if (ignores(*content.rule, voiceOf(texture)))
                continue;
            std::vector<ObjectIndex> overlapping;
            std::ranges::copy_if(subjects, std::back_inserter(overlapping), [&](ObjectIndex other) {
                return other != texture && order_.mayOverlap(other, texture);
            });
            std::vector<Voice> chord{voiceOf(texture)};
            if (!ruleHolds(*content.rule, chord).value_or(false))
                failsAlone_.insert(texture);
            int budget = mostChordsTried;
            if (std::ranges::any_of(overlapping, mayBeModified) ||
                !holdsWithAny(*content.rule, chord, overlapping, budget))
                noteOverlaps(texture, overlapping);
        }
    }

    void noteOverlaps(ObjectIndex texture, std::span<const ObjectIndex> others) {
        std::vector<bool>& overlaps =
            overlapping_.try_emplace(texture, page_.objects.size()).first->second;
        for (const ObjectIndex other : others)
            overlaps[other] = true;
    }

    /// Whether the rule holds of `chord` with whichever of `others` may sound with it.
    bool holdsWithAny(const Expression& rule, std::vector<Voice>& chord,
                      std::span<const ObjectIndex> others, int& budget) const {
        if (--budget < 0 || chord.size() > largestChordTried ||
            !ruleHolds(rule, chord).value_or(false))
            return false;
        for (std::size_t i = 0; i < others.size(); ++i) {
            if (!std::ranges::all_of(chord, [&](const Voice& voice) {
                    return order_.mayOverlap(voice.object, others[i]);
                }))
                continue;
            chord.push_back(voiceOf(others[i]));
            if (!holdsWithAny(rule, chord, others.subspan(i + 1), budget))
                return false;
            chord.pop_back();
        }
        return true;
    }

    /// Whether a texture that has started may be unable to end until one of `delays` starts.
    bool mayWaitFor(ObjectIndex texture, std::span<const ObjectIndex> delays) {
        const auto [entry, isNew] = mayWait_.try_emplace(texture);
        if (isNew)
            entry->second = page_.loopAround(texture) != rootIndex || page_[texture].loop ||
                            std::ranges::any_of(delays, [&](ObjectIndex delay) {
                                return order_.isNoLater(startOf(delay), endOf(texture)) &&
                                       !order_.isNoLater(startOf(delay), startOf(texture));
                            });
        return entry->second;
    }

    const CompiledScore& compiled_;
    const Checkpoint& checkpoint_;
    const Page& page_;
    Order order_;
    /// For each texture that may meet a conflict, which objects may be sounding then.
    std::map<ObjectIndex, std::vector<bool>> overlapping_;
    std::set<ObjectIndex> failsAlone_;
    std::map<ObjectIndex, bool> mayWait_;
};

} // namespace

std::set<Fault> possibleFaults(const CompiledScore& compiled, const Checkpoint& checkpoint) {
    if (!compiled.hasRules)
        return {};
    return compiled.net.transitions.size() > mostMomentsOrdered
               ? allRuleFaults(compiled.page())
               : OverlapAnalysis{compiled, checkpoint}.run();
}

std::set<Fault> allRuleFaults(const Page& page) {
    std::set<Fault> faults;
    for (const Object& object : page.objects) {
        if (object.kind == Kind::Texture)
            faults.insert({Fault::Type::Conflict, object.id});
        if (object.kind == Kind::Texture && object.content->onConflict == OnConflict::Wait)
            faults.insert({Fault::Type::Freeze, object.id});
    }
    return faults;
}

} // namespace fermata
