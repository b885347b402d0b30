#include "model/edits/either_or.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr Millis decisionTime{1};

/// Works out the edits that set two passages side by side behind a deciding interval.
class ChoicePlanner {
public:
    ChoicePlanner(const Page& page, ObjectIndex first, ObjectIndex second)
        : page_(page), passages_{first, second}, decision_(page.freshId("choice")) {
        for (const Relation& written : page.relations)
            takeOver(written);
    }

    const std::string& decision() const { return decision_; }

    std::vector<Edit> edits() const {
        const Object& first = page_[passages_[0]];
        const Object& parent = page_[first.parent];
        const Millis start = std::min(first.start, page_[passages_[1]].start);
        std::vector<Edit> edits = dropped_;
        edits.emplace_back(edit::Add{{.id = decision_,
                                      .kind = Kind::Interval,
                                      .start = std::max(start - decisionTime, parent.start),
                                      .duration = decisionTime},
                                     parent.id});
        edits.insert(edits.end(), tiesBefore_.begin(), tiesBefore_.end());
        for (const ObjectIndex passage : passages_)
            edits.emplace_back(edit::Relate{decision_, RelationType::Meets, page_[passage].id});
        for (const Follower& follower : followers_)
            for (const ObjectIndex passage : passages_)
                edits.emplace_back(edit::Relate{
                    page_[passage].id,
                    follower.endsBoth ? RelationType::Meets : RelationType::Before, follower.id});
        return edits;
    }

    /// What the performance does once it has chosen.
    std::vector<Edit> choose(const std::string& kept, const std::string& dropped) const {
        std::vector<Edit> edits{edit::Remove{dropped}};
        for (const Follower& follower : followers_)
            if (follower.meets && !follower.endsBoth)
                edits.emplace_back(edit::Relate{kept, RelationType::Meets, follower.id});
        return edits;
    }

private:
    struct Follower {
        std::string id;
        /// It began just as a passage ended.
        bool meets = false;
        /// It is a cue, which can end either passage since both are supple.
        bool endsBoth = false;
    };

    bool isPassage(ObjectIndex index) const {
        return index == passages_[0] || index == passages_[1];
    }

    void takeOver(const Relation& written) {
        const auto [a, type, b] = written.direct();
        const ObjectIndex passage = isPassage(a) ? a : b;
        const ObjectIndex other = isPassage(a) ? b : a;
        if (!isPassage(passage) || page_.isInside(other, passage))
            return;
        const bool inSequence = type == RelationType::Before || type == RelationType::Meets;
        const bool startTogether = type == RelationType::Starts || type == RelationType::Equals;
        if (!isPassage(other) && !inSequence && !startTogether)
            return;
        dropped_.emplace_back(
            edit::Unrelate{page_[written.a].id, page_[written.b].id, written.type});
        if (isPassage(other))
            return;
        const std::string& id = page_[other].id;
        if (inSequence && passage == a)
            addFollower(page_[other], type == RelationType::Meets);
        else if (inSequence)
            addTie({id, type, decision_});
        else if (isInstant(page_[other].kind))
            addTie({id, RelationType::Meets, decision_});
        else
            addTie({decision_, RelationType::Starts, id});
    }

    void addTie(edit::Relate tie) {
        if (std::ranges::find(tiesBefore_, tie) == tiesBefore_.end())
            tiesBefore_.push_back(std::move(tie));
    }

    void addFollower(const Object& object, bool meets) {
        const bool bothSupple = page_[passages_[0]].range && page_[passages_[1]].range;
        if (std::ranges::find(followers_, object.id, &Follower::id) == followers_.end())
            followers_.push_back({object.id, meets, meets && bothSupple && object.isInteractive()});
    }

    const Page& page_;
    std::array<ObjectIndex, 2> passages_;
    std::string decision_;
    std::vector<Edit> dropped_;
    std::vector<edit::Relate> tiesBefore_;
    std::vector<Follower> followers_;
};

Result<void> checkPassages(const Page& page, const EitherOr& choice) {
    for (const std::string& id : {choice.ifHeard, choice.otherwise}) {
        const auto index = page.find(id);
        if (!index)
            return failure("There is no object called " + inQuotes(id) + ".");
        if (page[*index].kind != Kind::Texture)
            return failure("A passage is a texture, and " + id + " is not one.");
        if (page.loopAround(*index) != rootIndex)
            return failure("A choice is made once, so " + id + " cannot be inside a loop.");
    }
    if (choice.ifHeard == choice.otherwise)
        return failure("A choice needs two different passages.");
    if (page[*page.find(choice.ifHeard)].parent != page[*page.find(choice.otherwise)].parent)
        return failure(choice.ifHeard + " and " + choice.otherwise + " must be in the same box.");
    if (!isIdentifier(choice.signal.name))
        return failure(inQuotes(choice.signal.name) + " cannot be the name of a signal.");
    return {};
}

void addReaction(Score& score, const ChoicePlanner& planner, const std::string& kept,
                 const std::string& dropped, const std::string& condition) {
    std::string id = "play_" + kept;
    while (std::ranges::count(*score.reactions, id, &Reaction::id) > 0 || score.page.find(id))
        id += "_again";
    score.reactions.edit().push_back(
        {.id = id,
         .when =
             Expression::parse("started(" + planner.decision() + ")", Dialect::Condition).value(),
         .provided = Expression::parse(condition, Dialect::Condition).value(),
         .edits = planner.choose(kept, dropped)});
}

} // namespace

tl::expected<Score, Refusal> makeEitherOr(const Score& score, const EitherOr& choice) {
    if (const auto checked = checkPassages(score.page, choice); !checked)
        return tl::make_unexpected(Refusal{checked.error().message});
    const ChoicePlanner planner{score.page, *score.page.find(choice.ifHeard),
                                *score.page.find(choice.otherwise)};
    auto edited = applyEdits(score, planner.edits());
    if (!edited)
        return edited;
    if (std::ranges::count(edited->signals, choice.signal.name, &Signal::name) == 0)
        edited->signals.push_back(choice.signal);
    const std::string heard = "heard(" + choice.signal.name + ")";
    addReaction(*edited, planner, choice.ifHeard, choice.otherwise, heard);
    addReaction(*edited, planner, choice.otherwise, choice.ifHeard, "not " + heard);
    return edited;
}

} // namespace fermata
