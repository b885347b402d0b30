#include "app/commands.h"
#include "app/terminal/process.h"

int main(int argc, char** argv) try {
    fermata::app::protectStandardStreams();
    return fermata::app::runCommandLine(argc, argv);
} catch (const std::bad_alloc&) {
    return fermata::app::refuse({"there is not enough memory"});
} catch (const std::exception& error) {
    // The player has been destroyed on the way here, which ended its notes.
    return fermata::app::refuse({error.what()});
}
