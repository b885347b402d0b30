#include "ui/window/bars/failure_banner.h"

#include "ui/forms/widgets.h"
#include "ui/look/theme.h"
#include "ui/session/failures.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace fermata::ui {

FailureBanner::FailureBanner(Failures& failures) {
    setObjectName("failure");
    setAttribute(Qt::WA_StyledBackground);
    setStyleSheet(QString{"#failure { background: %1; } QLabel { color: white; }"}.arg(
        Theme::failureBackground.name()));

    QLabel* headline = plainLabel({});
    headline->setAccessibleName("Failure");
    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 1.3);
    large.setBold(true);
    headline->setFont(large);

    QLabel* details = plainLabel({});
    details->setAccessibleName("Failure details");
    details->setTextInteractionFlags(Qt::TextSelectableByMouse);
    details->setFocusPolicy(Qt::NoFocus);

    QPushButton* dismiss = textButton("Dismiss", [&failures] { failures.dismiss(); });
    dismiss->setAccessibleName("Dismiss failure");
    dismiss->setFocusPolicy(Qt::TabFocus);

    auto* words = new QVBoxLayout;
    words->setSpacing(3);
    words->addWidget(headline);
    words->addWidget(details);
    auto* row = new QHBoxLayout{this};
    row->setContentsMargins(14, 8, 10, 8);
    row->addLayout(words, 1);
    row->addWidget(dismiss);

    connect(&failures, &Failures::changed, this, [this, &failures, headline, details] {
        headline->setText(failures.headline());
        details->setText(failures.details());
        setVisible(!failures.isEmpty());
    });
    hide();
}

} // namespace fermata::ui
