#include "model/expressions/term.h"
#include "model/text/names.h"
#include "model/validation/mentions.h"
#include "model/validation/possible_processes.h"
#include "model/validation/validate.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace fermata {
namespace {

/// The names of one kind of thing.
class Names {
public:
    explicit Names(std::string noun) : noun_(std::move(noun)) {}

    /// Whether the name is new.
    bool add(const std::string& name) { return names_.insert(name).second; }

    /// Nothing if the name is known, and otherwise words that say so.
    std::optional<std::string> missing(const std::string& name) const {
        if (names_.contains(name))
            return std::nullopt;
        std::vector<std::string_view> known{names_.begin(), names_.end()};
        std::ranges::sort(known);
        return "there is no " + noun_ + " " + inQuotes(name) + suggestion(name, known);
    }

private:
    std::string noun_;
    std::unordered_set<std::string> names_;
};

void addMadeInPerformance(const Score& score, Names& names) {
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& edit : reaction.edits)
            for (const std::string& id : idsMadeBy(edit, *score.templates))
                names.add(id);
    for (const PossibleProcess& possible : possibleProcesses(score))
        for (const MadeBox& box : boxesMadeBy(possible.process))
            for (const std::string& id :
                 idsMadeBy(edit::MakeBox{box.id, {}, box.fromTemplate}, *score.templates))
                names.add(id);
}

/// The objects on the page, and those that its reactions and processes may add.
Names possibleObjects(const Score& score) {
    Names objects{"object"};
    for (const Object& object : score.page.objects)
        objects.add(object.id);
    addMadeInPerformance(score, objects);
    return objects;
}

Names templatesOf(const Score& score) {
    Names templates{"template"};
    for (const Object& object : std::span{score.templates->objects}.subspan(1))
        if (object.parent == rootIndex)
            templates.add(object.id);
    return templates;
}

template <class Visit>
void forEachObject(const Score& score, const Visit& visit) {
    for (const Page* page : {&score.page, &*score.templates})
        for (const Object& object : page->objects)
            visit(object);
}

/// Keeps the first fault that it finds.
class NameCheck {
public:
    explicit NameCheck(const Score& score) : score_(score) {
        checkPorts();
        checkRemote();
        checkRelations(score.page, *score.templates);
        checkRelations(*score.templates, score.page);
        checkVersions();
        if (!score.signals.empty() || !score.reactions->empty() || !score.properties.empty())
            checkReactions();
    }

    Result<void> result;

private:
    void report(const std::string& place, const std::optional<std::string>& fault) {
        if (fault && result)
            result = failure(place + ": " + *fault);
    }

    void declare(Names& names, const std::string& noun, const std::string& name) {
        if (!isIdentifier(name))
            report(noun + " " + inQuotes(name),
                   "a name is letters, digits and _, not starting with a digit");
        else if (!names.add(name))
            report(noun + " " + inQuotes(name), "there are two of that name");
    }

    void checkOutput(const Object& object, const Destination& to) {
        if (!to.output.empty() && result)
            report("object " + inQuotes(object.id), outputs_.at(to.protocol).missing(to.output));
    }

    void checkInput(const std::string& place, const Trigger& trigger) {
        if (!trigger.pattern.port.empty() && result)
            report(place, inputs_.missing(trigger.pattern.port));
    }

    void checkPorts() {
        for (const ProtocolInfo& info : protocols())
            outputs_.try_emplace(info.protocol, std::string{info.label} + " output");
        for (const Port& port : score_.outputs) {
            outputs_.at(port.protocol).add(port.name);
            if (port.hearsReplies)
                inputs_.add(port.name);
        }
        for (const Port& port : score_.inputs)
            inputs_.add(port.name);
        forEachObject(score_, [this](const Object& object) {
            const Content& content = *object.content;
            for (const Destination& destination : content.destinations())
                checkOutput(object, destination);
            if (content.trigger)
                checkInput("object " + inQuotes(object.id), *content.trigger);
            for (const Process& process : content.processes)
                for (const Trigger& source : sourcesOf(process))
                    checkInput("object " + inQuotes(object.id), source);
        });
    }

    void checkRemote() {
        for (const RemoteMapping& mapping : score_.remote) {
            const std::string place = "remote " + inQuotes(formatTrigger(mapping.trigger));
            checkInput(place, mapping.trigger);
            if (const auto valid = mapping.validate(); !valid)
                report(place, valid.error().message);
        }
        if (score_.announce && !score_.announce->empty())
            report("announce", outputs_.at(Protocol::Osc).missing(*score_.announce));
    }

    /// A file has one list of relations, so their ids must tell which page each belongs to.
    void checkRelations(const Page& page, const Page& other) {
        if (page.relations.empty() || other.objects.size() == 1)
            return;
        std::unordered_set<std::string_view> ids;
        for (const Object& object : other.objects)
            ids.insert(object.id);
        for (const Relation& relation : page.relations) {
            const std::string& a = page[relation.a].id;
            const std::string& b = page[relation.b].id;
            if (ids.contains(a) && ids.contains(b))
                report("the relation between " + inQuotes(a) + " and " + inQuotes(b),
                       "both the timeline and the templates have these ids: rename " +
                           inQuotes(a == rootId ? b : a) + " in one of them");
        }
    }

