#include "model/base/overloaded.h"
#include "model/edits/edit.h"
#include "model/file/object_json.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/words.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

/// The words that follow an edit's verb. Asking for one that is missing or unfit notes a fault.
class Operands {
public:
    Operands(WordReader words, std::string_view usage) : words_(words), usage_(usage) {}

    std::string id() {
        std::string word = next();
        if (!isIdentifier(word))
            fail(inQuotes(word) + " is not an id: use letters, digits and _, and no digit first");
        return word;
    }

    Millis millis() {
        const std::string word = next();
        const auto value = parseWhole(word);
        if (!value)
            fail(inQuotes(word) + " is not a whole number of milliseconds");
        else if (*value > latestDate.count() || *value < -latestDate.count())
            fail(word + " is past the limit of 2,000,000,000 ms (23 days)");
        return Millis{value.value_or(0)};
    }

    RelationType relation() {
        const auto type = parseRelationType(lowercase(next()));
        if (!type)
            fail(type.error().message);
        return type.value_or(RelationType::Before);
    }

    /// All the rest, as an object in the file's form.
    WrittenObject object(Shape shape) {
        const auto json = parseJson(std::exchange(words_, WordReader{""}).rest());
        if (!json || !json->as<Json::Record>()) {
            fail((json ? "" : json.error().message + "; ") + "write " + std::string{usage_});
            return {};
        }
        Reading reading;
        WrittenObject read = readObject(Field{reading, {}, &*json}, shape);
        if (reading.error())
            fail(reading.error()->message);
        return read;
    }

    bool atEnd() const { return words_.atEnd(); }

    /// Takes the next word if it is `keyword`.
    bool accept(std::string_view keyword) {
        WordReader ahead = words_;
        if (const auto word = ahead.next(); !word || lowercase(word->text) != keyword)
            return false;
        words_ = ahead;
        return true;
    }

    Result<Edit> finish(Edit edit) {
        if (!atEnd())
            fail("unexpected " + inQuotes(words_.rest()) + ": write " + std::string{usage_});
        return error_ ? tl::make_unexpected(*error_) : Result<Edit>{std::move(edit)};
    }

private:
    std::string next() {
        if (atEnd())
            fail("too few words: write " + std::string{usage_});
        auto word = words_.next();
        if (!word)
            fail(word.error().message);
        return word ? std::move(word->text) : std::string{};
    }

    void fail(std::string cause) {
        if (!error_)
            error_ = Error{std::move(cause)};
    }

    WordReader words_;
    std::string_view usage_;
    std::optional<Error> error_;
};

struct Verb {
    std::string_view usage;
    Edit (*read)(Operands&);

    std::string_view word() const { return usage.substr(0, usage.find(' ')); }
};

// Braces evaluate their operands from left to right, which is the order of the words.
constexpr std::array verbs{
    Verb{"place ID MS", [](Operands& in) -> Edit { return edit::Place{in.id(), in.millis()}; }},
    Verb{"resize ID MS", [](Operands& in) -> Edit { return edit::Resize{in.id(), in.millis()}; }},
    Verb{"trim ID MS", [](Operands& in) -> Edit { return edit::Trim{in.id(), in.millis()}; }},
    Verb{"unrelate A B [RELATION]",
         [](Operands& in) -> Edit {
             return edit::Unrelate{in.id(), in.id(),
                                   in.atEnd() ? std::nullopt : std::optional{in.relation()}};
         }},
    Verb{"mkbox ID MS [from TEMPLATE]",
         [](Operands& in) -> Edit {
             return edit::MakeBox{in.id(), in.millis(), in.accept("from") ? in.id() : ""};
         }},
    Verb{"into ID PARENT [at MS]",
         [](Operands& in) -> Edit {
             return edit::Into{in.id(), in.id(),
                               in.accept("at") ? std::optional{in.millis()} : std::nullopt};
         }},
    Verb{"out ID", [](Operands& in) -> Edit { return edit::Out{in.id()}; }},
    Verb{"destroy ID", [](Operands& in) -> Edit { return edit::Destroy{in.id()}; }},
    Verb{"remove ID", [](Operands& in) -> Edit { return edit::Remove{in.id()}; }},
    Verb{"rename ID NEW", [](Operands& in) -> Edit { return edit::Rename{in.id(), in.id()}; }},
    Verb{"add {JSON}",
         [](Operands& in) -> Edit {
             WrittenObject read = in.object(Shape::Required);
             return edit::Add{std::move(read.object), std::move(read.parent)};
         }},
    Verb{"set {JSON}",
         [](Operands& in) -> Edit { return edit::Set{in.object(Shape::Optional).object}; }}};

