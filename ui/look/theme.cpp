#include "ui/look/theme.h"

#include "ui/base/text.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QStyle>
#include <QToolTip>

namespace fermata::ui {
namespace {

QPalette paletteOf(const Theme& theme) {
    QPalette palette{theme.raised, theme.window};
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::ToolTipText, QPalette::HighlightedText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, blend(theme.window, theme.text, 0.38F));
    }
    palette.setColor(QPalette::Base, theme.page);
    palette.setColor(QPalette::AlternateBase, blend(theme.page, theme.window, 0.5F));
    palette.setColor(QPalette::ToolTipBase, theme.raised);
    palette.setColor(QPalette::PlaceholderText, blend(theme.page, theme.faintText, 0.7F));
    palette.setColor(QPalette::Highlight, blend(theme.page, theme.texture, 0.45F));
    palette.setColor(QPalette::Link, theme.texture);
    return palette;
}

QString styleSheetOf(const Theme& theme) {
    return QString{R"(
        QToolBar { border: 0; border-bottom: 1px solid %1; padding: 3px; spacing: 2px; background: %6; }
        QToolBar::separator { background: %1; width: 1px; margin: 5px 6px; }
        QToolBar QToolButton { border: 0; border-radius: 4px; padding: 4px; }
        QToolBar QToolButton:hover { background: %1; }
        QToolBar QToolButton:checked, QToolBar QToolButton:pressed { background: %2; }
        QToolBar QToolButton#goButton { font-weight: bold; padding: 5px 12px; background: %1; }
        QToolBar QToolButton#goButton[armed="true"] { background: %3; color: black; }
        QMainWindow::separator { background: %1; width: 3px; height: 3px; }
        QTabBar::tab { border: 0; border-bottom: 2px solid transparent; padding: 6px 9px; color: %4; }
        QTabBar::tab:selected { border-bottom-color: %5; color: %8; }
        QLabel[role="heading"] { color: %4; font-weight: bold; padding-top: 8px; }
        QCheckBox::indicator:unchecked { border: 1px solid %4; border-radius: 2px; width: 11px; height: 11px; }
        QRadioButton::indicator:unchecked { border: 1px solid %4; border-radius: 6px; width: 11px; height: 11px; }
        QPushButton:checked { background: %3; color: black; border: 0; border-radius: 3px; padding: 4px 10px; }
        QLabel[role="hint"] { color: %4; }
        QLabel[role="error"] { color: %7; }
    )"}
        .arg(blend(theme.window, theme.text, 0.12F).name(),
             blend(theme.window, theme.texture, 0.35F).name(), Theme::dark().attention.name(),
             theme.faintText.name(), theme.texture.name(), theme.window.name(), theme.fault.name(),
             theme.text.name());
}

} // namespace

const Theme& Theme::dark() {
    static const Theme theme{.window = 0x25282e,
                             .page = 0x1a1c21,
                             .raised = 0x353941,
                             .grid = 0x292c33,
                             .text = 0xe6e8ec,
                             .faintText = 0x9ba2ae,
                             .selection = 0xffffff,
                             .texture = 0x56b4e9,
                             .interval = 0xaab2bf,
                             .event = 0xe69f00,
                             .constraint = 0xcc79a7,
                             .reaction = 0xb3a2f2,
                             .relation = 0x8791a1,
                             .playing = 0x2fcf9f,
                             .attention = 0xf0e442,
                             .fault = 0xff8347};
    return theme;
}

const Theme& Theme::light() {
    static const Theme theme{.window = 0xeff0f2,
                             .page = 0xfdfdfc,
                             .raised = 0xf8f8f9,
                             .grid = 0xe9eaed,
                             .text = 0x1e2127,
                             .faintText = 0x5d6571,
                             .selection = 0x111318,
                             .texture = 0x0072b2,
                             .interval = 0x59616d,
                             .event = 0xb87a00,
                             .constraint = 0xb0548a,
                             .reaction = 0x6a50c4,
                             .relation = 0x76808f,
                             .playing = 0x00875f,
                             .attention = 0xa88d00,
                             .fault = 0xc44e00};
    return theme;
}

const Theme& Theme::current() {
    return QApplication::palette().color(QPalette::Window) == dark().window ? dark() : light();
}

void Theme::apply() const {
    qApp->setStyleSheet({});
    QApplication::setStyle("Fusion");
    QApplication::setPalette(paletteOf(*this));
    QToolTip::setPalette(paletteOf(*this));
    qApp->setStyleSheet(styleSheetOf(*this));
}

QColor Theme::colourOf(const Object& object) const {
    if (!object.layout.colour.empty())
        if (const QColor own{toQt(object.layout.colour)}; own.isValid())
            // Pale colours would be lost on a light page.
            return this == &light() && qGray(own.rgb()) > 190 ? own.darker(135) : own;
    switch (object.kind) {
    case Kind::Texture: return texture;
    case Kind::Event: return event;
    case Kind::Constraint: return constraint;
    case Kind::Point: return text;
    default: return interval;
    }
}

QColor blend(const QColor& under, const QColor& over, float amount) {
    return QColor::fromRgbF(std::lerp(under.redF(), over.redF(), amount),
                            std::lerp(under.greenF(), over.greenF(), amount),
                            std::lerp(under.blueF(), over.blueF(), amount));
}

QColor translucent(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
}

QFont fixedWidth(const QFont& font) {
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font.pointSizeF());
    return fixed;
}

} // namespace fermata::ui
