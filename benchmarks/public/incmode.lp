% Makes the clingo program run the parts step(t) and check(t).
#include <incmode>.
