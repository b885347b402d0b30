#include "engine/exchange/import/ossia/values.h"

#include "model/text/letters.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <array>
#include <limits>

namespace fermata::ossia {
namespace {

using Arguments = std::vector<Argument>;

std::optional<Arguments> readList(const Field& list) {
    Arguments all;
    for (const Field& item : list.items()) {
        const auto some = item.is<Json::Record>() ? readValue(item) : Arguments{item.decimal()};
        if (!some)
            return std::nullopt;
        all.insert(all.end(), some->begin(), some->end());
    }
    return all;
}

/// A unit is `dB` or `gain.dB`. One more word, as in `rgb.r` or `color.rgb.r`, picks a component.
bool isUnit(std::string_view text) {
    constexpr std::array<std::string_view, 8> dataspaces{
        "angle", "color", "distance", "gain", "orientation", "position", "speed", "time"};
    const std::size_t point = text.find('.');
    if (point != std::string_view::npos &&
        std::ranges::count(dataspaces, lowercase(text.substr(0, point))) > 0)
        text.remove_prefix(point + 1);
    return !text.empty() && !parseWhole(text) && text.find('.') == std::string_view::npos;
}

std::optional<Arguments> readTyped(std::string_view type, const Field& value) {
    using Whole = std::numeric_limits<std::int32_t>;
    if (type == "Impulse" || type == "None")
        return Arguments{};
    if (type == "Float")
        return Arguments{value.decimal()};
    if (type == "Int")
        return Arguments{value.whole(Whole::min(), Whole::max())};
    if (type == "Bool")
        return Arguments{value.flag() ? 1 : 0};
    if ((type == "String" || type == "Char") && value.is<std::string>())
        return Arguments{value.text()};
    if (type.starts_with("Vec") || type == "Tuple" || type == "List")
        return readList(value);
    return std::nullopt;
}

} // namespace

double numberOr(const Field& field, double otherwise) {
    constexpr double largest = 1e30;
    return field ? field.number(-largest, largest) : otherwise;
}

std::string nameOf(const Field& object) {
    const std::string label = under(object, "Metadata", "Label").text();
    return label.empty() ? under(object, "Metadata", "ScriptingName").text() : label;
}

std::string Address::text() const {
    return device + ":" + path + (component.empty() ? "" : "@[" + component + "]");
}

Address parseAddress(std::string_view text) {
    const std::size_t colon = text.find(":/");
    if (colon == std::string_view::npos)
        return {};
    const std::size_t at = std::min(text.find("@[", colon), text.size());
    Address address{std::string{text.substr(0, colon)},
                    std::string{text.substr(colon + 1, at - colon - 1)}};
    for (std::string_view rest = text.substr(at); rest.find('[') != std::string_view::npos;) {
        rest.remove_prefix(rest.find('[') + 1);
        const std::string_view inside = rest.substr(0, rest.find(']'));
        if (isUnit(inside))
            address.unit = inside;
        else if (!inside.empty())
            address.component.append(address.component.empty() ? "" : ".").append(inside);
    }
    return address;
}

Address readAddress(const Field& field) {
    if (field.is<std::string>())
        return parseAddress(field.text());
    const Field place = either(under(field, "address"), field);
    const std::string path = under(place, "Path").text();
    return {under(place, "Device").text(), path.empty() ? "" : "/" + path, componentIn(field)};
}

std::string componentIn(const Field& record) {
    std::string component;
    for (const Field& index : under(record, "Accessors").items())
        component.append(component.empty() ? "" : ".")
            .append(std::to_string(index.whole(0, std::numeric_limits<int>::max())));
    return component;
}

std::optional<Arguments> readValue(const Field& field) {
    if (const Field type = under(field, "Type"))
        return readTyped(type.text(), under(field, "Value"));
    if (!field.is<Json::Record>() || field.json().as<Json::Record>()->empty())
        return Arguments{};
    const std::string& type = field.json().as<Json::Record>()->front().key;
    return readTyped(type, under(field, type));
}

} // namespace fermata::ossia