    void checkVersions() {
        if (score_.versions.empty())
            return;
        Names events{"event"};
        for (const Object& object : score_.page.objects)
            if (object.kind == Kind::Event)
                events.add(object.id);
        addMadeInPerformance(score_, events);
        Names versions{"version"};
        for (const Version& version : score_.versions) {
            const std::string place = "version " + inQuotes(version.name);
            if (version.name.empty() || !versions.add(version.name))
                report(place, "each version needs a name of its own");
            for (const std::string& id : version.automatic)
                if (result)
                    report(place, events.missing(id));
        }
    }

    void checkReactions() {
        const Names objects = possibleObjects(score_);
        Names signals{"signal"};
        for (const Signal& signal : score_.signals) {
            declare(signals, "signal", signal.name);
            checkInput("signal " + inQuotes(signal.name), signal.trigger);
        }
        const auto checkCondition = [&](const std::string& place, const Expression& condition) {
            forEachTerm(condition.root(), [&](const Term& term) {
                if (result && (asksAboutObject(term.op) || asksAboutSignal(term.op)))
                    report(place + ": column " + std::to_string(term.column),
                           (asksAboutObject(term.op) ? objects : signals).missing(term.name));
            });
        };

        const Names templates = templatesOf(score_);
        Names reactions{"reaction"};
        for (const Reaction& reaction : *score_.reactions) {
            declare(reactions, "reaction", reaction.id);
            const std::string place = "reaction " + inQuotes(reaction.id);
            checkCondition(place + ", when", reaction.when);
            if (reaction.provided)
                checkCondition(place + ", if", *reaction.provided);
            for (const Edit& edit : reaction.edits)
                if (const auto* make = std::get_if<edit::MakeBox>(&edit);
                    make && !make->fromTemplate.empty())
                    report(place, templates.missing(make->fromTemplate));
        }
        for (const Expression& property : score_.properties)
            checkCondition("property " + inQuotes(property.text()), property);
    }

    const Score& score_;
    std::map<Protocol, Names> outputs_;
    Names inputs_{"input"};
};

void doubtRules(const Score& score, std::vector<std::string>& doubts) {
    Names tags{"texture with the tag"};
    Names parameters{"texture with the parameter"};
    forEachObject(score, [&](const Object& object) {
        for (const std::string& tag : object.content->tags)
            tags.add(tag);
        for (const auto& [name, value] : object.content->parameters)
            parameters.add(name);
    });
    forEachObject(score, [&](const Object& object) {
        const Content& content = *object.content;
        const auto doubt = [&](const std::string& where, const std::optional<std::string>& cause) {
            if (cause)
                doubts.push_back("object " + inQuotes(object.id) + where + ": " + *cause);
        };
        if (object.kind == Kind::Constraint && !content.rule)
            doubt("", "a constraint without a rule does nothing");
        if (content.onConflict == OnConflict::Modify && content.choices.empty())
            doubt("", "modify has no choices, so a conflict will mute it");
        if (!content.over.empty())
            doubt("", tags.missing(content.over));
        if (content.rule)
            forEachTerm(content.rule->root(), [&](const Term& term) {
                if (term.op == Op::Parameter)
                    doubt(", rule: column " + std::to_string(term.column),
                          parameters.missing(term.name));
            });
    });
}

/// The names that a reference to `target` may have.
Names namesOf(Reference::Target target, const Score& score) {
    if (target == Reference::Target::Object)
        return possibleObjects(score);
    if (target == Reference::Target::Template)
        return templatesOf(score);
    if (target == Reference::Target::Signal) {
        Names signals{"signal"};
        for (const Signal& signal : score.signals)
            signals.add(signal.name);
        return signals;
    }
    Names textures{"texture with notes called"};
    forEachObject(score, [&](const Object& object) {
        if (std::ranges::any_of(object.content->processes, hasWrittenNotes))
            textures.add(object.id);
    });
    return textures;
}

void doubtReferences(const Score& score, std::vector<std::string>& doubts) {
    std::map<Reference::Target, Names> known;
    const auto check = [&](const std::string& id, const Process& process, bool isAboutNotes) {
        for (const auto& [target, name, place] : referencesOf(process)) {
            if ((target == Reference::Target::TextureWithNotes) != isAboutNotes)
                continue;
            if (!known.contains(target))
                known.emplace(target, namesOf(target, score));
            if (const auto cause = known.at(target).missing(name))
                doubts.push_back(
                    ("object " + inQuotes(id) + ", ").append(place).append(": ").append(*cause));
        }
    };
    // Only the notes in the file are known, so only the objects in the file are held to them.
    forEachObject(score, [&](const Object& object) {
        for (const Process& process : object.content->processes)
            check(object.id, process, true);
    });
    for (const auto& [id, process] : possibleProcesses(score))
        check(id, process, false);
}

} // namespace

Result<void> validateNames(const Score& score) {
    return NameCheck{score}.result;
}

std::vector<std::string> doubtfulNames(const Score& score) {
    std::vector<std::string> doubts;
    doubtRules(score, doubts);
    doubtReferences(score, doubts);
    if (score.reactions->empty())
        return doubts;

    const Names objects = possibleObjects(score);
    for (const Reaction& reaction : *score.reactions)
        for (Edit edit : reaction.edits)
            for (const std::string* id : idsIn(edit))
                if (const auto cause = objects.missing(*id))
                    doubts.push_back("reaction " + inQuotes(reaction.id) +
                                     " will be refused: " + *cause);
    return doubts;
}

} // namespace fermata