bool isRelationWord(std::string_view word) {
    return std::ranges::find(relationNames, lowercase(word)) != relationNames.end();
}

/// Whether the words after the first are a bare relation and an id, as in `place before out`.
bool readsAsRelation(WordReader words) {
    const auto middle = words.next();
    const auto last = words.next();
    return middle && last && words.atEnd() && !middle->quoted && isRelationWord(middle->text) &&
           isIdentifier(last->text);
}

Error unknownEdit(const std::string& first, WordReader rest) {
    std::vector<std::string_view> known;
    known.reserve(verbs.size());
    for (const Verb& verb : verbs)
        known.push_back(verb.word());
    const std::string nearest = suggestion(first, known);
    const std::string second = lowercase(rest.next().value_or(Token{}).text);
    if (nearest.empty() && isIdentifier(rest.rest()) && !isRelationWord(second))
        return parseRelationType(second).error();
    if (isRelationWord(second))
        return {"a relation is written with two ids, as in a " + second + " b"};
    return {inQuotes(first) + " is not an edit" +
            (nearest.empty() ? ", such as place ID MS, resize ID MS or A meets B" : nearest)};
}

std::string line(std::initializer_list<std::string_view> words) {
    std::string text;
    for (const std::string_view word : words)
        if (!word.empty())
            text.append(text.empty() ? "" : " ").append(word);
    return text;
}

/// An id in the place where a bare relation's word would make the edit a relation.
std::string guarded(const std::string& id) {
    return isRelationWord(id) ? quotedWord(id) : id;
}

std::string number(Millis time) {
    return std::to_string(time.count());
}

} // namespace

Result<Edit> parseEdit(std::string_view text) {
    WordReader words{text};
    if (words.atEnd())
        return failure("the edit is empty");
    const auto first = words.next();
    if (!first)
        return tl::make_unexpected(first.error());

    if (readsAsRelation(words)) {
        Operands in{WordReader{text}, "A RELATION B"};
        return in.finish(edit::Relate{in.id(), in.relation(), in.id()});
    }
    const auto* verb = std::ranges::find(verbs, lowercase(first->text), &Verb::word);
    if (verb == verbs.end())
        return tl::make_unexpected(unknownEdit(first->text, words));
    Operands in{words, verb->usage};
    return in.finish(verb->read(in));
}

std::string formatEdit(const Edit& edit) {
    using namespace edit;
    return std::visit(
        Overloaded{[](const Place& e) { return line({"place", e.id, number(e.date)}); },
                   [](const Resize& e) { return line({"resize", e.id, number(e.duration)}); },
                   [](const Trim& e) { return line({"trim", e.id, number(e.date)}); },
                   [](const Relate& e) { return line({e.a, relationName(e.type), e.b}); },
                   [](const Unrelate& e) {
                       return line(
                           {"unrelate", guarded(e.a), e.b, e.type ? relationName(*e.type) : ""});
                   },
                   [](const MakeBox& e) {
                       const char* from = e.fromTemplate.empty() ? "" : "from";
                       return line({"mkbox", e.id, number(e.duration), from, e.fromTemplate});
                   },
                   [](const Into& e) {
                       return line({"into", guarded(e.id), e.parent,
                                    e.date ? "at " + number(*e.date) : ""});
                   },
                   [](const Out& e) { return line({"out", e.id}); },
                   [](const Destroy& e) { return line({"destroy", e.id}); },
                   [](const Remove& e) { return line({"remove", e.id}); },
                   [](const Add& e) { return line({"add", writeObject(e.object, e.parent)}); },
                   [](const Set& e) { return line({"set", writeObject(e.object, rootId)}); },
                   [](const Rename& e) { return line({"rename", guarded(e.id), e.newId}); }},
        edit);
}

} // namespace fermata
