#pragma once

#include "model/text/time_text.h"
#include "ui/forms/form.h"

namespace fermata::ui {

/// A form about one value, such as an object. Its fields change a copy, which is then committed.
template <class Subject>
class SubjectForm : public Form {
public:
    struct Binding {
        /// Null while there is none, and the form is then hidden.
        std::function<const Subject*()> subject;
        std::function<Result<void>(const Subject&)> validate;
        /// `what` names the field, for the undo menu.
        std::function<Result<void>(const QString& what, Subject)> commit;
    };

    template <class Value>
    using Read = std::function<Value(const Subject&)>;
    template <class Value>
    using Write = std::function<Result<void>(Subject&, const Value&)>;

    SubjectForm(const QString& heading, Binding binding)
        : Form(heading, [subject = binding.subject] { return subject() != nullptr; }),
          binding_(std::move(binding)) {}

    const Subject& subject() const { return *binding_.subject(); }

    /// Commits a copy of the subject after `change` has worked on it.
    Result<void> change(const QString& what,
                        const std::function<Result<void>(Subject&)>& change) const {
        return changed(change).and_then(
            [&](Subject copy) { return binding_.commit(what, std::move(copy)); });
    }

    template <class Value>
    Access<Value> access(const QString& what, Read<Value> read, Write<Value> write) const {
        return {[this, read = std::move(read)] {
                    return binding_.subject() ? read(subject()) : Value{};
                },
                [this, write](const Value& value) {
                    return changed([&](Subject& copy) { return write(copy, value); })
                        .map([](const Subject&) {});
                },
                [this, what, write](const Value& value) {
                    return change(what, [&](Subject& copy) { return write(copy, value); });
                }};
    }

    void text(const QString& label, const QString& placeholder, Read<std::string> read,
              Write<std::string> write) {
        addText(label, placeholder, access(label, std::move(read), std::move(write)));
    }

    void lines(const QString& label, const QString& placeholder, Read<std::string> read,
               Write<std::string> write) {
        addLines(label, placeholder, access(label, std::move(read), std::move(write)));
    }

    /// A short time, shown in milliseconds.
    void milliseconds(const QString& label, Millis Subject::* field) {
        text(
            label, {},
            [field](const Subject& one) { return std::to_string((one.*field).count()) + " ms"; },
            [field](Subject& copy, const std::string& typed) {
                return assign(copy.*field, parseClock(typed));
            });
    }

    void choice(const QString& label, const QStringList& options, Read<int> read,
                std::function<void(Subject&, int)> write) {
        addChoice(label, options, access(label, std::move(read), infallible(std::move(write))));
    }

    void check(const QString& label, Read<bool> read, std::function<void(Subject&, bool)> write) {
        addCheck(label, access(label, std::move(read), infallible(std::move(write))));
    }

    /// Shows the row that was added last only while `condition` holds of the subject.
    void onlyIf(Read<bool> condition) {
        onlyWhen([this, condition = std::move(condition)] { return condition(subject()); });
    }

private:
    template <class Value>
    static Write<Value> infallible(std::function<void(Subject&, Value)> write) {
        return [write = std::move(write)](Subject& copy, const Value& value) {
            write(copy, value);
            return Result<void>{};
        };
    }

    Result<Subject> changed(const std::function<Result<void>(Subject&)>& change) const {
        if (!binding_.subject())
            return failure("It is no longer there.");
        Subject copy = subject();
        if (const auto done = change(copy).and_then([&] { return binding_.validate(copy); }); !done)
            return tl::make_unexpected(done.error());
        return copy;
    }

    Binding binding_;
};

} // namespace fermata::ui
