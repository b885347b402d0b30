#include "model/json/json.h"

#include "model/json/json_survey.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

namespace fermata {
namespace {

constexpr std::size_t deepestJson = 64;
constexpr std::size_t longestList = 4'000'000;
constexpr std::size_t mostValues = 20'000'000;
constexpr const char* tooManyValues = "more values than the limit of 20,000,000";

/// The last character that the parser has read.
struct Place {
    int line = 1;
    int column = 0;
    char character = '\0';

    void advance(char next) {
        if (std::exchange(character, next) == '\n')
            *this = {line + 1, 0, next};
        if ((next & 0xC0) != 0x80)
            ++column;
    }
};

/// Feeds the parser, which keeps its own position to itself, and notes how far it has got.
struct Cursor : std::iterator_traits<std::istreambuf_iterator<char>> {
    const char* next = nullptr;
    Place* place = nullptr;

    char operator*() const { return *next; }
    Cursor& operator++() {
        place->advance(*next++);
        return *this;
    }
    bool operator==(const Cursor& other) const { return next == other.next; }
};

/// The cause in one of the library's messages, which run `[code] place: context - cause`.
std::string causeIn(std::string_view message) {
    for (const std::string_view lead : {" - ", "] "})
        if (const std::size_t found = message.find(lead); found != std::string_view::npos) {
            message.remove_prefix(found + lead.size());
            break;
        }
    return std::string{message.substr(0, message.find("; last read"))};
}

std::string hintFor(char last, char beforeLast) {
    if ((last == ']' || last == '}') && beforeLast == ',')
        return ": remove the comma before it";
    if (last == '/' || last == '#')
        return ": JSON has no comments";
    if (last == '`')
        return ": remove the lines of backticks around it";
    if (last == 'N' || last == 'I')
        return ": JSON has no NaN, None or Infinity";
    if (last == '\'' || last == '\xE2' || last == '\xC2')
        return ": JSON needs plain spaces and straight double quotes";
    return {};
}

const Json::Member* repeatedKey(const Json::Record& record) {
    std::vector<const Json::Member*> sorted;
    sorted.reserve(record.size());
    for (const Json::Member& member : record)
        sorted.push_back(&member);
    std::ranges::sort(sorted, {}, &Json::Member::key);
    const auto first = std::ranges::adjacent_find(sorted, {}, &Json::Member::key);
    return first == sorted.end() ? nullptr : std::max(first[0], first[1]);
}

class TreeBuilder final : public nlohmann::json_sax<nlohmann::json> {
public:
    explicit TreeBuilder(RepeatedKeys repeated) : repeated_(repeated) {}

    Result<Json> build(std::string_view text) {
        text_ = text;
        const Cursor begin{{}, std::to_address(text.begin()), &place_};
        const Cursor end{{}, std::to_address(text.end()), &place_};
        if (!nlohmann::json::sax_parse(begin, end, this))
            return failure(std::move(error_));
        return std::move(root_);
    }

    bool null() override { return add({nullptr}); }
    bool boolean(bool value) override { return add({value}); }
    bool number_integer(std::int64_t value) override { return add({value}); }
    bool number_unsigned(std::uint64_t value) override {
        return std::in_range<std::int64_t>(value) ? add({static_cast<std::int64_t>(value)})
                                                  : add({Json::Decimal{std::to_string(value)}});
    }
    bool number_float(double /*value*/, const std::string& text) override {
        std::string spelling = text;
        std::ranges::replace(spelling, ',', '.'); // The library writes the locale's own point.
        return add({Json::Decimal{std::move(spelling)}});
    }
    bool string(std::string& value) override { return add({value}); }
    bool binary(binary_t& /*value*/) override { return refuse("binary data is not JSON"); }

    bool start_object(std::size_t /*size*/) override { return open({Json::Record{}}); }
    bool key(std::string& name) override {
        auto& record = std::get<Json::Record>(open_.back()->value);
        if (record.size() == longestList)
            return refuse("more keys than the limit of 4,000,000");
        record.reserve(keysBefore_.at(open_.size() - 1));
        record.push_back({name, {}});
        return true;
    }
    bool end_object() override {
        const Json::Record& record = *open_.back()->as<Json::Record>();
        keysBefore_.at(open_.size() - 1) = record.size();
        if (const Json::Member* twice =
                repeated_ == RepeatedKeys::Keep ? nullptr : repeatedKey(record)) {
            error_ = "line " + std::to_string(twice->value.line) + ": the key " +
                     inQuotes(twice->key) + " is given twice";
            return false;
        }
        return end_array();
    }
    bool start_array(std::size_t /*size*/) override { return open({Json::List{}}); }
    bool end_array() override {
        open_.pop_back();
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        if (position > text_.size())
            return refuse("the JSON ends too soon: a closing bracket or quote is missing");
        place_ = {}; // To end a number, the parser reads one character past the fault.
        for (const char c : text_.substr(0, position))
            place_.advance(c);
        const std::string_view before = trimmed(text_.substr(0, position - 1));
        return refuse("not valid JSON: " + causeIn(error.what()) +
                      hintFor(place_.character, before.empty() ? '\0' : before.back()));
    }

private:
    bool add(Json json) {
        if (++values_ > mostValues)
            return refuse(tooManyValues);
        if (open_.empty()) {
            latest_ = &root_;
        } else if (auto* list = std::get_if<Json::List>(&open_.back()->value)) {
            if (list->size() == longestList)
                return refuse("a list is longer than the limit of 4,000,000");
            latest_ = &list->emplace_back();
        } else {
            latest_ = &std::get<Json::Record>(open_.back()->value).back().value;
        }
        *latest_ = std::move(json);
        latest_->line = place_.line;
        return true;
    }

    bool open(Json container) {
        if (open_.size() == deepestJson)
            return refuse("brackets are nested deeper than the limit of 64");
        if (!add(std::move(container)))
            return false;
        open_.push_back(latest_);
        return true;
    }

    bool refuse(const std::string& cause) {
        error_ = "line " + std::to_string(place_.line) + ", column " +
                 std::to_string(std::max(place_.column, 1)) + ": " + cause;
        return false;
    }

    RepeatedKeys repeated_;
    std::string_view text_;
    Place place_;
    Json root_;
    Json* latest_ = nullptr;
    /// The containers around the next value. Only the innermost grows, so the others stay put.
    std::vector<Json*> open_;
    /// The size of the latest record at each depth. The next one is usually much like it.
    std::array<std::size_t, deepestJson> keysBefore_{};
    std::size_t values_ = 0;
    std::string error_;
};

} // namespace

Result<Json> parseJson(std::string_view text, RepeatedKeys repeated) {
    if (text.size() > 2 * mostValues && JsonSurvey{text}.commas >= mostValues)
        return failure(std::string{"line 1: the file holds "} + tooManyValues);
    return TreeBuilder{repeated}.build(text);
}

} // namespace fermata
