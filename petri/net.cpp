#include "petri/net.h"
