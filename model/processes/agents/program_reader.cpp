#include "model/expressions/any_case.h"
#include "model/processes/agents/statement_reader.h"
#include "model/text/names.h"

#include <algorithm>

namespace fermata::agents {
namespace {

constexpr std::size_t deepestInheritance = 8;
constexpr Limits widestLimits{100'000'000, Millis{10'000}, 1024};

/// Reads the declarations and definitions of a program, and the processes that it starts with.
class ProgramReader : StatementReader {
public:
    ProgramReader(std::string_view text, Program& program) : StatementReader(text, program) {}

    void read() {
        const Token& first = peek();
        Parallel main;
        while (peek().type != Token::Type::End) {
            if (readDeclaration())
                continue;
            if (!main.parts.empty())
                accept("||");
            main.parts.push_back(statement());
        }
        program().main = add(first, std::move(main));
        checkCalls();
        hideWhatIsNotShown();
    }

private:
    /// What one class adds to its parent. Its rule and methods are read again for each subclass.
    struct Layer {
        std::vector<Token> attributes;
        std::size_t start = 0;
    };

    bool readDeclaration() {
        const Token& word = peek();
        if (accept("const")) {
            refuseIfFact(peek());
            readConstant();
        } else if (accept("var") || accept("set") || accept("cell")) {
            readVariables(word);
        } else if (accept("name")) {
            for (const Token& name : readNames())
                declareName(name);
        } else if (accept("fact") || accept("input")) {
            readFacts(word.is("input"));
        } else if (accept("show")) {
            std::ranges::copy(readNames(), std::back_inserter(shown_));
        } else if (accept("limit")) {
            readLimit();
        } else if (accept("def")) {
            readDefinition();
        } else if (accept("class")) {
            readClass();
        } else {
            return false;
        }
        return true;
    }

    void readVariables(const Token& word) {
        std::vector<std::pair<Token, std::vector<std::int64_t>>> variables;
        do {
            const Token& name = newName();
            refuseIfFact(name);
            variables.emplace_back(name, readSizes(true));
        } while (accept(","));
        const Ranges domain = readDomain(word.is("set"));

        Traits traits;
        if (word.is("cell") && accept("=")) {
            const Token& at = peek();
            const auto value = constantNumber(-largestInteger, largestInteger, "a cell");
            if (!contains(domain, value))
                fail(at, "this value is outside the cell's domain");
            traits.initial = static_cast<std::int32_t>(value);
        }
        for (auto& [name, sizes] : variables) {
            declareVariable(name, {{}, domain, std::move(sizes), word.is("set")});
            program().traits.push_back(traits);
        }
    }

    void readFacts(bool isInput) {
        do {
            const Token& name = newName();
            Predicate& predicate = declareFact(name, readParameters().size());
            if (!isInput)
                continue;
            expect("from");
            do
                predicate.sources.push_back(readQuoted(parseTrigger));
            while (accept(","));
        } while (accept(","));
    }

    void readLimit() {
        const Token& at = peek();
        const std::int64_t amount = constantNumber(1, largestInteger, "a limit");
        const auto upTo = [&](std::int64_t most) {
            if (amount > most)
                fail(at, "this limit goes up to " + std::to_string(most));
            return amount;
        };
        if (accept("steps"))
            program().limits.steps = upTo(widestLimits.steps);
        else if (accept("ms"))
            program().limits.time = Millis{upTo(widestLimits.time.count())};
        else if (accept("megabytes"))
            program().limits.megabytes = upTo(widestLimits.megabytes);
        else
            unexpected("steps, ms or megabytes", {"steps", "ms", "megabytes"});
    }

    std::size_t newDefinition() {
        const Token& name = newName();
        refuseIfFact(name);
        const std::size_t position = definitionCalled(name);
        if (program().definitions[position].body != nullptr || meaningOf(name.text))
            fail(name, "there is already something called " + inWords(name));
        return position;
    }

    void define(std::size_t position, std::size_t arity, const Statement* body) {
        program().definitions[position].arity = arity;
        program().definitions[position].body = body;
    }

    void readDefinition() {
        const std::size_t position = newDefinition();
        const Block block{*this};
        const std::vector<Token> parameters = readParameters();
        for (const Token& parameter : parameters)
            enter(parameter);
        accept("=");
        define(position, parameters.size(), statement());
    }

    /// As in PiCO, a class is a definition that tells its rules and puts an object at `self`, whose
    /// methods call the definition again.
    void readClass() {
        const Token& name = peek();
        const std::size_t definition = newDefinition();
        std::vector<Token> attributes = readParameters();
        std::vector<Layer> layers = accept("extends") ? readParent() : std::vector<Layer>{};
        layers.push_back({std::move(attributes), position()});

        Call again{definition};
        Parallel body;
        Receiver receiver;
        // The subclass comes first, so that its methods hide its parents'.
        std::size_t end = 0;
        for (std::size_t count = layers.size(); count > 0; --count) {
            const Block block{*this};
            again.arguments = enterAttributes(layers, count);
            seek(layers[count - 1].start);
            if (const Token& word = peek(); accept("where"))
                body.parts.push_back(add(word, readTell()));
            expect("{");
            while (!accept("}"))
                receiver.methods.push_back(readMethod(again, std::span{layers}.first(count)));
            end = std::max(end, position());
        }
        seek(end);
        receiver.place = again.arguments.front();
        receiver.renewal = add(name, again);
        body.parts.push_back(add(name, std::move(receiver)));
        define(definition, again.arguments.size(), add(name, std::move(body)));
        classes_.emplace(name.text, std::move(layers));
    }

    std::vector<Layer> readParent() {
        const Token& name = newName();
        const auto parent = classes_.find(name.text);
        if (parent == classes_.end())
            fail(name, "there is no class " + inWords(name) + " before this one");
        if (parent->second.size() == deepestInheritance)
            fail(name, "classes extend one another up to " + std::to_string(deepestInheritance) +
                           " deep");
        return parent->second;
    }

    /// Brings `self` and all the attributes into scope. Only the first `count` layers' have names.
    std::vector<Term> enterAttributes(const std::vector<Layer>& layers, std::size_t count) {
        std::vector<Term> terms{enter({.text = "self"})};
        std::set<std::string_view> names{"self"};
        for (std::size_t i = 0; i < layers.size(); ++i)
            for (Token attribute : layers[i].attributes) {
                if (!names.insert(attribute.text).second)
                    fail(attribute, "the class has " + inWords(attribute) + " already");
                attribute.text = i < count ? attribute.text : "_";
                terms.push_back(enter(attribute));
            }
        return terms;
    }

    Receiver::Method readMethod(Call again, std::span<const Layer> layers) {
        const Block block{*this};
        const Token& word = peek();
        expect("on");
        Receiver::Method method{readSelector()};
        Parallel body;
        if (const Token& change = peek(); accept("become")) {
            std::size_t count = 0;
            for (const Layer& layer : layers)
                count += layer.attributes.size();
            std::vector<Term> values = readArguments();
            if (values.size() != count)
                fail(change, "become takes one value for each attribute: " + std::to_string(count));
            std::ranges::move(values, again.arguments.begin() + 1);
            body.parts.push_back(add(change, std::move(again)));
        } else if (!accept("vanish")) {
            body.parts.push_back(add(word, std::move(again)));
        }
        if (accept("do"))
            body.parts.push_back(statement());
        method.body = add(word, std::move(body));
        return method;
    }

    void hideWhatIsNotShown() {
        if (shown_.empty())
            return;
        for (Traits& traits : program().traits)
            traits.isShown = false;
        for (Predicate& predicate : program().predicates)
            predicate.isShown = false;
        for (const Token& name : shown_) {
            const Parsed* meaning = meaningOf(name.text);
            if (Predicate* predicate = factCalled(name.text))
                predicate->isShown = true;
            else if (meaning && meaning->term.op == Op::Variable)
                program().traits[static_cast<std::size_t>(meaning->term.number)].isShown = true;
            else
                fail(name, "there is no variable or fact " + inWords(name) + " to show");
        }
    }

    std::map<std::string_view, std::vector<Layer>> classes_;
    std::vector<Token> shown_;
};

} // namespace

Result<Script<Program>> parseProgram(std::string_view text) {
    return compileInAnyCase<Program, ProgramReader>(text, programWords());
}

} // namespace fermata::agents
