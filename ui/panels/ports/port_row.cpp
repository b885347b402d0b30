#include "ui/panels/ports/port_row.h"

#include "ui/base/text.h"
#include "ui/forms/text_field.h"
#include "ui/forms/widgets.h"
#include "ui/panels/ports/device_choices.h"
#include "ui/panels/ports/output_options.h"
#include "ui/panels/ports/port_light.h"
#include "ui/session/session.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

namespace fermata::ui {

PortRow::PortRow(Session& session)
    : session_(session), light_(new PortLight), role_(plainLabel({})),
      address_(fieldFor("Address", {}, &Port::address)),
      devices_(iconButton(Glyph::Down, {}, [this] { offerDevices(); })),
      name_(fieldFor("Port name", "Name", &Port::name)),
      options_(new OutputOptions{[this](const auto& how) { change(how); }}),
      description_(plainLabel({}, "hint")) {
    const int em = fontMetrics().height();
    int widestRole = 0;
    for (const ProtocolInfo& info : protocols())
        widestRole = std::max(
            widestRole, fontMetrics().horizontalAdvance(roleOf(info.protocol, Direction::Out)));
    role_->setFixedWidth(widestRole + 6);
    address_->setFixedWidth(11 * em);
    name_->setFixedWidth(6 * em);
    name_->setToolTip("A message that starts with this name and a colon uses this port.");
    QSizePolicy keepsItsPlace = devices_->sizePolicy();
    keepsItsPlace.setRetainSizeWhenHidden(true);
    devices_->setSizePolicy(keepsItsPlace);
    QHBoxLayout* row = rowOf({light_, role_, address_, devices_, name_, options_, description_,
                              iconButton(Glyph::Close, "Remove port", [this] { remove(); })});
    row->setStretchFactor(description_, 1);
    setLayout(row);
}

void PortRow::showStatus(const PortStatus& status) {
    const ProtocolInfo& info = describe(status.port.protocol);
    const bool isDevice = info.addressForm == AddressForm::DeviceName;
    const bool isAnother = status.port != status_.port || status.direction != status_.direction;
    status_ = status;
    light_->showStatus(status);
    options_->showStatus(status);
    role_->setText(roleOf(status));
    description_->setText(toQt(status.description));
    description_->setWordWrap(status.isAmbiguous); // Its point comes at the end.
    description_->setToolTip(plainTip(toQt(status.description)));
    devices_->setVisible(isDevice);
    devices_->setToolTip("Choose a " + toQt(info.label) + " device");
    devices_->setAccessibleName(devices_->toolTip());
    auto* line = address_->findChild<QLineEdit*>();
    line->setAccessibleName(roleOf(status) + " address");
    line->setPlaceholderText(isDevice ? "Virtual port" : "HOST:PORT");
    for (TextField* field : {address_, name_}) {
        if (isAnother)
            field->abandon();
        field->refresh();
    }
}

TextField* PortRow::fieldFor(const QString& name, const QString& placeholder,
                             std::string Port::* text) {
    return new TextField{
        name,
        placeholder,
        TextField::Shape::OneLine,
        {.read = [this, text] { return status_.port.*text; },
         .write = [this, text](const std::string& typed) { return write(text, typed); }}};
}

Result<void> PortRow::write(std::string Port::* field, const std::string& text) {
    return change([&](Port& port) { port.*field = toQt(text).trimmed().toStdString(); });
}

Result<void> PortRow::change(const std::function<void(Port&)>& how) {
    return changePorts(session_, status_.direction, [&](std::vector<Port>& ports) {
        if (const auto port = std::ranges::find(ports, status_.port); port != ports.end())
            how(*port);
    });
}

void PortRow::offerDevices() {
    auto* menu = new QMenu{this};
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const DeviceChoices choices = deviceChoicesFor(status_.port.protocol, status_.direction);
    const auto offer = [&](QString label, const std::string& address) {
        menu->addAction(label.replace("&", "&&"), this,
                        [this, address] { write(&Port::address, address); });
    };
    for (const AddressChoice& choice : choices.builtIn)
        offer(choice.label, choice.address);
    menu->addSeparator();
    for (const std::string& name : choices.connected)
        offer(toQt(name), name);
    if (choices.connected.empty())
        menu->addAction("No " + toQt(describe(status_.port.protocol).label) +
                        " device is connected")
            ->setEnabled(false);
    menu->popup(devices_->mapToGlobal(devices_->rect().bottomLeft()));
}

void PortRow::remove() {
    changePorts(session_, status_.direction, [this](std::vector<Port>& ports) {
        if (const auto port = std::ranges::find(ports, status_.port); port != ports.end())
            ports.erase(port);
    });
}

Result<void> changePorts(Session& session, Direction direction,
                         const std::function<void(std::vector<Port>&)>& change) {
    Score score = session.document().score();
    std::vector<Port>& ports = direction == Direction::In ? score.inputs : score.outputs;
    ports = direction == Direction::In ? inputsOf(score) : outputsOf(score);
    change(ports);
    return session.amend("Change ports", std::move(score));
}

} // namespace fermata::ui
