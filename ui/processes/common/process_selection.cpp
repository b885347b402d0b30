#include "ui/processes/common/process_selection.h"

#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

namespace fermata::ui {

ProcessSelection::ProcessSelection(Session& session) : session_(session) {
    connect(&session.selection(), &Selection::changed, this, [this] {
        position_ = 0;
        Q_EMIT switched();
    });
    connect(&session, &Session::shownChanged, this, [this] {
        if (texture() && !process() && position_ > 0) {
            position_ = 0;
            Q_EMIT switched();
        }
        Q_EMIT edited();
    });
}

const Object* ProcessSelection::texture() const {
    const Object* object = session_.selectedObject();
    return object && object->kind == Kind::Texture ? object : nullptr;
}

const Process* ProcessSelection::process() const {
    const Object* box = texture();
    return box && position_ < box->content->processes.size() ? &box->content->processes[position_]
                                                             : nullptr;
}

const ProcessStatus* ProcessSelection::status() const {
    if (const Object* box = texture(); box && session_.transport().isPlaying())
        for (const ProcessStatus& status : session_.transport().status().glimpses)
            if (status.id == box->id && status.position == position_)
                return &status;
    return nullptr;
}

void ProcessSelection::open(std::size_t position) {
    if (std::exchange(position_, position) != position)
        Q_EMIT switched();
    Q_EMIT opened();
}

Result<void> ProcessSelection::write(const QString& label, Process process) {
    if (!this->process())
        return failure("It is no longer there.");
    Object box = *texture();
    box.content.edit().processes[position_] = std::move(process);
    return session_.apply(label + " in " + toQt(box.id), {edit::Set{box}});
}

Result<void> ProcessSelection::add(Process process) {
    Object box = *texture();
    const std::size_t position = box.content->processes.size();
    box.content.edit().processes.push_back(std::move(process));
    return session_.apply("Add to " + toQt(box.id), {edit::Set{box}}).map([&] { open(position); });
}

Result<void> ProcessSelection::remove(std::size_t position) {
    Object box = *texture();
    std::vector<Process>& processes = box.content.edit().processes;
    processes.erase(processes.begin() + static_cast<std::ptrdiff_t>(position));
    return session_.apply("Remove from " + toQt(box.id), {edit::Set{box}}).map([this] {
        Q_EMIT switched();
    });
}

} // namespace fermata::ui
