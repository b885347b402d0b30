#include "model/file/page_reader.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/file/unjudged_score.h"
#include "model/json/json_survey.h"
#include "model/rules/written_faults.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/validation/doubtful_addresses.h"
#include "model/validation/validate.h"

#include <bit>
#include <limits>

namespace fermata {
namespace {

std::optional<Expression> readExpression(const Field& field, Dialect dialect) {
    return field.parsed([=](std::string_view text) { return Expression::parse(text, dialect); });
}

void checkFormat(const Field& field) {
    if (const int format = field.whole(1, std::numeric_limits<int>::max()); format > fileFormat)
        field.fail("the file is in format " + std::to_string(format) +
                   ", which needs a newer version of Fermata");
}

void readOutputKeys(Fields& fields, Port& port) {
    if (port.protocol == Protocol::Osc) {
        port.hearsReplies = fields["replies"].flag();
    } else if (const Field rate = fields["rate"]) {
        port.rate = rate.whole(0, Port::highestRate);
        if (port.rate > 0 && port.rate < Port::lowestRate)
            rate.expect("0 for no limit, or at least " + std::to_string(Port::lowestRate) +
                        " bytes a second");
    }
}

Port readPort(const Field& record, bool isOutput) {
    Fields fields{record};
    std::vector<std::pair<Protocol, Field>> addresses;
    for (const ProtocolInfo& info : protocols())
        if (const Field address = fields[info.key])
            addresses.emplace_back(info.protocol, address);
    if (addresses.size() != 1) {
        const auto keyOf = [](const ProtocolInfo& info) { return inQuotes(info.key); };
        record.fail("each of " + inQuotes(record.key()) + " needs either " +
                    joined(protocols(), keyOf, " or "));
        return {};
    }

    const auto& [protocol, address] = addresses.front();
    Port port{.protocol = protocol, .name = fields["name"].text()};
    const bool isPortNumber =
        describe(protocol).addressForm == AddressForm::HostPort && address.is<std::int64_t>();
    port.address = isPortNumber ? std::to_string(address.whole(1, 65535)) : address.text();
    if (isOutput)
        readOutputKeys(fields, port);
    port.extras = fields.extras();
    return port;
}

std::vector<Port> readPorts(const Field& field, bool areOutputs) {
    std::vector<Port> ports;
    for (const Field& record : field.oneOrMore())
        ports.push_back(readPort(record, areOutputs));
    return ports;
}

std::optional<Reaction> readReaction(const Field& record) {
    Fields fields{record};
    std::string id = fields.required("id").text();
    record.reading().setSubject("reaction " + inQuotes(id));
    auto when = readExpression(fields.required("when"), Dialect::Condition);
    auto provided = readExpression(fields["if"], Dialect::Condition);
    std::vector<Edit> edits;
    for (const Field& item : fields.required("do").oneOrMore())
        if (auto edit = item.parsed(parseEdit))
            edits.push_back(std::move(*edit));
    Extras extras = fields.extras();
    record.reading().setSubject({});
    if (!when)
        return std::nullopt;
    return Reaction{std::move(id), std::move(*when), std::move(provided), std::move(edits),
                    std::move(extras)};
}

Tempo readTempo(const Field& field) {
    if (!field.is<Json::Record>())
        return {.bpm = field.number(Tempo::slowest, Tempo::fastest)};
    Fields fields{field};
    Tempo tempo{.bpm = fields.required("bpm").number(Tempo::slowest, Tempo::fastest)};
    if (const Field metre = fields["metre"]) {
        const auto parts = metre.tuple(2, "[beats, unit], such as [6, 8]");
        tempo.beats = parts[0].whole(1, Tempo::mostBeats, "the beats of a bar");
        tempo.unit = parts[1].whole(1, Tempo::mostBeats, "the metre's unit");
        if (!std::has_single_bit(static_cast<unsigned>(tempo.unit)))
            parts[1].expect("1, 2, 4, 8, 16, 32 or 64", "the metre's unit");
    }
    tempo.extras = fields.extras();
    return tempo;
}

void readRemote(const Field& field, Score& score) {
    for (const Field& record : field.oneOrMore()) {
        Fields fields{record};
        auto trigger = fields.required("trigger").parsed(parseTrigger);
        auto command = fields.required("do").parsed(parseRemoteCommand);
        if (trigger && command)
            score.remote.push_back({std::move(*trigger), std::move(*command), fields.extras()});
    }
}

std::optional<std::string> readAnnounce(const Field& field) {
    if (field.is<std::string>())
        return field.text();
    if (field.is<bool>() && field.flag())
        return std::string{};
    if (!field.is<bool>())
        field.expect("true, false or the name of an OSC output");
    return std::nullopt;
}

void readSettings(Fields& fields, Score& score) {
    score.title = fields["title"].text();
    score.inputs = readPorts(fields["inputs"], /*areOutputs=*/false);
    score.outputs = readPorts(fields["outputs"], /*areOutputs=*/true);
    if (const Field guard = fields["guard"])
        score.guard = guard.millis();
    if (const Field keyGuard = fields["key_guard"])
        score.keyGuard = keyGuard.millis();
    if (const Field grace = fields["grace"])
        score.grace = grace.millis();
    if (const Field tempo = fields["tempo"])
        score.tempo = readTempo(tempo);
    readRemote(fields["remote"], score);
    score.announce = readAnnounce(fields["announce"]);
}

void readVersions(const Field& field, Score& score) {
    for (const Field& events : field.members()) {
        Version& version = score.versions.emplace_back(Version{.name = std::string{events.key()}});
        for (const Field& id : events.oneOrMore())
            version.automatic.push_back(id.text());
    }
}

void readDynamics(Fields& fields, Score& score) {
    for (const Field& signal : fields["signals"].members())
        if (auto trigger = signal.parsed(parseTrigger))
            score.signals.push_back({std::string{signal.key()}, std::move(*trigger)});

    std::vector<Reaction> reactions;
    for (const Field& record : fields["reactions"].items())
        if (auto reaction = readReaction(record))
            reactions.push_back(std::move(*reaction));
    score.reactions = std::move(reactions);

    for (const Field& claim : fields["properties"].oneOrMore())
        if (auto property = readExpression(claim, Dialect::Property))
            score.properties.push_back(std::move(*property));
}

void readRelations(const Field& field, PageReader& timeline, PageReader& templates) {
    for (const Field& relation : field.items()) {
        const auto parts = relation.tuple(3, R"(["a", "meets", "b"])");
        const auto type = parseRelationType(lowercase(trimmed(parts[1].text())));
        const std::string a = parts[0].text();
        const std::string b = parts[2].text();
        const auto holdsBoth = [&](const PageReader& page) { return page.has(a) && page.has(b); };
        const auto exists = [&](const auto& id) { return timeline.has(id) || templates.has(id); };
        if (!type)
            relation.fail(type.error().message);
        else if (holdsBoth(timeline) || !exists(a) || !exists(b))
            timeline.relate(parts[0], *type, parts[2]);
        else if (holdsBoth(templates))
            templates.relate(parts[0], *type, parts[2]);
        else
            relation.fail("a template is off the timeline, so " + inQuotes(a) +
                          " cannot be related to " + inQuotes(b));
        if (field.reading().error())
            return;
    }
}

Result<Json> parseWithinLimits(std::string_view text) {
    constexpr std::size_t quickToParse = 8 << 20;
    const JsonSurvey survey{text.size() > quickToParse ? text : ""};
    for (const auto& [key, list] : survey.lists)
        if ((key == "objects" || key == "templates") && list.commas >= mostObjects)
            return failure("line " + std::to_string(list.line) + ": " +
                           tooManyObjects(list.commas + 1));
    return parseJson(text);
}

/// Sets `refusal` if a page as a whole is at fault.
Result<Score> readDocument(const Json& json, Reading& reading, Refusal& refusal) {
    if (!json.as<Json::Record>())
        return failure(R"(line 1: this is not a score, which starts {"fermata": 1, "objects": [)");
    Fields fields{Field{reading, {}, &json}};
    checkFormat(fields.required("fermata"));

    Score score;
    readSettings(fields, score);
    PageReader timeline{fields.required("objects")};
    PageReader templates{fields["templates"]};
    timeline.readRoot(fields["duration"], fields["range"]);
    readRelations(fields["relations"], timeline, templates);
    readVersions(fields["versions"], score);
    readDynamics(fields, score);
    score.extras = fields.extras();
    if (reading.error())
        return tl::make_unexpected(*reading.error());

    auto page = std::move(timeline).finish();
    if (!page) {
        refusal = std::move(page.error());
        return failure(refusal.message);
    }
    score.page = std::move(*page);
    auto templatePage = std::move(templates).finish();
    if (!templatePage) {
        refusal = {"in the templates: " + templatePage.error().message,
                   templatePage.error().culprits};
        return failure(refusal.message);
    }
    score.templates = std::move(*templatePage);
    return validateNames(score).map([&] { return std::move(score); });
}

Result<LoadedScore> readUnjudgedScore(std::string_view text) {
    const auto decoded = decodeText(text);
    if (!decoded)
        return tl::make_unexpected(decoded.error());
    if (trimmed(decoded->text).empty())
        return failure("the file is empty");

    Reading reading;
    Refusal refusal;
    auto score = parseWithinLimits(decoded->text).and_then([&](const Json& json) {
        return readDocument(json, reading, refusal);
    });
    if (!score)
        return tl::make_unexpected(decoded->withGuess(score.error()));

    LoadedScore loaded{std::move(*score), reading.warnings()};
    if (decoded->guess)
        loaded.warnings.push_back(*decoded->guess);
    for (std::string& doubt : doubtfulNames(loaded.score))
        loaded.warnings.push_back(std::move(doubt));
    for (std::string& doubt : doubtfulAddresses(loaded.score))
        loaded.warnings.push_back(std::move(doubt));
    return loaded;
}

template <class Read>
Result<LoadedScore> loadWith(const Read& read, const std::filesystem::path& path) {
    const auto bytes = readFile(path);
    if (!bytes)
        return tl::make_unexpected(bytes.error());
    auto loaded = read(*bytes);
    if (!loaded)
        return failure(inFile(path, loaded.error().message));
    for (std::string& warning : loaded->warnings)
        warning = inFile(path, warning);
    return loaded;
}

} // namespace

Result<LoadedScore> readScore(std::string_view text) {
    static constexpr std::size_t mostFaultsTold = 30;
    return readUnjudgedScore(text).map([](LoadedScore loaded) {
        std::vector<RuleFault> faults = writtenFaults(loaded.score.page);
        for (std::size_t index = 0; index < std::min(faults.size(), mostFaultsTold); ++index)
            loaded.warnings.push_back(std::move(faults[index].message));
        if (faults.size() > mostFaultsTold)
            loaded.warnings.push_back("rules are broken in " +
                                      countInWords(faults.size() - mostFaultsTold, "more place") +
                                      ", which fermata check lists");
        return loaded;
    });
}

std::optional<Refusal> contradictionIn(std::string_view text) {
    Reading reading;
    Refusal refusal;
    const auto decoded = decodeText(text);
    if (const auto json = decoded ? parseWithinLimits(decoded->text) : failure({});
        json && !readDocument(*json, reading, refusal) && !refusal.culprits.empty())
        return refusal;
    return std::nullopt;
}

Result<LoadedScore> loadScore(const std::filesystem::path& path) {
    return loadWith(readScore, path);
}

Result<LoadedScore> loadUnjudgedScore(const std::filesystem::path& path) {
    return loadWith(readUnjudgedScore, path);
}

} // namespace fermata
