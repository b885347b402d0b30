#include "app/commands.h"
#include "app/opening.h"
#include "app/terminal/process.h"

int main(int argc, char** argv) try {
    fermata::app::protectStandardStreams();
    return fermata::app::runCommandLine(argc, argv);
} catch (const std::bad_alloc&) {
    return fermata::app::refuse({"there is not enough memory"});
} catch (const std::exception& error) {
    // Getting here has unwound the player, so nothing is left sounding.
    return fermata::app::refuse({error.what()});
}
