#include "petri/net_text.h"

#include "model/text/names.h"
#include "petri/net.h"

#include <algorithm>

namespace fermata {
namespace {

std::string transitionId(MomentIndex moment) {
    return "t" + std::to_string(moment);
}

std::string millisText(Millis time) {
    return std::to_string(time.count());
}

/// A place as both formats draw it. Unlike a deadline, its token is needed by the next transition.
struct DrawnPlace {
    std::string id;
    std::string label;
    std::vector<MomentIndex> before;
    std::optional<MomentIndex> after;
    /// Null for the places that only the drawing has.
    const Place* place = nullptr;

    bool isMarked() const { return before.empty(); }
};

std::vector<DrawnPlace> drawnPlacesOf(const Net& net) {
    const Region& whole = net.regions.front();
    std::vector<DrawnPlace> drawnPlaces{{"play", "play", {}, whole.first},
                                        {"done", "done", {whole.last}}};
    for (const Region& loop : std::span{net.regions}.subspan(1))
        drawnPlaces.push_back({"pass" + std::to_string(loop.first),
                               "next pass",
                               {net.momentOf[startOf(loop.owner)], loop.last},
                               loop.first});
    for (std::size_t index = 0; index < net.places.size(); ++index)
        if (const Place& place = net.places[index]; place.atLeast)
            drawnPlaces.push_back({"p" + std::to_string(index),
                                   "[" + millisText(*place.atLeast) + ", " +
                                       (place.atMost ? millisText(*place.atMost) + "]" : "∞)"),
                                   {place.from},
                                   place.to,
                                   &place});
    return drawnPlaces;
}

/// The places that only set a deadline: their transition does not wait for them.
std::vector<Place> deadlinesOf(const Net& net, MomentIndex moment) {
    std::vector<Place> deadlines;
    for (const std::uint32_t input : net.inputs[moment])
        if (const Place& place = net.places[input]; !place.atLeast && place.atMost)
            deadlines.push_back(place);
    return deadlines;
}

/// What happens at a moment, a line for each of the first few things.
std::vector<std::string> happeningsAt(MomentIndex moment, const Net& net, const Page& page) {
    constexpr std::size_t mostLines = 6;
    std::vector<std::string> lines;
    const Region& region = net.regions[net.transitions[moment].region];
    if (region.owner != rootIndex && (moment == region.first || moment == region.last))
        lines.push_back((moment == region.first ? "start of a pass of " : "end of a pass of ") +
                        page[region.owner].label());
    for (const Point point : net.points[moment]) {
        if (objectOf(point) >= page.objects.size())
            continue;
        const Object& object = page[objectOf(point)];
        if (!isInstant(object.kind))
            lines.push_back((isEnd(point) ? "end " : "start ") + object.label());
        else if (!isEnd(point) && object.isInteractive())
            lines.insert(lines.begin(),
                         object.label() + " on " + formatTrigger(*object.content->trigger));
        else if (!isEnd(point))
            lines.push_back(object.label());
    }
    if (const std::size_t count = lines.size(); count > mostLines) {
        lines.resize(mostLines - 1);
        lines.push_back("and " + std::to_string(count - lines.size()) + " more");
    }
    return lines;
}

/// Graphviz reads escapes and entities in a label, and refuses a very long one.
std::string dotText(const std::string& text) {
    constexpr std::size_t longest = 200;
    std::string escaped;
    for (const char c : withoutControls(text)) {
        if (escaped.size() > longest && (c & 0xC0) != 0x80)
            return escaped + "…";
        if (c == '"' || c == '\\')
            escaped += '\\';
        escaped += c == '&' ? "&amp;" : std::string(1, c == '\n' || c == '\r' ? ' ' : c);
    }
    return escaped;
}

std::string xmlText(const std::string& text) {
    std::string escaped;
    for (const char c : withoutControls(text))
        escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
    return escaped;
}

std::string pnmlName(const std::string& text) {
    return "<name><text>" + xmlText(text) + "</text></name>";
}

std::string pnmlOwn(const std::string& elements) {
    return R"(<toolspecific tool="Fermata" version="1">)" + elements + "</toolspecific>";
}

std::string attribute(const std::string& name, const std::string& value) {
    return " " + name + "=\"" + value + '"';
}

std::string pnmlTransition(MomentIndex moment, const Net& net, const Page& page) {
    const std::string name = joined(happeningsAt(moment, net, page), "; ");
    const Transition& transition = net.transitions[moment];
    std::string own = "<moment" + attribute("date", millisText(transition.date)) +
                      attribute("cue", transition.isCue ? "true" : "false") + "/>";
    for (const Place& place : deadlinesOf(net, moment))
        own += "<deadline" + attribute("after", transitionId(place.from)) +
               attribute("max", millisText(*place.atMost)) + "/>";
    return "      <transition" + attribute("id", transitionId(moment)) + ">" + pnmlName(name) +
           pnmlOwn(own) + "</transition>\n";
}

std::string pnmlPlace(const DrawnPlace& drawn) {
    std::string text = "      <place" + attribute("id", drawn.id) + ">" + pnmlName(drawn.label);
    if (drawn.isMarked())
        text += "<initialMarking><text>1</text></initialMarking>";
    if (const Place* place = drawn.place)
        text += pnmlOwn("<wait" + attribute("min", millisText(*place->atLeast)) +
                        (place->atMost ? attribute("max", millisText(*place->atMost)) : "") + "/>");
    return text + "</place>\n";
}

std::string pnmlArc(const std::string& source, const std::string& target) {
    return "      <arc" + attribute("id", source + "-" + target) + attribute("source", source) +
           attribute("target", target) + "/>\n";
}

} // namespace

std::string withoutControls(std::string text) {
    const auto isForbidden = [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
    };
    std::ranges::replace_if(text, isForbidden, ' ');
    for (const std::string_view nonCharacter : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"})
        for (std::size_t at = 0; (at = text.find(nonCharacter, at)) != std::string::npos;)
            text.replace(at, nonCharacter.size(), " ");
    return text;
}

std::string writeDot(const Score& score) {
    const Net net = compileNet(score.page);
    std::string dot = "digraph net {\n  label=\"" + dotText(score.title) + "\";\n" +
                      "  labelloc=t; rankdir=LR; fontname=Helvetica;\n"
                      "  node [fontname=Helvetica, fontsize=10];\n"
                      "  edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];\n";
    for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment) {
        const Transition& transition = net.transitions[moment];
        dot += "  " + transitionId(moment) + " [shape=box, style=filled, " +
               (transition.isCue ? "fillcolor=\"#f7d488\", peripheries=2" : "fillcolor=gray94") +
               ", label=\"" + millisText(transition.date) + " ms";
        for (const std::string& line : happeningsAt(moment, net, score.page))
            dot += "\\n" + dotText(line);
        dot += "\"];\n";
        for (const Place& place : deadlinesOf(net, moment))
            dot += "  " + transitionId(place.from) + " -> " + transitionId(moment) +
                   " [style=dashed, constraint=false, label=\"≤ " + millisText(*place.atMost) +
                   "\"];\n";
    }
    for (const DrawnPlace& drawn : drawnPlacesOf(net)) {
        dot += "  " + drawn.id + " [shape=ellipse, label=\"" + (drawn.isMarked() ? "● " : "") +
               drawn.label + "\"];\n";
        for (const MomentIndex moment : drawn.before)
            dot += "  " + transitionId(moment) + " -> " + drawn.id + ";\n";
        if (drawn.after)
            dot += "  " + drawn.id + " -> " + transitionId(*drawn.after) + ";\n";
    }
    return dot + "}\n";
}

std::string writePnml(const Score& score) {
    const Net net = compileNet(score.page);
    std::string xml = R"(<?xml version="1.0" encoding="UTF-8"?>
<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">
    )" + pnmlName(score.title) +
                      "\n    <page id=\"page\">\n";
    const std::vector<DrawnPlace> drawnPlaces = drawnPlacesOf(net);
    for (const DrawnPlace& drawn : drawnPlaces)
        xml += pnmlPlace(drawn);
    for (MomentIndex moment = 0; moment < net.transitions.size(); ++moment)
        xml += pnmlTransition(moment, net, score.page);
    for (const DrawnPlace& drawn : drawnPlaces) {
        for (const MomentIndex moment : drawn.before)
            xml += pnmlArc(transitionId(moment), drawn.id);
        if (drawn.after)
            xml += pnmlArc(drawn.id, transitionId(*drawn.after));
    }
    return xml + "    </page>\n  </net>\n</pnml>\n";
}

} // namespace fermata
