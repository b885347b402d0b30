#include "model/messages/notation.h"

#include "model/messages/midi_forms.h"
#include "model/messages/osc_address.h"
#include "model/messages/typed_values.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/words.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace fermata {
namespace {

bool isPlaceholder(std::string_view word) {
    return word.starts_with('$') && isIdentifier(word.substr(1));
}

bool hasDecimalComma(std::string word) {
    const std::size_t comma = word.find(',');
    return comma != std::string::npos && looksLikeNumber(word.replace(comma, 1, "."));
}

/// Whether a bare `word` is taken for something other than a string.
bool isSpecial(const std::string& word) {
    return word == "*" || word == "#" || isPlaceholder(word) || looksLikeNumber(word) ||
           hasDecimalComma(word);
}

Result<Argument> readNumber(const std::string& word) {
    if (word.find_first_of(".eE") != std::string::npos) {
        if (const auto value = parseFloat(word))
            return Argument{*value};
        return failure(inQuotes(word) + " does not fit a 32-bit float");
    }
    if (const auto value = parseWhole(word); value && std::in_range<std::int32_t>(*value))
        return Argument{static_cast<std::int32_t>(*value)};
    return failure(
        inQuotes(word) +
        " does not fit a 32-bit int: add .0 for a float, or quote it for a string, or write "
        "osc before the address and int64: before the number");
}

Result<Argument> readArgument(const Token& token, Usage usage) {
    const std::string& word = token.text;
    if (token.quoted)
        return Argument{word};
    if (word == "*") {
        if (usage != Usage::Pattern)
            return failure("* stands for any value only in a trigger: quote it for a string");
        return Argument{Wildcard{}};
    }
    if (isPlaceholder(word)) {
        if (usage != Usage::Sent)
            return failure(word + " stands for a parameter only in a message that an object sends");
        return Argument{Placeholder{word.substr(1)}};
    }
    if (hasDecimalComma(word))
        return failure(inQuotes(word) + " has a comma: use a point for a number, or quote it");
    return looksLikeNumber(word) ? readNumber(word) : Argument{word};
}

Result<Argument> readSysexByte(const std::string& word) {
    const std::string lower = lowercase(word);
    const std::string digits = lower.substr(lower.starts_with("0x") ? 2 : 0);
    const char* const end = digits.data() + digits.size();
    unsigned char byte = 0;
    const auto read = std::from_chars(digits.data(), end, byte, 16);
    if (read.ec != std::errc{} || read.ptr != end || byte > 0x7F)
        return failure("a sysex byte is hexadecimal, from 00 to 7F, not " + inQuotes(word));
    return Argument{std::int32_t{byte}};
}

Result<Argument> readMidiField(const Token& token, const MidiForm& form, std::size_t index,
                               Usage usage) {
    if (!token.quoted && (token.text == "*" || isPlaceholder(token.text)))
        return readArgument(token, usage);
    if (form.type == MessageType::Sysex)
        return readSysexByte(token.text);
    return fitToField(readArgument(token, usage).value_or(token.text), form.field(index));
}

/// Puts right what people habitually add or leave out, then counts the fields.
Result<void> completeFields(std::vector<Token>& tokens, const MidiForm& form, Usage usage) {
    const bool isSysex = form.type == MessageType::Sysex;
    if (isSysex && !tokens.empty() && lowercase(tokens.front().text).ends_with("f0"))
        tokens.erase(tokens.begin());
    if (isSysex && !tokens.empty() && lowercase(tokens.back().text).ends_with("f7"))
        tokens.pop_back();
    if (form.type == MessageType::NoteOff && usage != Usage::Pattern && tokens.size() == 2)
        tokens.push_back({"0"});

    if (tokens.size() < form.fields.size() && usage != Usage::Pattern)
        return failure("too few numbers: write " + form.usage());
    if (tokens.size() > form.fields.size() && !isSysex)
        return failure("too many numbers: write " + form.usage());
    return {};
}

Result<MessageType> readType(const Token& head, Usage usage) {
    if (head.text.starts_with('/'))
        return MessageType::Osc;
    const std::string keyword = lowercase(head.text);
    if (keyword == "go") {
        if (usage == Usage::Sent)
            return failure("go is an input, and cannot be sent");
        return MessageType::Go;
    }
    if (const auto form = std::ranges::find(midiForms(), keyword, &MidiForm::keyword);
        form != midiForms().end())
        return form->type;

    std::vector<std::string_view> known;
    for (const MidiForm& form : midiForms())
        known.push_back(form.keyword);
    return failure(inQuotes(head.text) + " is neither an OSC address, which starts with /, " +
                   "nor a MIDI message such as note_on or cc" + suggestion(keyword, known));
}

Result<std::vector<Token>> readTokens(WordReader& words, Usage usage) {
    std::vector<Token> tokens;
    while (!words.atEnd()) {
        auto token = words.next();
        if (!token)
            return tl::make_unexpected(token.error());
        if (usage == Usage::Heard && !token->quoted && token->text == "#")
            break;
        tokens.push_back(std::move(*token));
    }
    return tokens;
}

Result<Message> withArguments(Message message, std::vector<Token> tokens, Usage usage) {
    if (message.type == MessageType::Go && !tokens.empty())
        return failure("nothing may follow go");
    if (message.isMidi())
        if (auto complete = completeFields(tokens, midiForm(message.type), usage); !complete)
            return tl::make_unexpected(complete.error());

    message.arguments.reserve(tokens.size());
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        auto argument = message.isMidi()
                            ? readMidiField(tokens[i], midiForm(message.type), i, usage)
                            : readArgument(tokens[i], usage);
        if (!argument)
            return tl::make_unexpected(argument.error());
        message.arguments.push_back(std::move(*argument));
    }
    return message;
}

