#include "engine/exchange/import/ossia/formula.h"

#include "model/messages/notation.h"
#include "model/text/letters.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <array>

namespace fermata::ossia {
namespace {

using Type = Formula::Type;
using Sign = Comparison::Sign;

/// One side of a relation. `monostate` is one that cannot be used.
using Operand = std::variant<std::monostate, Address, Argument>;

Formula relationOf(Operand left, Sign sign, Operand right) {
    if (std::holds_alternative<Address>(right)) {
        constexpr std::array mirrored{Sign::Equal,   Sign::Unequal, Sign::Greater,
                                      Sign::AtLeast, Sign::Less,    Sign::AtMost};
        std::swap(left, right);
        sign = mirrored.at(static_cast<std::size_t>(sign));
    }
    const auto* bound = std::get_if<Argument>(&right);
    if (bound == nullptr)
        return {Type::Unknown};
    const Comparison comparison{0, sign, *bound};
    if (const auto* address = std::get_if<Address>(&left))
        return {Type::Compare, *address, comparison};
    const auto* constant = std::get_if<Argument>(&left);
    if (constant == nullptr || !numberIn(*bound))
        return {Type::Unknown};
    return {comparison.admits(*constant) ? Type::Always : Type::Never};
}

Formula negationOf(Formula formula) {
    if (formula.type == Type::Always || formula.type == Type::Never)
        return {formula.type == Type::Always ? Type::Never : Type::Always};
    if (formula.type != Type::Compare)
        return {.type = Type::Not, .operands = {std::move(formula)}};
    formula.comparison = formula.comparison.opposite();
    return formula;
}

/// Reads such text as `{ %OSC:/level% > 0.5 } and not { %OSC:/stop% impulse }`.
class FormulaParser {
public:
    explicit FormulaParser(std::string_view text) : rest_(trimmed(text)) {}

    Formula parse() {
        Formula formula = chain(0);
        return rest_.empty() && !hasFailed_ ? formula : Formula{Type::Unknown};
    }

private:
    /// The loosest first.
    static constexpr std::array<std::pair<std::string_view, Type>, 3> connectives{
        {{"or", Type::Or}, {"xor", Type::Xor}, {"and", Type::And}}};
    static constexpr int mostTerms = 200;

    bool skip(std::string_view word) {
        if (!rest_.starts_with(word))
            return false;
        rest_ = trimmed(rest_.substr(word.size()));
        return true;
    }

    std::string_view takeUntil(std::size_t position) {
        const std::string_view taken = rest_.substr(0, position);
        rest_ = trimmed(rest_.substr(taken.size()));
        return taken;
    }

    Formula chain(std::size_t level) {
        if (level == connectives.size())
            return term();
        Formula formula = chain(level + 1);
        const auto& [word, type] = connectives.at(level);
        while (!hasFailed_ && skip(word))
            formula = {.type = type, .operands = {std::move(formula), chain(level + 1)}};
        return formula;
    }

    Formula term() {
        hasFailed_ = hasFailed_ || ++terms_ > mostTerms;
        if (hasFailed_)
            return {};
        if (skip("not"))
            return negationOf(term());
        if (skip("{") || skip("(")) {
            Formula inner = chain(0);
            hasFailed_ = hasFailed_ || !(skip("}") || skip(")"));
            return inner;
        }
        Operand left = operand();
        if (const auto* address = std::get_if<Address>(&left); address && skip("impulse"))
            return {Type::Pulse, *address};
        const auto sign = parseSign(takeUntil(rest_.find_first_not_of("=!<>")));
        hasFailed_ = hasFailed_ || !sign;
        return relationOf(std::move(left), sign.value_or(Sign::Equal), operand());
    }

    Operand operand() {
        for (const char mark : {'%', '"', '\''})
            if (const std::size_t end = rest_.find(mark, 1);
                rest_.starts_with(mark) && end != std::string_view::npos) {
                const std::string inside{takeUntil(end + 1).substr(1, end - 1)};
                return mark == '%' ? Operand{parseAddress(inside)} : Argument{inside};
            }
        const std::string word{takeUntil(rest_.find_first_of(" })=!<>"))};
        if (word == "true" || word == "false")
            return Argument{word == "true" ? 1 : 0};
        const auto number = looksLikeNumber(word) ? parseNumber(word) : failure({});
        return number ? Operand{*number} : Operand{};
    }

    std::string_view rest_;
    int terms_ = 0;
    bool hasFailed_ = false;
};

Operand readOperand(const Field& side) {
    if (const Field address = either(under(side, "Address"), under(side, "AddressAccessor")))
        return readAddress(address);
    const auto value = readValue(under(side, "Value"));
    return value && value->size() == 1 ? Operand{value->front()} : Operand{};
}

Formula readTree(const Field& node, Type ifEmpty) {
    if (const Field relation = under(node, "Relation")) {
        constexpr std::array signs{Sign::Equal, Sign::Unequal, Sign::Greater,
                                   Sign::Less,  Sign::AtLeast, Sign::AtMost};
        const auto sign = static_cast<std::size_t>(under(relation, "Op").whole(0, 99));
        return sign >= signs.size()
                   ? Formula{Type::Unknown}
                   : relationOf(readOperand(under(relation, "LHS")), signs.at(sign),
                                readOperand(under(relation, "RHS")));
    }
    if (const Field pulse = under(node, "Pulse"))
        return {Type::Pulse, readAddress(pulse)};

    std::vector<Formula> children;
    for (const Field& child : under(node, "Children").items())
        children.push_back(readTree(child, ifEmpty));
    if (under(node, "RootNode") && children.size() < 2)
        return children.empty() ? Formula{ifEmpty} : std::move(children.front());
    if (under(node, "UnOp") && children.size() == 1)
        return negationOf(std::move(children.front()));
    constexpr std::array binaries{Type::And, Type::Or, Type::Xor};
    const Field binary = under(node, "BinOp");
    const auto which = static_cast<std::size_t>(binary.whole(0, 99));
    if (!binary || which >= binaries.size() || children.size() != 2)
        return {Type::Unknown};
    return {.type = binaries.at(which), .operands = std::move(children)};
}

} // namespace

Formula readFormula(const Field& field, Type ifEmpty) {
    if (field.is<Json::Record>())
        return readTree(field, ifEmpty);
    const std::string text = field.text();
    return trimmed(text).empty() ? Formula{ifEmpty} : FormulaParser{text}.parse();
}

} // namespace fermata::ossia
