#include "ui/forms/table_field.h"

#include "ui/base/text.h"
#include "ui/forms/widgets.h"

#include <QAbstractTableModel>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTableView>

#include <algorithm>

namespace fermata::ui {

class TableField::Cells : public QAbstractTableModel {
public:
    Cells(TableField& field, QStringList columns)
        : QAbstractTableModel(&field), field_(field), columns_(std::move(columns)) {}

    const Rows& rows() const { return rows_; }

    void show(Rows rows) {
        if (rows == rows_)
            return;
        if (rows.size() == rows_.size()) {
            rows_ = std::move(rows);
            Q_EMIT dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
            return;
        }
        beginResetModel();
        rows_ = std::move(rows);
        endResetModel();
    }

    int rowCount(const QModelIndex&) const override { return static_cast<int>(rows_.size()); }
    int columnCount(const QModelIndex&) const override { return static_cast<int>(columns_.size()); }

    Qt::ItemFlags flags(const QModelIndex& cell) const override {
        return QAbstractTableModel::flags(cell) | Qt::ItemIsEditable;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? columns_[section]
                                                                        : QVariant{};
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::EditRole)
            return {};
        return toQt(
            rows_[static_cast<std::size_t>(cell.row())][static_cast<std::size_t>(cell.column())]);
    }

    bool setData(const QModelIndex& cell, const QVariant& value, int) override {
        Rows rows = rows_;
        rows[static_cast<std::size_t>(cell.row())][static_cast<std::size_t>(cell.column())] =
            value.toString().trimmed().toStdString();
        return rows == rows_ || field_.report(field_.access_.write(rows));
    }

private:
    TableField& field_;
    QStringList columns_;
    Rows rows_;
};

TableField::TableField(const QString& item, const QStringList& columns, Access<Rows> access,
                       std::function<std::vector<std::string>()> newRow)
    : access_(std::move(access)), cells_(new Cells{*this, columns}), view_(new QTableView) {
    view_->setAccessibleName(capitalised(item) + "s");
    view_->setModel(cells_);
    view_->setSelectionBehavior(QAbstractItemView::SelectRows);
    view_->setTabKeyNavigation(false);
    view_->setWordWrap(false);
    view_->verticalHeader()->hide();
    view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    view_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    view_->horizontalHeader()->setHighlightSections(false);
    add(view_);

    auto* addRow = textButton("Add " + item, [this, newRow = std::move(newRow)] {
        Rows rows = cells_->rows();
        rows.push_back(newRow());
        if (report(access_.write(rows)))
            view_->scrollToBottom();
    });
    auto* removeRow = textButton("Remove", [this] { removeSelectedRows(); });
    removeRow->setAccessibleName("Remove " + item);
    const auto offerRemoval = [this, removeRow] {
        removeRow->setEnabled(view_->selectionModel()->hasSelection());
    };
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, offerRemoval);
    connect(cells_, &Cells::modelReset, this, offerRemoval);
    offerRemoval();
    add(rowOf({addRow, removeRow, nullptr}));
}

void TableField::refresh() {
    constexpr int mostRowsInView = 7;
    cells_->show(access_.read());
    const int rows = std::min(cells_->rowCount({}), mostRowsInView);
    view_->setVisible(rows > 0);
    view_->setFixedHeight(view_->horizontalHeader()->sizeHint().height() +
                          rows * view_->verticalHeader()->defaultSectionSize() +
                          2 * view_->frameWidth());
}

void TableField::commit() {
    // A cell's editor writes its text when it loses the focus.
    view_->setFocus();
}

void TableField::abandon() {
    view_->reset();
    Field::abandon();
}

void TableField::removeSelectedRows() {
    Rows kept;
    for (std::size_t row = 0; row < cells_->rows().size(); ++row)
        if (!view_->selectionModel()->isRowSelected(static_cast<int>(row)))
            kept.push_back(cells_->rows()[row]);
    report(access_.write(kept));
}

} // namespace fermata::ui