/// Whether the address has something to be filled in or matched.
Result<bool> isOpen(const std::string& address, Usage usage) {
    const auto names = parametersInAddress(address);
    if (usage != Usage::Pattern)
        return usage == Usage::Sent && !names.empty();
    if (!names.empty())
        return tl::make_unexpected(readArgument({'$' + std::string{names.front()}}, usage).error());
    if (!hasOnlyWholeWildcards(address))
        return failure("* stands for a whole part of an address, as in osc /track/*/play");
    return address.find('*') != std::string::npos;
}

Result<Argument> readTyped(const TypedWord& word, Usage usage, Message& message) {
    TypedValue& typed = message.typed.emplace_back(TypedValue{message.arguments.size(), word.type});
    if (isPlaceholder(word.value))
        return readArgument({std::string{word.value}}, usage);
    return parseExactValue(word.type, word.value).map([&](const ExactValue& exact) {
        typed.value = exact;
        return nearestArgument(exact);
    });
}

/// Reads what follows the word `osc`.
Result<Message> readAfterOscKeyword(Message message, std::span<const Token> tokens, Usage usage) {
    if (tokens.empty() || !tokens.front().text.starts_with('/'))
        return failure("an address must follow osc, as in osc /mute true");
    message.address = tokens.front().text;
    const auto open = isOpen(message.address, usage);
    if (!open)
        return tl::make_unexpected(open.error());
    message.hasOpenAddress = *open;

    for (const Token& token : tokens.subspan(1)) {
        const auto typed = token.quoted ? std::nullopt : splitTypedWord(token.text);
        auto argument = typed ? readTyped(*typed, usage, message) : readArgument(token, usage);
        if (!argument)
            return tl::make_unexpected(argument.error());
        message.arguments.push_back(std::move(*argument));
    }
    return message;
}

} // namespace

Result<Message> parseNotation(std::string_view text, Usage usage) {
    WordReader words{text};
    Message message{.port = words.label()};
    auto tokens = readTokens(words, usage);
    if (!tokens)
        return tl::make_unexpected(tokens.error());
    if (tokens->empty())
        return failure("the message is missing: write /address 1 or note_on 1 60 100, say");

    if (lowercase(tokens->front().text) == oscKeyword)
        return readAfterOscKeyword(std::move(message), std::span{*tokens}.subspan(1), usage);
    const auto type = readType(tokens->front(), usage);
    if (!type)
        return tl::make_unexpected(type.error());
    message.type = *type;
    if (message.type == MessageType::Osc)
        message.address = std::move(tokens->front().text);
    tokens->erase(tokens->begin());
    return withArguments(std::move(message), std::move(*tokens), usage);
}

Result<Argument> parseNumber(const std::string& word) {
    return readArgument({word}, Usage::Heard);
}

std::string formatString(const std::string& text) {
    return needsQuotes(text) || isSpecial(text) ? quotedWord(text) : text;
}

} // namespace fermata
