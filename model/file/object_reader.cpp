#include "model/file/keywords.h"
#include "model/file/object_json.h"
#include "model/file/process_json.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <limits>

namespace fermata {
namespace {

using Int32 = std::numeric_limits<std::int32_t>;

Kind readKind(const Field& field) {
    constexpr std::array kinds{Kind::Texture, Kind::Interval, Kind::Event, Kind::Point,
                               Kind::Constraint};
    std::array<std::string_view, kinds.size()> names;
    std::ranges::transform(kinds, names.begin(), kindName);
    return kinds.at(field.oneOf(names));
}

std::vector<Message> readMessages(const Field& field) {
    std::vector<Message> messages;
    for (const Field& item : field.oneOrMore())
        if (auto message = item.parsed(parseMessage))
            messages.push_back(std::move(*message));
    return messages;
}

Argument readParameter(const Field& field) {
    if (field.is<std::int64_t>())
        return field.whole(Int32::min(), Int32::max());
    if (field.is<Json::Decimal>())
        if (const auto value = parseFloat(field.json().as<Json::Decimal>()->text))
            return *value;
    if (!field.is<std::string>())
        field.expect("a 32-bit number, or text in quotes");
    return field.text();
}

Choice readChoice(const Field& field) {
    const auto ends = field.tuple(2, "[lowest, highest]");
    return {ends[0].whole(Int32::min(), Int32::max()), ends[1].whole(Int32::min(), Int32::max())};
}

void readTextureKeys(Fields& fields, Content& content) {
    for (const Field& process : fields["process"].oneOrMore())
        content.processes.push_back(readProcess(process));
    for (const Field& tag : fields["tags"].oneOrMore())
        content.tags.push_back(tag.text());
    content.onConflict = static_cast<OnConflict>(fields["on_conflict"].oneOf(keywords::onConflict));
    for (const Field& choice : fields["choices"].members())
        content.choices.emplace(choice.key(), readChoice(choice));
    content.finishPass = fields["finish_pass"].flag();
}

Content readContent(Fields& fields) {
    Content content;
    content.name = fields["name"].text();
    content.cueNotes = fields["cue_notes"].text();
    content.onStart = readMessages(fields["on_start"]);
    content.onEnd = readMessages(fields["on_end"]);
    for (const Field& parameter : fields["params"].members())
        content.parameters.emplace(parameter.key(), readParameter(parameter));
    if (const Field recall = fields["recall"])
        content.recall = recall.flag();
    readTextureKeys(fields, content);

    content.trigger = fields["trigger"].parsed(parseTrigger);
    content.holdsEarly = fields["early"].oneOf(keywords::early) != 0;
    content.skipsLate = fields["late"].oneOf(keywords::late) != 0;
    content.rule = fields["rule"].parsed(
        [](std::string_view text) { return Expression::parse(text, Dialect::Rule); });
    content.over = fields["over"].text();
    return content;
}

bool isColour(const std::string& text) {
    return text.size() == 7 && text.front() == '#' &&
           lowercase(text).find_first_not_of("0123456789abcdef", 1) == std::string::npos;
}

Layout readLayout(Fields& fields) {
    Layout layout;
    if (const Field lane = fields["lane"])
        layout.lane = lane.whole(0, static_cast<int>(mostObjects));
    const Field colour = fields["colour"];
    layout.colour = colour.text();
    if (!layout.colour.empty() && !isColour(layout.colour))
        colour.expect("written #rrggbb");
    layout.folded = fields["folded"].flag();
    return layout;
}

Written readDates(Fields& fields, Object& object, Shape shape) {
    const Field start = fields["start"];
    object.start = start.millis();
    object.range = readRange(fields["range"]);
    if (const Field loop = fields["loop"])
        object.loop = loop.millis();

    const bool mayOmit = object.range || isInstant(object.kind) || shape == Shape::Optional;
    const Field duration = mayOmit ? fields["duration"] : fields.required("duration");
    const Millis shortest = shortestDuration(object.kind);
    object.duration = duration       ? duration.millis()
                      : object.range ? std::max(object.range->min, shortest)
                                     : shortest;
    return {.start = bool{start}, .duration = duration || isInstant(object.kind)};
}

} // namespace

std::optional<Range> readRange(const Field& field) {
    if (!field)
        return std::nullopt;
    const auto* ends = field.json().as<Json::List>();
    if (!ends || ends->size() != 2) {
        field.expect("[min, max], where max may be null");
        return std::nullopt;
    }
    const Field min{field.reading(), field.key(), &ends->front()};
    const Field max{field.reading(), field.key(), &ends->back()};
    if (!min)
        min.fail("the minimum of \"range\" must not be null");
    return Range{min.millis(), max ? std::optional{max.millis()} : std::nullopt};
}

WrittenObject readObject(const Field& record, Shape shape) {
    record.reading().setSubject({});
    Fields fields{record};
    WrittenObject read;
    Object& object = read.object;
    object.id = fields.required("id").text();
    record.reading().setSubject("object " + inQuotes(object.id));

    object.kind = readKind(shape == Shape::Required ? fields.required("kind") : fields["kind"]);
    const Field parent = fields["in"];
    read.parent = parent ? parent.text() : rootId;
    read.written = readDates(fields, object, shape);
    object.layout = readLayout(fields);

    Content content = readContent(fields);
    content.extras = fields.extras();
    if (content != *object.content) // Silent objects all share the blank content.
        object.content = std::move(content);
    return read;
}

} // namespace fermata
