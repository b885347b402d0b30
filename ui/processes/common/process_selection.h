#pragma once

#include "engine/status.h"
#include "ui/forms/subject_form.h"

#include <QObject>

namespace fermata::ui {

class Session;

/// The process that is open for editing: one of those of the selected texture.
class ProcessSelection : public QObject {
    Q_OBJECT

public:
    explicit ProcessSelection(Session& session);

    Session& session() const { return session_; }
    /// Null unless exactly one texture is selected.
    const Object* texture() const;
    /// Null if the texture has none.
    const Process* process() const;
    template <class Type>
    const Type* as() const {
        return std::get_if<Type>(process());
    }

    /// What it reports in the running performance. Null if it is not playing or reports nothing.
    const ProcessStatus* status() const;

    std::size_t position() const { return position_; }
    /// Chooses among the texture's processes, and asks for the editor to be shown.
    void open(std::size_t position);

    /// Each is one undo step.
    Result<void> write(const QString& label, Process process);
    Result<void> add(Process process);
    Result<void> remove(std::size_t position);

    /// A form about the open process, which is shown while that is a `Type`.
    template <class Type>
    SubjectForm<Type>* form(const QString& heading = {}) {
        return new SubjectForm<Type>{heading,
                                     {[this] { return as<Type>(); }, &Type::validate,
                                      [this](const QString& what, Type changed) {
                                          return write("Change " + what.toLower(),
                                                       std::move(changed));
                                      }}};
    }

Q_SIGNALS:
    /// It is now another process.
    void switched();
    /// The same process may have been edited.
    void edited();
    void opened();

private:
    Session& session_;
    std::size_t position_ = 0;
};

} // namespace fermata::ui
