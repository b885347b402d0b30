#include "ui/window/bars/find_bar.h"

#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"
#include "ui/timeline/timeline.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace fermata::ui {

FindBar::FindBar(Session& session, Timeline& timeline)
    : session_(session), timeline_(timeline), text_(new QLineEdit), count_(plainLabel({}, "hint")) {
    text_->setAccessibleName("Find");
    text_->setPlaceholderText("Find by name");
    text_->setMaximumWidth(fontMetrics().height() * 18);
    count_->setAccessibleName("Matches");
    count_->setIndent(6);
    QHBoxLayout* row =
        rowOf({text_, count_, iconButton(Glyph::Close, "Close (Esc)", [this] { dismiss(); })});
    row->setContentsMargins(8, 4, 6, 4);
    row->setStretchFactor(text_, 1);
    row->setStretchFactor(count_, 1);
    setLayout(row);
    connect(text_, &QLineEdit::textChanged, this, &FindBar::selectAllMatches);
    connect(text_, &QLineEdit::returnPressed, this, &FindBar::selectNextMatch);
    hide();
}

void FindBar::open() {
    show();
    text_->setFocus();
    text_->selectAll();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        dismiss();
}

std::vector<std::string> FindBar::matches() const {
    const QString wanted = text_->text().trimmed();
    std::vector<const Object*> found;
    for (const Object& object : std::span{session_.shown().page().objects}.subspan(1))
        if (!wanted.isEmpty() &&
            toQt(object.content->name + "\n" + object.id).contains(wanted, Qt::CaseInsensitive))
            found.push_back(&object);
    std::ranges::stable_sort(found, {}, &Object::start);
    std::vector<std::string> ids;
    std::ranges::transform(found, std::back_inserter(ids), &Object::id);
    return ids;
}

void FindBar::selectAllMatches() {
    const std::vector<std::string> ids = matches();
    next_ = 0;
    count_->setText(text_->text().isEmpty() ? ""
                    : ids.empty()           ? "Nothing has that name"
                                            : QString{"%1 found"}.arg(ids.size()));
    session_.selection().select(ids);
    timeline_.revealSelection();
}

void FindBar::selectNextMatch() {
    const std::vector<std::string> ids = matches();
    if (ids.empty())
        return;
    const std::size_t position = next_++ % ids.size();
    count_->setText(QString{"%1 of %2"}.arg(position + 1).arg(ids.size()));
    session_.selection().select({ids[position]});
    timeline_.revealSelection();
}

void FindBar::dismiss() {
    timeline_.setFocus();
    hide();
}

} // namespace fermata::ui
