package formulatest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/logic/formula"
)

// Models returns the traces that a test accepts, sorted, each as its sorted atoms: "a(0) b(1)".
func Models(slots, horizon int, accepts func(formula.Trace) bool) (models []string) {
	for trace := range Traces(slots, horizon) {
		if !accepts(trace) {
			continue
		}
		var atoms []string
		for slot := range slots {
			for time := range horizon + 1 {
				if trace.Holds(slot, time) {
					atoms = append(atoms, atomAt(slot, time))
				}
			}
		}
		slices.Sort(atoms)
		models = append(models, strings.Join(atoms, " "))
	}
	slices.Sort(models)
	return models
}

// TraceOf returns the trace in a model, which has spaces between its atoms.
func TraceOf(model string, horizon int) formula.Trace {
	atoms := strings.Fields(model)
	return formula.Trace{Horizon: horizon, Holds: func(slot, time int) bool { return slices.Contains(atoms, atomAt(slot, time)) }}
}

func atomAt(slot, time int) string { return fmt.Sprintf("%s(%d)", Name(slot), time) }
