#pragma once

#include "model/expressions/code.h"
#include "model/expressions/expression_parser.h"

#include <map>
#include <span>

namespace fermata {

inline constexpr std::size_t longestCode = 500'000;

/// The expression language as code extends it: constants, tables, variables with indices, sets and
/// quantifiers. It also reads the statements that declare, play and order a search.
class CodeParser : protected ExpressionParser {
protected:
    /// `keywords` cannot be names. They and `declarations` must outlive this.
    CodeParser(std::string_view text, std::span<const std::string_view> keywords,
               Declarations& declarations);

    /// Reads the operand that starts with `word`, a name that is not in scope.
    virtual Parsed undeclared(const Token& word) = 0;
    [[noreturn]] void failUnknown(const Token& word, std::vector<std::string_view> known) const;

    Parsed named() override;
    Parsed joined(Parsed left, const grammar::Infix& infix) override;
    Term termOf(Type type);
    /// A set, or a range such as `0..11`.
    Parsed set();
    /// Reads `i in SET`, and brings `i` into scope as the counter of a quantifier.
    Parsed openCounter();
    void closeCounter();
    /// An argument of `distinct`, which may be a whole array or a quantifier.
    Parsed many(Type type);

    /// These two read what must not depend on any variable.
    std::int64_t constantNumber(std::int64_t least, std::int64_t most, const std::string& what);
    Ranges constantSet();

    /// Reads what follows `const`.
    void readConstant();
    /// Reads `[12]` for each index, or `[]` too if they `mayBeOpen`.
    std::vector<std::int64_t> readSizes(bool mayBeOpen = false);
    /// Reads what follows `play`.
    NoteTerms readNote();
    /// Reads `in order`, `narrowest first` or `at random`, then `trying` with `lowest`, `highest`,
    /// `middle` or `random`. Either may be left out.
    SearchOrder readOrder();

    /// Takes a name that is about to be declared.
    const Token& newName();
    bool isKeyword(std::string_view word) const;
    /// From now on `name` stands for `meaning`, and hides any earlier meaning.
    void bind(const Token& name, Parsed meaning);
    /// Undoes the latest `bind`.
    void unbind();
    /// `bind`, for a name that nothing else may have.
    void declare(const Token& name, Parsed meaning);
    void declareVariable(const Token& name, Declaration declaration);
    const Parsed* meaningOf(std::string_view name) const;

private:
    Parsed mention(const Token& word, const Parsed& meaning);
    std::optional<Parsed> variadicCall(const Token& word);
    std::optional<Parsed> setFunction(const Token& word);
    Term constant(const Parsed& parsed);

    std::span<const std::string_view> keywords_;
    Declarations& declarations_;
    /// The innermost meaning of each name is the last.
    std::map<std::string_view, std::vector<Parsed>> meanings_;
    std::vector<std::string_view> scope_;
    std::int64_t counters_ = 0;
    std::int64_t effort_ = 0;
};

/// The words that expressions have in all code, whether operators or functions.
std::span<const std::string_view> expressionWords();

} // namespace fermata
