#include "model/expressions/code_parser.h"
#include "model/expressions/grounder.h"

namespace fermata {
namespace {

constexpr std::int64_t largestArray = 100'000;
constexpr std::int64_t mostEffortOnConstants = 1'000'000;

/// Works out a term while the code is being read.
class ConstantGrounder : public Grounder {
public:
    ConstantGrounder(const Declarations& declarations, const Term& whole, std::int64_t& effort)
        : Grounder(declarations), whole_(whole), effort_(effort) {}

private:
    Term variable(std::size_t /*declaration*/, std::span<const std::int64_t> /*indices*/) override {
        return special(whole_);
    }
    Term special(const Term& term) override { throw TextFault{term, "this must be a constant"}; }
    Term needsValue(const Term& at) override { return special(at); }
    void spend() override {
        if (++effort_ > mostEffortOnConstants)
            throw TextFault{whole_, "the constants take too long to work out"};
    }

    const Term& whole_;
    std::int64_t& effort_;
};

} // namespace

Term CodeParser::constant(const Parsed& parsed) {
    if (counters_ > 0)
        fail(parsed.first, "this must be a constant");
    Term list{.op = Op::Set};
    ConstantGrounder{declarations_, parsed.term, effort_}.groundInto(list.operands, parsed.term);
    const Op op = parsed.term.op;
    const bool isMany = op == Op::ForEach || op == Op::WholeTable;
    return isMany ? std::move(list) : std::move(list.operands.front());
}

std::int64_t CodeParser::constantNumber(std::int64_t least, std::int64_t most,
                                        const std::string& what) {
    const Parsed parsed = expression(Level::Sum);
    checkType(parsed, Type::Number);
    const std::int64_t number = constant(parsed).number;
    if (number < least || number > most)
        fail(parsed.first,
             what + " goes from " + std::to_string(least) + " to " + std::to_string(most));
    return number;
}

Ranges CodeParser::constantSet() {
    const Parsed parsed = set();
    Ranges members = rangesIn(constant(parsed)).value();
    if (members.empty())
        fail(parsed.first, "this set is empty");
    return members;
}

void CodeParser::readConstant() {
    const Token& name = newName();
    expect("=");
    if (accept("[")) {
        std::vector<std::int64_t> table;
        do {
            const Parsed item = many(Type::Number);
            checkType(item, Type::Number);
            const Term numbers = constant(item);
            if (numbers.op == Op::Number)
                table.push_back(numbers.number);
            for (const Term& number : numbers.operands)
                table.push_back(number.number);
        } while (accept(","));
        if (table.empty())
            fail(name, "this table is empty");
        expect("]");
        Parsed meaning = node(Op::Entry, Type::Number, name);
        meaning.term.number = std::ssize(declarations_.tables);
        declarations_.tables.push_back(std::move(table));
        declare(name, std::move(meaning));
        return;
    }

    const std::size_t start = position();
    Parsed meaning = expression();
    if (peek().is("..")) {
        seek(start);
        meaning = set();
    }
    meaning.term = constant(meaning);
    declare(name, std::move(meaning));
}

std::vector<std::int64_t> CodeParser::readSizes(bool mayBeOpen) {
    std::vector<std::int64_t> sizes;
    while (accept("[")) {
        if (sizes.size() == mostIndices)
            fail(peek(), "a variable takes up to " + std::to_string(mostIndices) + " indices");
        const bool isOpen = mayBeOpen && peek().is("]");
        sizes.push_back(isOpen ? anyIndex : constantNumber(1, largestArray, "an array's size"));
        expect("]");
    }
    return sizes;
}

NoteTerms CodeParser::readNote() {
    NoteTerms note{.key = termOf(Type::Number)};
    while (true) {
        std::optional<Term>* part = peek().is("velocity")  ? &note.velocity
                                    : peek().is("after")   ? &note.after
                                    : peek().is("lasting") ? &note.lasting
                                    : peek().is("channel") ? &note.channel
                                                           : nullptr;
        if (part == nullptr)
            return note;
        if (const Token& word = take(); *part)
            fail(word, "the note has " + inWords(word) + " already");
        *part = termOf(Type::Number);
    }
}

SearchOrder CodeParser::readOrder() {
    using Variables = SearchOrder::Variables;
    SearchOrder order;
    if (accept("in")) {
        expect("order");
        order.variables = Variables::Written;
    } else if (accept("narrowest")) {
        expect("first");
    } else if (accept("at")) {
        expect("random");
        order.variables = Variables::Random;
    }
    if (!accept("trying"))
        return order;
    constexpr std::array<std::string_view, 4> values{"lowest", "highest", "middle", "random"};
    for (std::size_t i = 0; i < values.size(); ++i)
        if (accept(values.at(i))) {
            order.values = static_cast<SearchOrder::Values>(i);
            return order;
        }
    unexpected("lowest, highest, middle or random", {values.begin(), values.end()});
}

} // namespace fermata
