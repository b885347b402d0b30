#pragma once

/// The inspector's sections for the processes that listen.
namespace fermata::ui {

class Form;
class ProcessSlot;

Form* improviserSettings(ProcessSlot& slot);
Form* solverSettings(ProcessSlot& slot);
Form* agentsSettings(ProcessSlot& slot);

} // namespace fermata::ui
