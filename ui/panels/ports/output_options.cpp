#include "ui/panels/ports/output_options.h"

#include "engine/io/midi/midi_pacer.h"
#include "engine/io/midi/midi_relay.h"
#include "ui/forms/widgets.h"

#include <QCheckBox>
#include <QHBoxLayout>

#include <algorithm>

namespace fermata::ui {
namespace {

QString nameOfRate(std::optional<int> rate) {
    if (!rate)
        return "Automatic rate";
    if (*rate == 0)
        return "No limit";
    return *rate == MidiPacer::cableRate ? "MIDI cable" : QString::number(*rate) + " bytes/s";
}

} // namespace

OutputOptions::OutputOptions(const std::function<void(const Change&)>& commit)
    : replies_(new QCheckBox{"Hear replies"}), rate_(new Picker{"Rate"}) {
    replies_->setAccessibleName(replies_->text());
    replies_->setToolTip("Hear what the receiver sends back to the port that Fermata sends from.");
    rate_->setToolTip("How fast the device is sent MIDI. Choose a slower rate if it loses SysEx.");
    setFixedWidth(8 * fontMetrics().height() + 8);
    setLayout(rowOf({replies_, rate_}));
    connect(replies_, &QCheckBox::clicked, this,
            [commit](bool hears) { commit([&](Port& port) { port.hearsReplies = hears; }); });
    connect(rate_, &QComboBox::activated, this, [this, commit](int index) {
        commit(
            [rate = rates_.at(static_cast<std::size_t>(index))](Port& port) { port.rate = rate; });
    });
}

void OutputOptions::showStatus(const PortStatus& status) {
    const Port& port = status.port;
    const bool isOutput = status.direction == Direction::Out;
    replies_->setVisible(isOutput && port.protocol == Protocol::Osc);
    replies_->setChecked(port.hearsReplies);
    rate_->setVisible(isOutput && port.protocol == Protocol::Midi && !isRelay(port));

    rates_ = {std::nullopt, 0, MidiPacer::cableRate, 1500, 500};
    if (std::ranges::count(rates_, port.rate) == 0)
        rates_.push_back(port.rate);
    QStringList names;
    for (const std::optional<int>& rate : rates_)
        names << nameOfRate(rate);
    rate_->setOptions(names);
    rate_->setCurrentText(nameOfRate(port.rate));
}

} // namespace fermata::ui
