#include "app/commands.h"
#include "app/terminal/process.h"
#include "engine/io/system/failure.h"
#include "engine/live/memory/pooled_new.h"

int main(int argc, char** argv) {
    using namespace fermata;
    app::protectStandardStreams();
    int status = app::fault;
    // An exception destroys any player on its way here, which ends its notes.
    const auto cause = failureOf([&] { status = app::runCommandLine(argc, argv); });
    return cause ? app::refuse({*cause}) : status;
}
