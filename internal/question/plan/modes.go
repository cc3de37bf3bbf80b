package plan

import (
	"math"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/result"
)

func noteOptimization(call *Call, control *clingo.Control, statistics clingo.Statistics) {
	optimal, _ := statistics.Value("summary.models.optimal")
	call.Optimal = int(optimal)
	if !strings.HasPrefix(control.Option("solve.opt_mode"), "opt") {
		return
	}
	var lower []int64
	for {
		bound, ok := statistics.Value("summary.lower." + strconv.Itoa(len(lower)))
		if !ok || math.IsInf(bound, 0) {
			break
		}
		lower = append(lower, int64(bound))
	}
	call.Optimizing = len(lower) > 0 || len(call.Cost) > 0
	// Branch and bound proves nothing from below until it ends.
	if len(lower) > 0 && (strings.HasPrefix(control.Option("solver.opt_strategy"), "usc") || lower[0] > 0) {
		call.Lower = lower
	}
}

// settleConsequences decides the open atoms once no model is left that could.
func settleConsequences(call *Call) {
	if estimate := call.Consequences; estimate != nil && call.Exhausted {
		call.Consequences = &result.Consequences{Brave: estimate.Brave, True: estimate.True}
		if !estimate.Brave {
			call.Consequences.True += estimate.Open
		}
	}
}
