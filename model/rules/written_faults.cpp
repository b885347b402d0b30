#include "model/rules/written_faults.h"

#include "model/rules/rule.h"
#include "model/text/names.h"
#include "model/text/time_text.h"

#include <algorithm>
#include <set>

namespace fermata {
namespace {

/// Later passes of loops are followed until they have added this many starts and ends.
constexpr std::size_t mostRepeatedChanges = 100'000;
constexpr std::size_t mostTexturesNamed = 8;

/// A texture or a constraint starts or ends.
struct Change {
    Millis date;
    bool starts;
    ObjectIndex object;
    auto operator<=>(const Change&) const = default;
};

/// The starts and ends of a page played as written, with its loops unrolled.
class Unrolling {
public:
    explicit Unrolling(const Page& page) : page_(page), nesting_(page) {
        addContents(rootIndex, Millis{0}, Millis::max());
        std::ranges::sort(changes);
    }

    std::vector<Change> changes;

private:
    void addContents(ObjectIndex parent, Millis shift, Millis cut) {
        for (const ObjectIndex index : nesting_.children(parent)) {
            const Object& object = page_[index];
            const Millis start = object.start + shift;
            const Millis end = std::min(object.end() + shift, cut);
            repeated_ += shift > Millis{0} ? 2 : 0;
            if (start >= end || (object.kind != Kind::Texture && !object.content->rule))
                continue;
            changes.insert(changes.end(), {{start, true, index}, {end, false, index}});
            addContents(index, shift, end);
            if (object.loop && !nesting_.children(index).empty())
                for (Millis pass = *object.loop;
                     start + pass < end && repeated_ < mostRepeatedChanges; pass += *object.loop)
                    addContents(index, shift + pass, end);
        }
    }

    const Page& page_;
    Nesting nesting_;
    std::size_t repeated_ = 0;
};

RuleFault describe(const Page& page, const Object& constraint,
                   const std::vector<ObjectIndex>& culprits, Millis date,
                   const Result<bool>& verdict) {
    RuleFault fault{.constraint = constraint.id, .date = date};
    for (const ObjectIndex index : culprits)
        fault.textures.push_back(page[index].id);

    std::vector<std::string> named = fault.textures;
    if (named.size() > mostTexturesNamed) {
        named.resize(mostTexturesNamed);
        named.push_back(std::to_string(culprits.size() - mostTexturesNamed) + " more");
    }
    fault.message = "the rule of " + constraint.id + ", " +
                    inQuotes(constraint.content->rule->text()) + ", is broken at " +
                    formatClock(date);
    if (!named.empty())
        fault.message += " by " + listInWords(named);
    if (!verdict)
        fault.message += " (" + verdict.error().message + ")";
    return fault;
}

} // namespace

std::vector<RuleFault> writtenFaults(const Page& page) {
    const auto hasRule = [](const Object& object) {
        return object.kind == Kind::Constraint && object.content->rule;
    };
    if (std::ranges::none_of(page.objects, hasRule))
        return {};

    const std::vector<bool> holders = holdersOfTextures(page);
    std::vector<RuleFault> faults;
    std::set<std::pair<ObjectIndex, std::vector<ObjectIndex>>> reported;
    std::vector<ObjectIndex> sounding;
    std::vector<ObjectIndex> store;
    std::vector<Voice> voices;

    const auto judge = [&](ObjectIndex constraint, Millis date) {
        const Content& content = *page[constraint].content;
        voices.clear();
        for (const ObjectIndex index : sounding)
            if (speaksOf(content, page[index], holders[index]))
                voices.push_back({index, &page[index].content->parameters});
        const Result<bool> verdict = ruleHolds(*content.rule, voices);
        if (verdict.value_or(false))
            return;
        const auto culprits = offenders(*content.rule, voices);
        if (reported.emplace(constraint, culprits).second)
            faults.push_back(describe(page, page[constraint], culprits, date, verdict));
    };

    const std::vector<Change> changes = Unrolling{page}.changes;
    for (auto change = changes.begin(); change != changes.end(); ++change) {
        auto& open = page[change->object].kind == Kind::Texture ? sounding : store;
        if (change->starts)
            open.push_back(change->object);
        else
            std::erase(open, change->object);
        if (change + 1 == changes.end() || change[1].date > change->date)
            for (const ObjectIndex constraint : store)
                judge(constraint, change->date);
    }
    return faults;
}

} // namespace fermata
