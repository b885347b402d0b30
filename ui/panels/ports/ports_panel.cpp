#include "ui/panels/ports/ports_panel.h"

#include "ui/forms/widgets.h"
#include "ui/panels/ports/port_light.h"
#include "ui/panels/ports/port_row.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QMenu>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>

namespace fermata::ui {

PortsPanel::PortsPanel(Session& session) : session_(session), list_(new QVBoxLayout) {
    setAccessibleName("Ports");
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);

    auto* add = new QPushButton{"Add port"};
    auto* menu = new QMenu{add};
    for (const Direction direction : {Direction::In, Direction::Out})
        for (const ProtocolInfo& info : protocols())
            menu->addAction(roleOf(info.protocol, direction), this,
                            [this, direction, &info] { addPort(direction, info.protocol); });
    add->setAccessibleName(add->text());
    add->setMenu(menu);

    auto* buttons = new QVBoxLayout;
    buttons->addWidget(add);
    buttons->addWidget(textButton("Reconnect", [this] { session_.transport().retryPorts(); }));
    buttons->addStretch();
    auto* parts = new QWidget;
    auto* layout = new QHBoxLayout{parts};
    layout->setContentsMargins(8, 6, 8, 6);
    list_->setSpacing(3);
    list_->setAlignment(Qt::AlignTop);
    layout->addLayout(list_, 1);
    layout->addLayout(buttons);
    setWidget(parts);

    connect(&session.transport(), &Transport::portsChanged, this, &PortsPanel::refresh);
    refresh();
}

void PortsPanel::refresh() {
    const std::vector<PortStatus>& ports = session_.transport().ports();
    while (rows_.size() > ports.size()) {
        rows_.back()->hide();
        rows_.back()->deleteLater();
        rows_.pop_back();
    }
    while (rows_.size() < ports.size())
        list_->addWidget(rows_.emplace_back(new PortRow{session_}));
    for (std::size_t row = 0; row < ports.size(); ++row)
        rows_[row]->showStatus(ports[row]);
}

void PortsPanel::addPort(Direction direction, Protocol protocol) {
    changePorts(session_, direction, [&](std::vector<Port>& ports) {
        const auto isTaken = [&](const std::string& text, std::string Port::* field) {
            return std::ranges::count(ports, text, field) > 0;
        };
        Port port{.protocol = protocol};
        for (int number = 2; port.name.empty() || isTaken(port.name, &Port::name); ++number)
            port.name = std::string{describe(protocol).key} + std::to_string(number);
        // Like the defaults, inputs take odd numbers and outputs even ones.
        for (int number = direction == Direction::In ? 7403 : 7402;
             describe(protocol).addressForm == AddressForm::HostPort &&
             (port.address.empty() || isTaken(port.address, &Port::address));
             number += 2)
            port.address = "127.0.0.1:" + std::to_string(number);
        ports.push_back(std::move(port));
    });
}

} // namespace fermata::ui
