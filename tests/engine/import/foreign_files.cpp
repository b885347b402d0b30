#include "tests/engine/import/foreign_files.h"

#include <QJsonDocument>

namespace fermata::test {
namespace {

QByteArray hexNumber(qsizetype number, int bytes) {
    return QByteArray::fromHex(
        QByteArray::number(number, 16).rightJustified(qsizetype{2} * bytes, '0'));
}

QJsonObject named(const QString& name, QJsonObject object) {
    object["Metadata"] = QJsonObject{{"ScriptingName", name}};
    return object;
}

QJsonObject intervalOf(const QString& name, int from, int to, int duration,
                       const QJsonArray& processes) {
    return named(name, {{"StartState", from},
                        {"EndState", to},
                        {"DefaultDuration", flicks(duration)},
                        {"Rigidity", true},
                        {"Processes", processes}});
}

} // namespace

QByteArray midiFile(int format, int division, const QByteArrayList& tracks) {
    QByteArray file = "MThd" + hexNumber(6, 4) + hexNumber(format, 2) +
                      hexNumber(tracks.size(), 2) + hexNumber(division, 2);
    for (const QByteArray& track : tracks) {
        const QByteArray events = QByteArray::fromHex(track);
        file += "MTrk" + hexNumber(events.size(), 4) + events;
    }
    return file;
}

qint64 flicks(int milliseconds) {
    return qint64{705'600} * milliseconds;
}

int OssiaScenario::sync(int date, const QString& trigger) {
    const auto id = static_cast<int>(states_.size());
    const QString number = QString::number(id);
    syncs_.append(named("sync" + number, {{"id", id},
                                          {"Date", flicks(date)},
                                          {"Active", !trigger.isEmpty()},
                                          {"Expression", trigger}}));
    events_.append(named("event" + number, {{"id", id}, {"TimeNode", id}, {"Condition", ""}}));
    states_.append(QJsonObject{{"id", id}, {"Event", id}});
    return id;
}

int OssiaScenario::branch(int state, const QString& condition) {
    const auto id = static_cast<int>(states_.size());
    events_.append(named("event" + QString::number(id),
                         {{"id", id}, {"TimeNode", state}, {"Condition", condition}}));
    states_.append(QJsonObject{{"id", id}, {"Event", id}});
    return id;
}

void OssiaScenario::send(int state, const QString& address, const QByteArray& value) {
    const QStringList path = address.split('/');
    QJsonObject node{{"Name", path.back()}, {"User", QJsonDocument::fromJson(value).object()}};
    for (qsizetype depth = path.size() - 2; depth >= 0; --depth)
        node = {{"Name", path[depth]}, {"Children", QJsonArray{node}}};
    QJsonObject record = states_[state].toObject();
    record["Messages"] =
        QJsonObject{{"Children", record.value("Messages")["Children"].toArray() << node}};
    states_[state] = record;
}

int OssiaScenario::dateOf(int state) const {
    for (const auto& sync : syncs_)
        if (sync[u"id"] == events_[state]["TimeNode"])
            return static_cast<int>(sync[u"Date"].toInteger() / flicks(1));
    return 0;
}

void OssiaScenario::interval(const QString& name, int from, int to, const QJsonArray& processes,
                             const QJsonObject& more) {
    QJsonObject record =
        intervalOf(name, from, to, std::max(dateOf(to) - dateOf(from), 0), processes);
    for (const QString& key : more.keys())
        record[key] = more[key];
    intervals_.append(record);
}

QJsonObject OssiaScenario::process() const {
    return named("Scenario", {{"uuid", "de035912-5b03-49a8-bc4d-b2cba68e21d9"},
                              {"StartTimeNodeId", 0},
                              {"TimeNodes", syncs_},
                              {"Events", events_},
                              {"States", states_},
                              {"Constraints", intervals_}});
}

QByteArray OssiaScenario::file() const {
    QJsonObject base{{"Constraint", intervalOf("Piece", 0, 1, 1000, {process()})}};
    for (int id = 0; const QString side : {"Start", "End"}) {
        base[side + "TimeNode"] = QJsonObject{{"id", id}, {"Date", 0}};
        base[side + "Event"] = QJsonObject{{"id", id}, {"TimeNode", id}};
        base[side + "State"] = QJsonObject{{"id", id}, {"Event", id}};
        ++id;
    }
    const QByteArray plugins = R"([{"Children": [{"Device": {"Name": "synth",
        "Protocol": "9a42de4b-f6eb-4bca-9564-01b975f601b9", "Config": {"Transport": {"UDP": {
        "Local": {"Bind": "0.0.0.0", "Port": 9997}, "Remote": {"Host": "127.0.0.1", "Port": 9996}
        }}}}}]}])";
    return QJsonDocument{QJsonObject{{"Version", 4},
                                     {"Plugins", QJsonDocument::fromJson(plugins).array()},
                                     {"Document", QJsonObject{{"BaseScenario", base}}}}}
        .toJson();
}

