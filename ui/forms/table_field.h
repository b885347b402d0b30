#pragma once

#include "ui/forms/access.h"
#include "ui/forms/field.h"

class QTableView;

namespace fermata::ui {

/// A small table of text, with buttons to add and remove rows. Each changed cell is written at
/// once.
class TableField : public Field {
public:
    /// `item` is what one row is, as in "Add note". `newRow` gives the cells of one to add.
    TableField(const QString& item, const QStringList& columns, Access<Rows> access,
               std::function<std::vector<std::string>()> newRow);

    void refresh() override;
    void commit() override;
    void abandon() override;

private:
    class Cells;

    void removeSelectedRows();

    Access<Rows> access_;
    Cells* cells_;
    QTableView* view_;
};

} // namespace fermata::ui
