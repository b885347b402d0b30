#include "ui/window/bars/banner.h"

#include "ui/forms/widgets.h"
#include "ui/look/theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace fermata::ui {

Banner::Banner(const QString& name, std::function<void()> dismiss) : label_(plainLabel({})) {
    label_->setAccessibleName(name);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    row_ = rowOf({label_, iconButton(Glyph::Close, "Dismiss", [this, dismiss = std::move(dismiss)] {
                      hide();
                      if (dismiss)
                          dismiss();
                  })});
    row_->setContentsMargins(14, 5, 6, 5);
    row_->setStretchFactor(label_, 1);
    setLayout(row_);
    hide();
}

void Banner::addButton(const QString& text, std::function<void()> action) {
    row_->insertWidget(row_->count() - 1, textButton(text, std::move(action)));
}

void Banner::display(const QString& text, Remark::Tone tone) {
    constexpr qsizetype longest = 700;
    tone_ = tone;
    label_->setText(text.size() > longest ? text.left(longest) + "…" : text);
    setVisible(!text.isEmpty());
    update();
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const QColor colour = tone_ == Remark::Tone::Information ? theme.texture
                          : tone_ == Remark::Tone::Warning   ? theme.event
                                                             : theme.fault;
    QPainter painter{this};
    painter.fillRect(rect(), blend(theme.window, colour, 0.16F));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace fermata::ui