QJsonObject ossiaRange(int min, int max) {
    return {{"Rigidity", false},
            {"MinDuration", flicks(min)},
            {"MaxDuration", flicks(std::max(max, 1))},
            {"MaxInf", max < 0}};
}

QJsonObject ossiaAutomation(int duration, const QString& kind, double power) {
    const QJsonObject segment{
        {"uuid", kind}, {"Start", QJsonArray{0, 0}}, {"End", QJsonArray{1, 1}}, {"Power", power}};
    return named("Fade", {{"uuid", "d2a67bd8-5d3f-404e-b6e9-e350cf2a833f"},
                          {"Duration", flicks(duration)},
                          {"Outlet", QJsonObject{{"Address", "synth:/level"}}},
                          {"Curve", QJsonObject{{"Segments", QJsonArray{segment}}}}});
}

OssiaScenario randomScenario(SeededRandom& random, int depth) {
    OssiaScenario scenario;
    std::vector<int> syncs{0};
    for (int count = random.between(0, 7), date = 0; count > 0; --count) {
        syncs.push_back(
            scenario.sync(date += random.between(0, 20), random.oneIn(3) ? manual : ""));
        if (random.oneIn(2))
            scenario.send(syncs.back(), "synth/x", impulse);
    }
    for (int count = random.between(0, 9); count > 0; --count) {
        const auto [from, to] = std::minmax({random.pick(syncs), random.pick(syncs)});
        const QString condition = random.oneIn(2) ? manual : "{ %synth:/x% > 1 }";
        const int start = random.oneIn(5) ? scenario.branch(from, condition) : from;
        QJsonArray processes;
        if (random.oneIn(3))
            processes << ossiaAutomation(10);
        if (depth > 0 && random.oneIn(3)) {
            QJsonObject inner = randomScenario(random, depth - 1).process();
            inner["Loops"] = random.oneIn(3);
            processes << inner;
        }
        if (random.oneIn(5))
            scenario.interval("link", random.oneIn(3) ? start : to, random.pick(syncs), {}, jump);
        else
            scenario.interval("span", start, to, processes,
                              random.oneIn(2)
                                  ? ossiaRange(random.between(0, 30), random.between(-30, 30))
                                  : QJsonObject{});
    }
    return scenario;
}

QByteArray ossiaVersionTwo() {
    constexpr const char* versionTwo = R"({"Version": 2,
 "Plugins": {"Explorer::DeviceDocumentPlugin": {"Children": [{"DeviceSettings": {"Name": "d",
   "Protocol": "9a42de4b-f6eb-4bca-9564-01b975f601b9", "Host": "stage.example",
   "InputPort": 12000, "OutputPort": 6000}}]}},
 "Document": {"BaseScenario": {FRAME, "Constraint": {"StartState": 0, "EndState": 1,
  "DefaultDuration": 900.5, "Processes": [{"uuid": "de035912", "StartTimeNodeId": 0,
   "TimeNodes": [{"id": 0, "Date": 0}, {"id": 5, "Date": 99.7, "Trigger": {"Active": true,
     "Expression": {"RootNode": {}, "Children": [{"RootNode": {}, "Children": [{"Relation": {
       "LHS": {"Address": {"Device": "d", "Path": "a/b"}}, "Op": 4,
       "RHS": {"Value": {"Type": "Int", "Value": 500}}}}]}]}}}],
   "Events": [{"id": 0, "TimeNode": 0}, {"id": 6, "TimeNode": 5}],
   "States": [{"id": 0, "Event": 0}, {"id": 7, "Event": 6, "Messages": {"Children": [{"Name": "d",
     "Children": [{"Name": "say", "User": {"Type": "String", "Value": "0"}}]}]}}],
   "Constraints": [{"StartState": 0, "EndState": 7, "DefaultDuration": 99.7, "MinDuration": 500,
     "MinNull": true, "MaxDuration": "inf", "Processes": [{"uuid": "995d41a8", FRAME,
      "Constraint": {"StartState": 0, "EndState": 1, "DefaultDuration": 40, "Rigidity": true,
       "Processes": [{"uuid": "d2a67bd8", "Duration": 40, "Min": 100, "Max": 500,
        "Address": {"address": {"Device": "d", "Path": "side"}}, "Curve": {"Segments": [
         {"uuid": "1e7cb83f", "Start": [0, 0], "End": [1, 1], "Power": 11.05}]}}]}}]}]}]}}}})";

    constexpr const char* frame = R"("StartTimeNode": {"id": 0, "Date": 0},
  "EndTimeNode": {"id": 1, "Date": 0}, "StartEvent": {"id": 0, "TimeNode": 0},
  "EndEvent": {"id": 1, "TimeNode": 1}, "StartState": {"id": 0, "Event": 0},
  "EndState": {"id": 1, "Event": 1})";
    return QByteArray{versionTwo}.replace("FRAME", frame);
}

} // namespace fermata::test
